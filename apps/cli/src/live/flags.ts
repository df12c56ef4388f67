import type { Arguments, Flags } from "../arguments/parse.ts";

/** Before the first -i these apply to every interface, and after an -i to that one. */
export const PER_INTERFACE = {
  f: { value: "FILTER", help: "a capture filter, as in pcap-filter(7); trailing words do the same" },
  "snapshot-length": { short: "s", value: "BYTES", help: "keep this much of each frame (default 262144)" },
  "no-promiscuous-mode": { short: "p", help: "take only the frames that are meant for this host" },
  "monitor-mode": { short: "I", help: "put a wireless interface in monitor mode" },
  "buffer-size": { short: "B", value: "MIB", help: "the kernel's buffer (default 16)" },
  linktype: { short: "y", value: "TYPE", help: "the link type, from -L" },
  "time-stamp-type": { value: "TYPE", help: "the clock, from --list-time-stamp-types" },
} satisfies Flags;

export const CAPTURING = {
  interface: { short: "i", value: "NAME", help: "an interface, its number, a pipe or -; repeat it for more" },
  ...PER_INTERFACE,
  autostop: { short: "a", value: "KEY:NUMBER", help: "stop at duration (s), filesize (kB), files or packets" },
  "ring-buffer": {
    short: "b",
    value: "KEY:NUMBER",
    help: "switch files at duration, interval, filesize or packets; files keeps that many",
  },
  "list-interfaces": { short: "D", help: "list the interfaces" },
  "list-data-link-types": { short: "L", help: "list an interface's link types" },
  "list-time-stamp-types": { help: "list an interface's clocks" },
} satisfies Flags;

type Line = Pick<Arguments<keyof typeof CAPTURING>, "has">;

export function asksForList(line: Line): boolean {
  return line.has("list-interfaces") || line.has("list-data-link-types") || line.has("list-time-stamp-types");
}

/** `-o extcap.INTERFACE.SETTING:VALUE` is for an extcap program, and not for the engine. */
export const EXTCAP_SETTING = /^\s*extcap\.([^:]+)\.([^.:\s]+)\s*:\s*(.*)$/is;
