import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import { decodeString, type Tvb } from "@thresher/tvbuff";
import { startTls } from "../tls/state.ts";
import { Dialogue, isFromClient } from "../toolkit/dialogue.ts";
import { Joiner, type JoinSlot } from "../toolkit/joiner.ts";
import { awaitsEnd, byteText, hasKeyword, type Line, lineAt, linesOf, printable } from "../toolkit/lines.ts";
import { plural } from "../toolkit/text.ts";
import { fields as f, fragmentFields, preferences } from "./smtp-fields.ts";

const COMMAND_LENGTH = 4;
const CODE_LENGTH = 3;
const Code = { ready: 220, challenge: 334, sendData: 354 } as const;

interface Session extends JoinSlot {
  /** What the client sends next. */
  expects: "command" | "data" | "chunk" | "username" | "password" | "plain";
  mechanism: "login" | "plain" | undefined;
  atLineStart: boolean;
  /** Of the BDAT chunk under way. */
  chunkLeft: number;
  isLastChunk: boolean;
  /** Until then, the capture may have begun within a message. */
  hasCommanded: boolean;
  askedForTls: boolean;
}

const dialogue = new Dialogue<Session>(() => ({
  expects: "command",
  mechanism: undefined,
  atLineStart: true,
  chunkLeft: 0,
  isLastChunk: false,
  hasCommanded: false,
  askedForTls: false,
  message: undefined,
}));
const joiner = new Joiner("Reassembled SMTP", fragmentFields);

/** SMTP, RFC 5321, with AUTH (RFC 4954), BDAT (RFC 3030) and STARTTLS (RFC 3207). */
export const smtp: Protocol = defineProtocol({
  name: "smtp",
  title: "Simple Mail Transfer Protocol",
  layer: "application",
  fields: [f, fragmentFields],
  preferences,
  on: { "tcp.port": [25, 587], "tls.port": 465 },
  dissect(tvb, packet, parent) {
    const session = dialogue.enter(packet);
    const isRequest = isFromClient(packet);
    const isContent =
      isRequest && (session.expects === "data" || session.expects === "chunk" || hasKeyword(tvb, 0, "BDAT "));
    if (isRequest && !isContent && packet.preference(preferences.desegment_lines)) {
      for (const line of linesOf(tvb)) if (awaitsEnd(tvb, packet, line, 0)) return tvb.capturedLength;
    }
    packet.setProtocol("SMTP");
    packet.info.set(isRequest ? "C: " : "S: ");
    const tree = parent.addProtocol(smtp, tvb);
    if (!isRequest) addResponses(tree, tvb, packet, session);
    else if (session.expects === "data" || !(session.hasCommanded || startsWithCommand(tvb)))
      dissectData(tvb, packet, parent, tree, session);
    else if (session.expects === "chunk")
      dissectContent(tvb, packet, parent, tree, session, takeChunk(tvb, 0, session));
    else dissectCommands(tvb, packet, parent, tree, session);
    return tvb.capturedLength;
  },
});

const startsWithCommand = (tvb: Tvb) =>
  /^([a-z]{4}|STARTTLS|X-EXPS|X-LINK2STATE|XEXCH50)([ \r\n]|$)/i.test(
    byteText(tvb, 0, Math.min(tvb.capturedLength, 16)),
  );

/** Some bytes of a message. */
interface Content {
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
}

function takeChunk(tvb: Tvb, offset: number, session: Session): Content {
  const length = Math.min(session.chunkLeft, tvb.capturedRemaining(offset));
  session.chunkLeft -= Math.min(session.chunkLeft, tvb.reportedRemaining(offset));
  if (session.chunkLeft === 0) session.expects = "command";
  return { bytes: tvb.bytes(offset, length), isLast: session.chunkLeft === 0 && session.isLastChunk };
}

