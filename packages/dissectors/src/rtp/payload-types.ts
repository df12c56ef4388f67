import type { PayloadFormat } from "./setup.ts";

export const FIRST_DYNAMIC_TYPE = 96;

/** RFC 3551's fixed types, with the long and the short name of each, and its clock rate. */
const STATIC_TYPES: Readonly<Record<number, readonly [name: string, short: string, clockRate: number] | undefined>> = {
  0: ["ITU-T G.711 PCMU", "g711U", 8000],
  1: ["USA Federal Standard FS-1016", "fs-1016", 8000],
  2: ["ITU-T G.721", "g721", 8000],
  3: ["GSM 06.10", "GSM", 8000],
  4: ["ITU-T G.723", "g723", 8000],
  5: ["DVI4 8000 samples/s", "DVI4 8k", 8000],
  6: ["DVI4 16000 samples/s", "DVI4 16k", 16000],
  7: ["Experimental linear predictive encoding from Xerox PARC", "Exp. from Xerox PARC", 8000],
  8: ["ITU-T G.711 PCMA", "g711A", 8000],
  9: ["ITU-T G.722", "g722", 8000],
  10: ["16-bit uncompressed audio, stereo", "16-bit audio, stereo", 44100],
  11: ["16-bit uncompressed audio, monaural", "16-bit audio, monaural", 44100],
  12: ["Qualcomm Code Excited Linear Predictive coding", "Qualcomm", 8000],
  13: ["Comfort noise", "CN", 8000],
  14: ["MPEG-I/II Audio", "MPEG-I/II Audio", 90000],
  15: ["ITU-T G.728", "g728", 8000],
  16: ["DVI4 11025 samples/s", "DVI4 11k", 11025],
  17: ["DVI4 22050 samples/s", "DVI4 22k", 22050],
  18: ["ITU-T G.729", "g729", 8000],
  19: ["Comfort noise (old)", "CN(old)", 8000],
  25: ["Sun CellB video encoding", "CellB", 90000],
  26: ["JPEG-compressed video", "JPEG", 90000],
  28: ["'nv' program", "NV", 90000],
  31: ["ITU-T H.261", "h261", 90000],
  32: ["MPEG-I/II Video", "MPEG-I/II Video", 90000],
  33: ["MPEG-II transport streams", "MPEG-II streams", 90000],
  34: ["ITU-T H.263", "h263", 90000],
};

/** With the marker bit, these are the packet types of RTCP. RFC 5761. */
export const isControlType = (type: number): boolean => type >= 72 && type <= 76;

const unassignedName = (type: number): string =>
  isControlType(type) ? "Reserved for RTCP conflict avoidance" : "Unassigned";

export function payloadTypeName(type: number): string {
  if (type > 127) return `${type}`;
  return type >= FIRST_DYNAMIC_TYPE ? `DynamicRTP-Type-${type}` : (STATIC_TYPES[type]?.[0] ?? unassignedName(type));
}

/** What statistics call a type that no description named. */
export function defaultFormat(type: number): PayloadFormat {
  const [, name = type >= FIRST_DYNAMIC_TYPE ? `RTPType-${type}` : unassignedName(type), clockRate = 0] =
    STATIC_TYPES[type] ?? [];
  return { name, clockRate };
}
