import { defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { subtractTime } from "@thresher/ftypes";
import { type Item, textField } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { startTls } from "../tls/state.ts";
import { Dialogue, isFromClient } from "../toolkit/dialogue.ts";
import { addCommand, addLine, type Line, lineAt, linesOf, printable } from "../toolkit/lines.ts";
import { fields as f } from "./fields.ts";
import { addExtendedPassive, addExtendedPort, addHostPort } from "./listeners.ts";
import { expectTransfer, type Listener, type Transfer } from "./transfer.ts";

/** Of a path or a command that is kept. */
const MAX_KEPT_LENGTH = 4096;
const CODE_LENGTH = 3;
const Code = { passive: 227, extendedPassive: 229, securityAccepted: 234, done: 250, pathname: 257 } as const;
const FILE_COMMANDS = new Set(["RETR", "STOR", "STOU", "APPE"]);

interface Session {
  directory: string;
  /** The latest command, in upper case. */
  command: string;
  argument: string;
  transfer: Transfer | undefined;
}

const dialogue = new Dialogue<Session>(() => ({ directory: "", command: "", argument: "", transfer: undefined }), 400);
const transferMemo = defineMemo<Transfer>();

/** The control connection of FTP, RFC 959, with AUTH TLS (RFC 4217). */
export const ftp: Protocol = defineProtocol({
  name: "ftp",
  title: "File Transfer Protocol (FTP)",
  // It has no `layer`, and so is never skipped: its announcements change what TCP shows of other flows.
  fields: f,
  on: { "tcp.port": 21 },
  dissect(tvb, packet, parent) {
    const session = dialogue.enter(packet);
    const isRequest = isFromClient(packet);
    const first = lineAt(tvb, 0);
    packet.setProtocol("FTP");
    packet.info.set(() => `${isRequest ? "Request" : "Response"}: ${printable(tvb, 0, first.length)}`);
    const tree = parent.addProtocol(ftp, tvb);
    tree.addHidden(f.request, tvb, 0, 0, isRequest);
    tree.addHidden(f.response, tvb, 0, 0, !isRequest);
    const listener = (isRequest ? addRequest : addResponse)(addLine(tree, tvb, first), tvb, packet, first, session);
    if (tree.wants(textField)) for (const line of linesOf(tvb, first.next)) addLine(tree, tvb, line);
    parent.addGenerated(f.directory, tvb, session.directory);
    if (packet.visited) {
      if (packet.session.revisits)
        addTransfer(
          parent,
          tvb,
          listener ? packet.recall(transferMemo) : isRequest ? session.transfer : undefined,
          packet.number,
          listener !== undefined,
        );
    } else if (!packet.quoted) {
      if (listener)
        session.transfer = packet.remember(transferMemo, expectTransfer(packet, listener, session.directory));
      else if (isRequest) noteCommand(tvb, packet, first, session);
    }
    return tvb.capturedLength;
  },
});

const keptText = (tvb: Tvb, { offset, length }: Line) => tvb.string(offset, Math.min(length, MAX_KEPT_LENGTH), "utf-8");

function addRequest(tree: Item, tvb: Tvb, packet: Packet, line: Line, session: Session): Listener | undefined {
  const [command, argument] = addCommand(tree, tvb, line, f.request_command, f.request_arg);
  session.command = keptText(tvb, command).toUpperCase();
  session.argument = keptText(tvb, argument);
  if (session.command === "PORT") return addHostPort(tree, tvb, packet, argument, "PORT");
  return session.command === "EPRT" ? addExtendedPort(tree, tvb, argument) : undefined;
}

function addResponse(tree: Item, tvb: Tvb, packet: Packet, line: Line, session: Session): Listener | undefined {
  const digits = line.length < CODE_LENGTH ? "" : tvb.string(0, CODE_LENGTH);
  if (!/^\d{3}$/.test(digits)) {
    if (line.length > 0) tree.add(f.response_arg, tvb, 0, line.length);
    return undefined;
  }
  const code = Number(digits);
  const codeItem = tree.addValue(f.response_code, tvb, 0, CODE_LENGTH, code);
  const offset = Math.min(line.length, CODE_LENGTH + 1);
  const text = { offset, length: line.length - offset, next: line.next };
  if (text.length > 0) tree.add(f.response_arg, tvb, offset, text.length);
  if (code === Code.passive) return addHostPort(tree, tvb, packet, text, "PASV");
  if (code === Code.extendedPassive) return addExtendedPassive(tree, tvb, packet, text);
  if (code === Code.securityAccepted && session.command === "AUTH" && /^(TLS|SSL)/i.test(session.argument))
    startTls(packet, "ftp");
  if (code === Code.done && session.command === "CWD") session.directory = resolve(session.directory, session.argument);
  if (code === Code.done && session.command === "CDUP") session.directory = resolve(session.directory, "..");
  if (code === Code.pathname) {
    const quoted = /^"((?:[^"]|"")*)"/.exec(keptText(tvb, text));
    if (quoted) session.directory = quoted[1].replaceAll('""', '"');
    else codeItem.addExpert(f.invalid_directory);
  }
  return undefined;
}

function resolve(directory: string, path: string): string {
  if (path.startsWith("/")) return path;
  const parts = directory.split("/").filter(Boolean);
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`.slice(0, MAX_KEPT_LENGTH);
}

function noteCommand(tvb: Tvb, packet: Packet, line: Line, { transfer, command, argument, directory }: Session): void {
  if (transfer === undefined) return;
  if (FILE_COMMANDS.has(command)) transfer.fileName ??= argument;
  if (transfer.command !== undefined) return;
  transfer.command = keptText(tvb, line);
  transfer.commandFrame = packet.number;
  transfer.directory = directory;
}

/** What only a second pass knows: the command that an announcement serves, and the data that a command brought. */
function addTransfer(tree: Item, tvb: Tvb, transfer: Transfer | undefined, frame: number, isSetup: boolean): void {
  if (transfer?.command === undefined) return;
  if (isSetup && transfer.frames > 0) {
    tree.addGenerated(f.command, tvb, transfer.command);
    tree.addGenerated(f.command_frame, tvb, transfer.commandFrame);
  }
  if (transfer.commandFrame !== frame) return;
  const { frames, bytes, firstTime, lastTime } = transfer;
  tree.addGenerated(f.frames, tvb, frames);
  tree.addGenerated(f.bytes, tvb, bytes % 2 ** 32);
  tree.addGenerated(f.first_frame, tvb, transfer.firstFrame);
  tree.addGenerated(f.last_frame, tvb, transfer.lastFrame);
  if (frames > 1 && firstTime && lastTime) {
    const { seconds, nanoseconds } = subtractTime(lastTime, firstTime);
    const milliseconds = Math.max(0, seconds * 1000 + Math.floor(nanoseconds / 1e6));
    tree.addGenerated(f.duration, tvb, milliseconds);
    tree.addGenerated(f.bitrate, tvb, milliseconds === 0 ? 0 : Math.floor((8 * bytes) / milliseconds));
  }
  tree.addGenerated(f.setup_frame, tvb, frames > 0 ? transfer.setupFrame : 0);
}
