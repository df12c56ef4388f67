import { RequestTracker } from "@thresher/conversation";
import { booleanPreference, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { Field, Item } from "@thresher/proto-tree";
import { bool, defineFields, framenum, NO_BYTES, relativeTime, stringz } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { startTls } from "../tls/state.ts";
import { Dialogue, isFromClient } from "../toolkit/dialogue.ts";
import { awaitsEnd, byteText, hasKeyword, type Line, lineAt, printable, splitWord } from "../toolkit/lines.ts";

/** Tags of one connection that wait for their responses. */
const MAX_OPEN_TAGS = 1024;
/** A longer word is no tag, but a line of data. */
const MAX_TAG_LENGTH = 64;

const f = defineFields("imap", {
  isrequest: bool("Request"),
  line: stringz("Line"),
  tag: stringz("Tag"),
  command: stringz("Command"),
  request: stringz("Request"),
  request_tag: stringz("Request Tag"),
  request_command: stringz("Request Command", { name: "request.command" }),
  request_folder: stringz("Request Folder", { name: "request.folder" }),
  is_uid: bool("Request isUID", { name: "request.command.uid" }),
  request_username: stringz("Request Username", { name: "request.username" }),
  request_password: stringz("Request Password", { name: "request.password" }),
  response: stringz("Response"),
  response_tag: stringz("Response Tag"),
  response_status: stringz("Response Status", { name: "response.status" }),
  response_command: stringz("Response Command", { name: "response.command" }),
  response_in: framenum("Response In"),
  response_to: framenum("Request In"),
  time: relativeTime("Response Time"),
});
const preferences = {
  ssl_heuristic: booleanPreference("Whether to take a connection that starts with binary data for TLS", true),
};

/** How many words lie between a command and its folder. */
const WORDS_BEFORE_FOLDER = new Map([
  ...["SELECT", "EXAMINE", "CREATE", "DELETE", "RENAME", "SUBSCRIBE", "UNSUBSCRIBE", "STATUS", "APPEND", "SEARCH"].map(
    (name) => [name, 0] as const,
  ),
  ["COPY", 1],
]);

interface Session {
  isNew: boolean;
  /** The tag of a STARTTLS that has no answer yet. */
  tlsTag: string | undefined;
}

const dialogue = new Dialogue<Session>(() => ({ isNew: true, tlsTag: undefined }));
const requests = new RequestTracker(MAX_OPEN_TAGS);

/** IMAP, RFC 9051. */
export const imap: Protocol = defineProtocol({
  name: "imap",
  title: "Internet Message Access Protocol",
  layer: "application",
  fields: f,
  preferences,
  on: { "tcp.port": 143, "tls.port": 993 },
  dissect: dissectImap,
});

function dissectImap(tvb: Tvb, packet: Packet, parent: Item): number {
  const session = dialogue.enter(packet);
  if (
    session.isNew &&
    tvb.uint8(0) >= 0x14 &&
    tvb.uint8(0) <= 0x17 &&
    !packet.hasLayer("tls") &&
    packet.preference(preferences.ssl_heuristic)
  ) {
    startTls(packet, "imap", packet.number);
    if (packet.canDesegment) packet.desegmentReach++;
    return packet.call("tls", tvb, parent);
  }
  session.isNew = false;
  const isRequest = isFromClient(packet);
  let tree: Item | undefined;
  for (let offset = 0, isSummarized = true; offset < tvb.capturedLength; ) {
    const line = lineAt(tvb, offset);
    if (awaitsEnd(tvb, packet, line)) break;
    const literalLength = isRequest ? undefined : fetchedLength(tvb, line);
    if (tree === undefined) {
      tree = parent.addProtocol(imap, tvb);
      tree.addHidden(f.isrequest, tvb, 0, 0, isRequest);
    }
    if (literalLength !== undefined && packet.canDesegment && !isFetchWhole(tvb, line.next + literalLength)) {
      packet.requestMore(offset);
      break;
    }
    if (offset === 0) packet.protocolColumn.set("IMAP");
    if (isSummarized)
      packet.info.set(() => `${isRequest ? "Request" : "Response"}: ${printable(tvb, line.offset, line.length)}`);
    const item = tree.add(f.line, tvb, offset, line.next - offset);
    if (isRequest) addRequest(item, tvb, packet, line, session);
    else if (!tvb.equals(offset, "*")) addResponse(item, tvb, packet, line, session);
    // A line of untagged data leaves the summary to the next one.
    isSummarized &&= !isRequest && tvb.equals(offset, "*") && literalLength === undefined;
    offset = line.next;
    if (literalLength === undefined) continue;
    packet.call("imf", tvb.subset(offset, Math.min(literalLength, tvb.reportedRemaining(offset))), parent);
    offset += literalLength;
  }
  return tvb.capturedLength;
}

/** The length of the literal that ends the first line of a FETCH response. */
function fetchedLength(tvb: Tvb, { offset, length }: Line): number | undefined {
  if (!tvb.equals(offset, "* ") || !tvb.equals(offset + length - 1, "}")) return undefined;
  const text = byteText(tvb, offset, length);
  const digits = /^\* \d+ FETCH /i.test(text) ? /\{(\d{1,10})\}$/.exec(text.slice(-12))?.[1] : undefined;
  return digits === undefined ? undefined : Number(digits);
}

function isFetchWhole(tvb: Tvb, literalEnd: number): boolean {
  return literalEnd < tvb.capturedLength && tvb.indexOf(0x29, literalEnd) >= 0;
}

/** Adds a word, unless it is empty, also under a hidden name that requests and responses share. */
function addWord(tree: Item, tvb: Tvb, { offset, length }: Line, field: Field, shared?: Field): void {
  if (length === 0) return;
  tree.add(field, tvb, offset, length);
  if (shared && tree.wantsHidden(shared)) tree.add(shared, tvb, offset, length).hide();
}

const textOf = (tvb: Tvb, { offset, length }: Line) => tvb.string(offset, Math.min(length, MAX_TAG_LENGTH));

function addRequest(tree: Item, tvb: Tvb, packet: Packet, line: Line, session: Session): void {
  const [tag, afterTag] = splitWord(tvb, line);
  addWord(tree, tvb, line, f.request);
  if (tag.length === 0) return;
  addWord(tree, tvb, tag, f.request_tag, f.tag);
  let [command, rest] = splitWord(tvb, afterTag);
  if (command.length === 3 && hasKeyword(tvb, command.offset, "UID")) {
    tree.addValue(f.is_uid, tvb, command.offset, command.length, true);
    [command, rest] = splitWord(tvb, rest);
  }
  addWord(tree, tvb, command, f.request_command, f.command);
  const name = textOf(tvb, command).toUpperCase();
  const [first, afterFirst] = splitWord(tvb, rest);
  const [second] = splitWord(tvb, afterFirst);
  const skipped = WORDS_BEFORE_FOLDER.get(name);
  if (skipped !== undefined) addWord(tree, tvb, skipped === 0 ? first : second, f.request_folder);
  else if (name === "STARTTLS") session.tlsTag = textOf(tvb, tag);
  else if (name === "LOGIN" && second.length > 0) {
    addWord(tree, tvb, first, f.request_username);
    tree.addValue(
      f.request_password,
      tvb,
      second.offset,
      second.length,
      tvb.string(second.offset, second.length).replace(/^"(.*)"$/s, "$1"),
    );
  }
  const { flow, frame } = packet;
  if (flow === undefined || packet.quoted) return;
  const { responseFrame } = requests.request(
    flow,
    textOf(tvb, tag),
    packet.number,
    frame.seconds,
    frame.nanoseconds,
    undefined,
  );
  if (responseFrame !== 0) tree.addGenerated(f.response_in, NO_BYTES, responseFrame);
}

function addResponse(tree: Item, tvb: Tvb, packet: Packet, line: Line, session: Session): void {
  const [tag, afterTag] = splitWord(tvb, line);
  addWord(tree, tvb, line, f.response);
  if (tag.length === 0) return;
  const [status, rest] = splitWord(tvb, afterTag);
  addWord(tree, tvb, tag, f.response_tag, f.tag);
  addWord(tree, tvb, status, f.response_status);
  addWord(tree, tvb, splitWord(tvb, rest)[0], f.response_command, f.command);
  const key = textOf(tvb, tag);
  if (key === session.tlsTag) {
    session.tlsTag = undefined;
    if (hasKeyword(tvb, status.offset, "OK")) startTls(packet, "imap");
  }
  const request = packet.flow && !packet.quoted ? requests.response(packet.flow, key, packet.number) : undefined;
  if (request?.responseFrame !== packet.number) return;
  tree.addGenerated(f.response_to, NO_BYTES, request.requestFrame);
  tree.addGenerated(f.time, NO_BYTES, packet.since(request.seconds, request.nanoseconds));
}