function dissectContent(
  tvb: Tvb,
  packet: Packet,
  parent: Item,
  tree: Item,
  session: Session,
  { bytes, isLast }: Content,
): void {
  packet.info.append(() => `DATA fragment, ${plural(tvb.reportedLength, "byte")}`);
  packet.call("data-text-lines", tvb, tree);
  if (!packet.preference(preferences.desegment_data)) return;
  const message = joiner.add(packet, session, bytes, isLast);
  if (!isLast) joiner.addLink(packet, tree, tvb, message);
  // As in tshark, a message that came by BDAT is joined, and not dissected.
  else if (session.isLastChunk) tree.addGenerated(fragmentFields.reassembledIn, tvb, packet.number);
  else dissectMessage(joiner.addWhole(packet, tree, message), packet, parent);
}

function dissectMessage(message: Tvb | undefined, packet: Packet, parent: Item): void {
  if (message) packet.call("imf", message, parent);
}

/** The line that ends the data. As in tshark, an empty line just before the dot is part of the end. */
function findEnd(tvb: Tvb, atLineStart: boolean): Line | undefined {
  for (const line of linesOf(tvb)) {
    const { offset } = line;
    if (
      tvb.equals(offset, "\r\n.\r\n") ||
      (tvb.equals(offset, ".\r\n") && (offset === 0 ? atLineStart : tvb.equals(offset - 2, "\r\n")))
    )
      return line;
  }
  return undefined;
}

function dissectData(tvb: Tvb, packet: Packet, parent: Item, tree: Item, session: Session): void {
  const end = findEnd(tvb, session.atLineStart);
  session.atLineStart = tvb.equals(tvb.capturedLength - 1, "\n");
  if (end === undefined) {
    dissectContent(tvb, packet, parent, tree, session, { bytes: tvb.bytes(), isLast: false });
    return;
  }
  session.expects = "command";
  packet.info.append(".");
  tree.add(f.eom, tvb, 0, end.length).setText("C: .");
  if (!packet.preference(preferences.desegment_data)) return;
  const message = joiner.add(packet, session, end.offset > 0 ? tvb.bytes(0, end.offset) : undefined, true);
  dissectMessage(joiner.addWhole(packet, tree, message), packet, parent);
}

function dissectCommands(tvb: Tvb, packet: Packet, parent: Item, tree: Item, session: Session): void {
  const first = lineAt(tvb, 0);
  session.hasCommanded = true;
  if (first.next < tvb.capturedLength && startChunk(tvb, first, session)) {
    dissectContent(tvb, packet, parent, tree, session, takeChunk(tvb, first.next, session));
    return;
  }
  tree.addHidden(f.request, tvb, 0, 0, true);
  for (const line of linesOf(tvb)) {
    if (line.offset > 0) packet.info.append(" | ");
    const { expects } = session;
    session.expects = "command";
    if (expects === "username" || expects === "password" || expects === "plain")
      addCredential(tree, tvb, packet, line, expects);
    else addCommandLine(tree, tvb, packet, line, session);
    if (!startChunk(tvb, line, session) || (line.next === tvb.capturedLength && session.chunkLeft > 0)) continue;
    const { bytes, isLast } = takeChunk(tvb, line.next, session);
    const message = joiner.add(packet, session, bytes, isLast);
    if (isLast) dissectMessage(joiner.addWhole(packet, tree, message), packet, parent);
    return;
  }
}

function startChunk(tvb: Tvb, { offset, length }: Line, session: Session): boolean {
  const match = hasKeyword(tvb, offset, "BDAT ")
    ? /^BDAT +(\d{1,15})( +LAST)?/i.exec(byteText(tvb, offset, length))
    : null;
  if (match === null) return false;
  session.expects = "chunk";
  session.chunkLeft = Number(match[1]);
  session.isLastChunk = match[2] !== undefined;
  return true;
}

