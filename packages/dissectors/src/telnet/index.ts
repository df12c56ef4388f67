import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { ValueNames } from "@thresher/ftypes";
import { defineFields, type Item, string, uint8 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { startTls } from "../tls/state.ts";
import { Dialogue } from "../toolkit/dialogue.ts";
import { addParameters, optionFields, optionName, START_TLS, UNKNOWN_OPTION } from "./options.ts";

const COMMAND_NAMES: ValueNames = {
  236: "End of File",
  237: "Suspend Current Process",
  238: "Abort Process",
  239: "End of Record",
  240: "Suboption End",
  241: "No Operation",
  242: "Data Mark",
  243: "Break",
  244: "Interrupt Process",
  245: "Abort Output",
  246: "Are You There?",
  247: "Escape Character",
  248: "Erase Line",
  249: "Go Ahead",
  254: "Don't",
  253: "Do",
  252: "Won't",
  251: "Will",
  250: "Suboption",
};

const f = defineFields("telnet", {
  cmd: uint8("Command", { names: COMMAND_NAMES }),
  data: string("Data"),
});

/** Interpret As Command. Two of them are one byte of data. */
const IAC = 0xff;
const Command = { subnegotiation: 250, will: 251 } as const;
const [NUL, LF, CR] = [0x00, 0x0a, 0x0d];

/** The direction that first said that TLS follows. */
const dialogue = new Dialogue<{ tlsOfferedBy: number | undefined }>(() => ({ tlsOfferedBy: undefined }));

/** Telnet, RFC 854 and RFC 855. */
const telnet: Protocol = defineProtocol({
  name: "telnet",
  title: "Telnet",
  layer: "application",
  fields: [f, optionFields],
  on: { "tcp.port": 23 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("TELNET");
    packet.info.set("Telnet Data ...");
    const tree = parent.addProtocol(telnet, tvb);
    for (let offset = 0; offset < tvb.reportedLength; ) {
      const end = findCommand(tvb, offset);
      addLines(tree, tvb, offset, end);
      offset = end < tvb.reportedLength ? addCommand(tree, tvb, packet, end) : end;
    }
    return tvb.capturedLength;
  },
});

/** The offset of the next command, or else of the end. */
function findCommand(tvb: Tvb, offset: number): number {
  let at = tvb.indexOf(IAC, offset);
  while (at >= 0 && tvb.equals(at + 1, "\xff")) at = tvb.indexOf(IAC, at + 2);
  return at < 0 ? tvb.capturedLength : at;
}

/** A line ends in LF, or in the CR and NUL that stand for a bare carriage return. */
function addLines(tree: Item, tvb: Tvb, offset: number, end: number): void {
  for (let start = offset, at = offset; at < end; at++) {
    const byte = tvb.uint8(at);
    if (byte !== LF && at + 1 < end && !(byte === NUL && at > start && tvb.uint8(at - 1) === CR)) continue;
    tree.add(f.data, tvb, start, at + 1 - start);
    start = at + 1;
  }
}

/** Returns the offset after the command. */
function addCommand(parent: Item, tvb: Tvb, packet: Packet, offset: number): number {
  const command = tvb.uint8(offset + 1);
  const name = COMMAND_NAMES[command] ?? UNKNOWN_OPTION;
  const tree = parent.addText(tvb, offset, 2, name);
  tree.add(f.cmd, tvb, offset + 1);
  if (command < Command.subnegotiation) return offset + 2;
  const option = tvb.uint8(offset + 2);
  const end = command >= Command.will ? offset + 3 : findCommand(tvb, offset + 3);
  tree.appendText(` ${optionName(option)}`).setLength(end - offset);
  const item = tree.add(optionFields.subcmd, tvb, offset + 2).setValueText(optionName(option));
  if (command >= Command.will) return end;
  addParameters(item.cursor(...unescaped(tvb, packet, offset + 3, end)), option);
  if (option === START_TLS) {
    const session = dialogue.enter(packet);
    session.tlsOfferedBy ??= packet.direction;
    if (session.tlsOfferedBy !== packet.direction) startTls(packet, "telnet");
  }
  return end;
}

/** The bytes between two offsets with each doubled IAC made single, and where they start. */
function unescaped(tvb: Tvb, packet: Packet, offset: number, end: number): [Tvb, number] {
  if (tvb.indexOf(IAC, offset, end - offset) < 0) return [tvb.subset(0, end), offset];
  let seen = 0;
  return [
    packet.addSource(
      "Unpacked Telnet Option",
      tvb.bytes(offset, end - offset).filter((byte) => byte !== IAC || seen++ % 2 === 0),
    ),
    0,
  ];
}

export const telnetProtocols: readonly Protocol[] = [telnet];
