import type { TimeEncoding } from "@thresher/ftypes";
import type { StringEncoding } from "@thresher/tvbuff";
import { ENCODING_CONSTANTS as E } from "./globals.ts";

const CHARACTER_SETS: Readonly<Record<number, StringEncoding | readonly [StringEncoding, StringEncoding]>> = {
  [E.ENC_UTF_8]: "utf-8",
  [E.ENC_UTF_16]: ["utf-16be", "utf-16le"],
  [E.ENC_UCS_2]: ["ucs-2be", "ucs-2le"],
  [E.ENC_UCS_4]: ["utf-32be", "utf-32le"],
  [E.ENC_ISO_8859_1]: "iso-8859-1",
  [E.ENC_ISO_8859_2]: "iso-8859-2",
  [E.ENC_ISO_8859_3]: "iso-8859-3",
  [E.ENC_ISO_8859_4]: "iso-8859-4",
  [E.ENC_ISO_8859_5]: "iso-8859-5",
  [E.ENC_ISO_8859_6]: "iso-8859-6",
  [E.ENC_ISO_8859_7]: "iso-8859-7",
  [E.ENC_ISO_8859_8]: "iso-8859-8",
  [E.ENC_ISO_8859_9]: "iso-8859-9",
  [E.ENC_ISO_8859_10]: "iso-8859-10",
  [E.ENC_ISO_8859_11]: "iso-8859-11",
  [E.ENC_ISO_8859_13]: "iso-8859-13",
  [E.ENC_ISO_8859_14]: "iso-8859-14",
  [E.ENC_ISO_8859_15]: "iso-8859-15",
  [E.ENC_ISO_8859_16]: "iso-8859-16",
  [E.ENC_WINDOWS_1250]: "windows-1250",
  [E.ENC_WINDOWS_1251]: "windows-1251",
  [E.ENC_WINDOWS_1252]: "windows-1252",
  [E.ENC_3GPP_TS_23_038_7BITS_PACKED]: "gsm-7bit",
  [E.ENC_3GPP_TS_23_038_7BITS_UNPACKED]: "gsm-7bit-unpacked",
  [E.ENC_EBCDIC]: "ebcdic",
  [E.ENC_EBCDIC_CP037]: "ebcdic-cp037",
  [E.ENC_MAC_ROMAN]: "macintosh",
  [E.ENC_CP437]: "cp437",
  [E.ENC_CP855]: "cp855",
  [E.ENC_CP866]: "cp866",
  [E.ENC_ASCII_7BITS]: "ascii-7bit",
  [E.ENC_T61]: "t61",
  [E.ENC_ISO_646_BASIC]: "iso-646",
  [E.ENC_BCD_DIGITS_0_9]: "bcd",
  [E.ENC_KEYPAD_ABC_TBCD]: "keypad-abc",
  [E.ENC_KEYPAD_BC_TBCD]: "keypad-bc",
  [E.ENC_ETSI_TS_102_221_ANNEX_A]: "etsi-ts-102-221",
  [E.ENC_GB18030]: "gb18030",
  [E.ENC_EUC_KR]: "euc-kr",
};

const TIME_FORMATS: Readonly<Record<number, TimeEncoding>> = {
  [E.ENC_TIME_NTP]: "ntp",
  [E.ENC_TIME_TOD]: "tod",
  [E.ENC_TIME_RTPS]: "rtps",
  [E.ENC_TIME_SECS_USECS]: "secs-usecs",
  [E.ENC_TIME_SECS]: "secs",
  [E.ENC_TIME_MSECS]: "msecs",
  [E.ENC_TIME_SECS_NTP]: "secs-ntp",
  [E.ENC_TIME_RFC_3971]: "rfc-3971",
  [E.ENC_TIME_MSEC_NTP]: "msec-ntp",
  [E.ENC_TIME_MIP6]: "mip6",
  [E.ENC_TIME_CLASSIC_MAC_OS_SECS]: "classic-mac-os-secs",
  [E.ENC_TIME_NSECS]: "nsecs",
  [E.ENC_TIME_USECS]: "usecs",
};

export function isLittleEndian(encoding: number): boolean {
  return (encoding & E.ENC_LITTLE_ENDIAN) !== 0;
}

/** The character set that a sum of `ENC_` constants names. */
export function characterSet(encoding: number): StringEncoding {
  const known = CHARACTER_SETS[encoding & E.ENC_CHARENCODING_MASK] ?? "ascii";
  return typeof known === "string" ? known : known[isLittleEndian(encoding) ? 1 : 0];
}

export function timeFormat(encoding: number): TimeEncoding {
  return TIME_FORMATS[encoding & E.ENC_CHARENCODING_MASK] ?? "secs-nsecs";
}