function addCommandLine(parent: Item, tvb: Tvb, packet: Packet, line: Line, session: Session): void {
  const { offset, length, next } = line;
  const tree = parent.add(f.command_line, tvb, offset, next - offset);
  tree.add(f.command, tvb, offset, Math.min(length, COMMAND_LENGTH));
  if (length > COMMAND_LENGTH + 1) tree.add(f.parameter, tvb, offset + COMMAND_LENGTH + 1, length - COMMAND_LENGTH - 1);
  const mechanism = hasKeyword(tvb, offset, "AUTH LOGIN")
    ? "login"
    : hasKeyword(tvb, offset, "AUTH PLAIN")
      ? "plain"
      : undefined;
  const shownLength = mechanism ? Math.min(length, "AUTH LOGIN ".length) : length;
  packet.info.append(() => printable(tvb, offset, shownLength));
  if (shownLength < length)
    addCredential(
      tree,
      tvb,
      packet,
      { offset: offset + shownLength, length: length - shownLength, next },
      mechanism === "login" ? "username" : "plain",
    );
  session.mechanism = mechanism;
  session.askedForTls = hasKeyword(tvb, offset, "STARTTLS") || hasKeyword(tvb, offset, "X-ANONYMOUSTLS");
  if (length === COMMAND_LENGTH && hasKeyword(tvb, offset, "DATA")) {
    session.expects = "data";
    session.atLineStart = true;
    session.isLastChunk = false;
  }
  if (session.expects === "data" || hasKeyword(tvb, offset, "RSET")) joiner.abandon(packet, session);
}

const fromBase64 = (text: string) => decodeString(Buffer.from(text, "base64"), "ascii");

function addCredential(
  tree: Item,
  tvb: Tvb,
  packet: Packet,
  { offset, length }: Line,
  kind: "username" | "password" | "plain",
): void {
  const decodes = packet.preference(preferences.decryption);
  const text = decodes ? fromBase64(byteText(tvb, offset, length)) : tvb.string(offset, length);
  const add = (field: Field<"string">, prefix: string, value: string) => {
    packet.info.append(() => prefix + escapeText(value));
    return tree.addValue(field, tvb, offset, length, value);
  };
  if (kind === "username") add(f.username, "User: ", text);
  else if (kind === "password") add(f.password, "Pass: ", text);
  else if (!decodes) add(f.username_password, "", text).addExpert(f.base64_decode);
  else {
    const [, username = "", password = ""] = text.split("\0");
    add(f.username, "User: ", username);
    add(f.password, " Pass: ", password);
  }
}

function addResponses(parent: Item, tvb: Tvb, packet: Packet, session: Session): void {
  parent.addHidden(f.is_response, tvb, 0, 0, true);
  /** The reply of several lines that is under way. */
  let reply: { tree: Item; codeItem: Item; code: number } | undefined;
  for (const { offset, length, next } of linesOf(tvb)) {
    if (offset > 0) packet.info.append(" | ");
    const digits = length < CODE_LENGTH ? "" : tvb.string(offset, CODE_LENGTH);
    if (!/^\d{3}$/.test(digits)) continue;
    const code = Number(digits);
    const textAt = offset + CODE_LENGTH + 1;
    const shownAt = reply ? Math.min(textAt, offset + length) : offset;
    packet.info.append(() => printable(tvb, shownAt, offset + length - shownAt));
    if (reply === undefined) {
      const tree = parent.add(f.response, tvb, offset, next - offset);
      reply = { tree, code, codeItem: tree.addValue(f.response_code, tvb, offset, CODE_LENGTH, code) };
    } else if (code !== reply.code)
      reply.codeItem.addExpert(
        f.unexpected_code,
        `Unexpected response code ${code} in multiline response. Expected ${reply.code}`,
      );
    if (length > CODE_LENGTH) {
      const text = tvb.string(textAt, offset + length - textAt);
      reply.tree.addValue(
        f.response_parameter,
        tvb,
        textAt,
        text.length,
        code === Code.challenge && packet.preference(preferences.decryption) ? fromBase64(text) : text,
      );
      if (code === Code.challenge && session.mechanism === "login")
        session.expects = /^pass/i.test(fromBase64(text)) ? "password" : "username";
    }
    if (code === Code.challenge && session.mechanism === "plain") session.expects = "plain";
    if (tvb.equals(offset + CODE_LENGTH, "-")) continue;
    reply = undefined;
    if (session.askedForTls && code === Code.ready) startTls(packet, "smtp");
    // A refusal that ends the server's answers is that of DATA itself.
    if (session.expects === "data" && session.message === undefined && code >= 400 && next === tvb.capturedLength)
      session.expects = "command";
    if (code === Code.sendData) session.expects = "data";
  }
}
