// Syslog messages in the forms of RFC 3164 and RFC 5424.
import { defineProtocol, type Protocol } from "@thresher/epan";
import { escapeText, nameOfValue, type Time } from "@thresher/ftypes";
import { absoluteTime, type Cursor, defineFields, type Field, fieldGroup, string, uint8 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";

const NO_TIME: Time = { seconds: 0, nanoseconds: 0 };
const SPACE = 0x20;
const OLD_TIMESTAMP = /^... .. ..:..:.. /s;
const OLD_TIMESTAMP_BYTES = 15;
const TAG = /^[a-z0-9]{0,32}/i;
const TIMESTAMP = /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)(?:[.,](\d{1,9})\d*)?(Z|[+-]\d\d:?\d\d)?/;

const fields = defineFields("syslog", {
  facility: uint8("Facility", {
    mask: 0x3f8,
    names: {
      0: "KERN - kernel messages",
      1: "USER - random user-level messages",
      2: "MAIL - mail system",
      3: "DAEMON - system daemons",
      4: "AUTH - security/authorization messages",
      5: "SYSLOG - messages generated internally by syslogd",
      6: "LPR - line printer subsystem",
      7: "NEWS - network news subsystem",
      8: "UUCP - UUCP subsystem",
      9: "CRON - clock daemon (BSD, Linux)",
      10: "AUTHPRIV - security/authorization messages (private)",
      11: "FTP - ftp daemon",
      12: "NTP - ntp subsystem",
      13: "LOGAUDIT - log audit",
      14: "LOGALERT - log alert",
      15: "CRON - clock daemon (Solaris)",
      16: "LOCAL0 - reserved for local use",
      17: "LOCAL1 - reserved for local use",
      18: "LOCAL2 - reserved for local use",
      19: "LOCAL3 - reserved for local use",
      20: "LOCAL4 - reserved for local use",
      21: "LOCAL5 - reserved for local use",
      22: "LOCAL6 - reserved for local use",
      23: "LOCAL7 - reserved for local use",
    },
  }),
  level: uint8("Level", {
    mask: 0x7,
    names: {
      0: "EMERG - system is unusable",
      1: "ALERT - action must be taken immediately",
      2: "CRIT - critical conditions",
      3: "ERR - error conditions",
      4: "WARNING - warning conditions",
      5: "NOTICE - normal but significant condition",
      6: "INFO - informational",
      7: "DEBUG - debug-level messages",
    },
  }),
  msg: string("Message", { encoding: "utf-8" }),
});
const parts = defineFields("syslog", {
  version: string("Syslog version"),
  timestamp: absoluteTime("Syslog timestamp", { base: "utc" }),
  timestamp_rfc3164: string("Syslog timestamp (RFC3164)"),
  hostname: string("Syslog hostname"),
  appname: string("Syslog app name"),
  procid: string("Syslog process id"),
  msgid: string("Syslog message id"),
});
const anyPart = fieldGroup(parts);

/** `KERN` from `KERN - kernel messages`. */
const keyword = (field: Field, value: number): string => nameOfValue(field, value)?.split(" ", 1)[0] ?? "UNKNOWN";

export const syslog: Protocol = defineProtocol({
  name: "syslog",
  title: "Syslog message",
  shortName: "Syslog",
  layer: "application",
  fields: [fields, parts],
  on: { "udp.port": 514, "tcp.port": [] },
  dissect(tvb, packet, parent) {
    packet.setProtocol("Syslog");
    const [priority, start] = readPriority(tvb);
    tvb.ensure(start, 1);
    const describe = (): string => {
      const text = escapeText(tvb.string(start, tvb.capturedRemaining(start), "utf-8"));
      return priority === undefined
        ? text
        : `${keyword(fields.facility, priority >> 3)}.${keyword(fields.level, priority & 7)}: ${text}`;
    };
    packet.info.set(describe);
    const tree = parent
      .addProtocol(syslog, tvb)
      .setText(() => `Syslog message: ${priority === undefined ? "(unknown): " : ""}${describe()}`);
    if (priority !== undefined) {
      tree.addValue(fields.facility, tvb, 0, start, priority >> 3);
      tree.addValue(fields.level, tvb, 0, start, priority & 7);
    }
    const message = tree.add(fields.msg, tvb, start);
    if (tree.wants(anyPart)) {
      const cursor = message.cursor(tvb, start);
      if (tvb.equals(start, "1 ")) addParts(cursor);
      else addOldParts(cursor);
    }
    return tvb.capturedLength;
  },
});

/** The number in `<34>`, and the offset after it. */
function readPriority(tvb: Tvb): [priority: number | undefined, end: number] {
  if (!tvb.equals(0, "<")) return [undefined, 0];
  let priority = 0;
  let at = 1;
  for (; at <= 3 && tvb.uint8(at) >= 0x30 && tvb.uint8(at) <= 0x39; at++)
    priority = priority * 10 + tvb.uint8(at) - 0x30;
  return [priority, tvb.uint8(at) === 0x3e ? at + 1 : at];
}

const peek = ({ tvb, offset }: Cursor, length: number): string =>
  tvb.string(offset, Math.min(length, tvb.capturedRemaining(offset)));

/** Adds the word at the cursor, if a space ends it. */
function addWord(cursor: Cursor, field: Field): boolean {
  const end = cursor.tvb.indexOf(SPACE, cursor.offset);
  if (end < 0) return false;
  cursor.add(field, end - cursor.offset);
  cursor.skip(1);
  return true;
}

function addParts(cursor: Cursor): void {
  addWord(cursor, parts.version);
  const length = cursor.tvb.indexOf(SPACE, cursor.offset) - cursor.offset;
  if (length <= 0) return;
  const time = parseTimestamp(peek(cursor, length));
  const item = cursor.addValue(parts.timestamp, length, time);
  if (time === NO_TIME) item.setValueText("Jan  1, 1970 00:00:00 UTC");
  cursor.skip(1);
  if (addWord(cursor, parts.hostname) && addWord(cursor, parts.appname) && addWord(cursor, parts.procid))
    cursor.add(parts.msgid);
}

function parseTimestamp(text: string): Time {
  const [, moment, fraction = "", zone = ""] = TIMESTAMP.exec(text) ?? [];
  const milliseconds = Date.parse(`${moment}${zone}`);
  return Number.isNaN(milliseconds)
    ? NO_TIME
    : { seconds: milliseconds / 1000, nanoseconds: Number(fraction.padEnd(9, "0")) };
}

function addOldParts(cursor: Cursor): void {
  if (!OLD_TIMESTAMP.test(peek(cursor, OLD_TIMESTAMP_BYTES + 1))) return;
  cursor.add(parts.timestamp_rfc3164, OLD_TIMESTAMP_BYTES);
  if (!addWord(cursor.skip(1), parts.hostname) || cursor.remaining === 0) return;
  cursor.add(parts.procid, TAG.exec(peek(cursor, 32))?.[0].length);
  cursor.add(parts.msgid);
}
