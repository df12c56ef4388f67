import { defineMemo, type Packet } from "@thresher/epan";
import { defineFields, framenum, type Item, none, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addFragmentList } from "../../toolkit/fragments.ts";
import { JoinedMessage } from "../../toolkit/joiner.ts";
import { MESSAGE_NAMES, Message, SHORT_VERSION_NAMES, Version } from "../names.ts";
import { addMessageBody, meaningOf } from "./messages.ts";
import type { Sender } from "./vectors.ts";

const HEADER_LENGTH = 4;
/** A record that is shorter has no room for a MAC. */
const MIN_ENCRYPTED_LENGTH = 16;

export const handshakeFragmentFields = defineFields("tls.handshake", {
  all: none("Reassembled Handshake Fragments", { name: "fragments" }),
  one: framenum("Handshake Fragment", { name: "fragment" }),
  count: uint32("Handshake Fragment count", { name: "fragment.count" }),
  reassembledIn: framenum("Reassembled Handshake Message in frame", { name: "reassembled_in" }),
});

/** The bytes of a record that belong to a message which spans several. */
interface Part {
  readonly type: number;
  readonly length: number;
  readonly message: JoinedMessage;
  readonly isLast: boolean;
}

const partMemo = defineMemo<Part | undefined>();

/** The message that one side has begun, and not yet ended. */
export class HandshakeBuffer {
  private message: JoinedMessage | undefined = undefined;
  private header: number[] = [];
  private held = 0;

  /** Takes the bytes that go on with the message, if there is one or `begins` says so. */
  add(packet: Packet, bytes: Uint8Array, begins: boolean): Part | undefined {
    if (packet.visited) return packet.recall(partMemo);
    if (packet.quoted || (this.message === undefined && !begins)) return packet.remember(partMemo, undefined);
    const message = this.message ?? new JoinedMessage();
    const { header } = this;
    header.push(...bytes.subarray(0, HEADER_LENGTH - header.length));
    const total =
      header.length < HEADER_LENGTH
        ? Number.POSITIVE_INFINITY
        : HEADER_LENGTH + ((header[1] << 16) | (header[2] << 8) | header[3]);
    const length = Math.min(bytes.length, total - this.held);
    message.append(packet, bytes.subarray(0, length));
    this.held += length;
    this.message = message;
    const isLast = this.held === total;
    if (isLast) {
      message.complete(packet);
      Object.assign(this, { message: undefined, header: [], held: 0 });
    }
    return packet.remember(partMemo, { type: header[0], length, message, isLast });
  }
}

/** Where no ChangeCipherSpec was seen, the bytes must say whether they are a message. */
function looksEncrypted(tvb: Tvb, offset: number): boolean {
  const type = tvb.uint8(offset);
  if (MESSAGE_NAMES[type] === undefined) return true;
  if (offset > 0 || !tvb.has(0, MIN_ENCRYPTED_LENGTH)) return false;
  // An explicit nonce, which counts from zero.
  if (tvb.uint(0, 5) === 0) return true;
  if (type === Message.clientHello || type === Message.serverHello)
    return SHORT_VERSION_NAMES[tvb.uint16(4)] === undefined && tvb.uint8(4) !== 0x7f;
  return tvb.uint24(1) >= 0x10000 && type !== Message.certificate;
}

/** Dissects the handshake messages in one record of TLS, or in a stretch of QUIC's CRYPTO stream. */
export class HandshakeRecord {
  private readonly record: Item;
  private readonly sender: Sender;
  private readonly versionName: string;
  private count = 0;

  constructor(record: Item, sender: Sender, version: number) {
    this.record = record;
    this.sender = sender;
    this.versionName = SHORT_VERSION_NAMES[version] ?? "SSL";
  }

  /** With `mayBeEncrypted`, the bytes are as they were on the wire. */
  dissect(tvb: Tvb, buffer: HandshakeBuffer, mayBeEncrypted: boolean): void {
    const { packet } = this.sender;
    const continued = buffer.add(packet, tvb.bytes(), false);
    if (continued) this.addPart(tvb, 0, continued);
    for (let offset = continued?.length ?? 0; offset < tvb.reportedLength; ) {
      const rest = tvb.from(offset);
      if (mayBeEncrypted && looksEncrypted(tvb, offset)) {
        this.addEncrypted(rest);
        return;
      }
      const length = rest.reportedLength < HEADER_LENGTH ? Number.POSITIVE_INFINITY : HEADER_LENGTH + rest.uint24(1);
      if (length <= rest.reportedLength) this.addMessage(rest.subset(0, length));
      else {
        const part = buffer.add(packet, rest.bytes(), true);
        if (part) this.addPart(tvb, offset, part);
        if (part && offset === 0) this.summarize(`[${MESSAGE_NAMES[part.type]} Fragment]`);
      }
      offset += length;
    }
  }

  addEncrypted(tvb: Tvb): void {
    this.summarize("Encrypted Handshake Message");
    this.nameRecord("Encrypted Handshake Message");
    this.addItem(tvb, 0, tvb.reportedLength, "Encrypted Handshake Message");
  }

  private addPart(tvb: Tvb, offset: number, { type, length, message, isLast }: Part): void {
    const { packet } = this.sender;
    const name = MESSAGE_NAMES[type] ?? "Encrypted Handshake Message";
    this.addItem(tvb, offset, length, `${name} (${isLast ? "last fragment" : "fragment"})`);
    if (!isLast) {
      if (message.fragments[0].frame !== packet.number) this.count++;
      this.nameRecord(`${name} (fragment)`);
      if (message.completedIn !== 0 && packet.session.revisits)
        this.record.addValue(handshakeFragmentFields.reassembledIn, tvb, 0, 0, message.completedIn);
    } else if (message.bytes) {
      const whole = packet.addSource("Reassembled Handshake", message.bytes);
      addFragmentList(this.record, handshakeFragmentFields, whole, message.fragments, packet);
      this.addMessage(whole);
    }
  }

  private addMessage(tvb: Tvb): void {
    const { f } = this.sender;
    const body = tvb.from(HEADER_LENGTH);
    const name = MESSAGE_NAMES[meaningOf(tvb.uint8(0), body)] ?? "Encrypted Handshake Message";
    this.summarize(name);
    this.nameRecord(name);
    const tree = this.addItem(tvb, 0, tvb.reportedLength, name);
    tree.cursor(tvb).addEach(f.type, f.length);
    addMessageBody(tree, tvb.bytes(0, HEADER_LENGTH), body, this.sender);
  }

  private addItem(tvb: Tvb, offset: number, length: number, name: string): Item {
    return this.record.add(this.sender.f.handshake, tvb, offset, length).setValueText(name);
  }

  private nameRecord(name: string): void {
    const content = this.count++ === 0 ? name : "Multiple Handshake Messages";
    this.record.setText(() => `${this.versionName} Record Layer: Handshake Protocol: ${content}`);
  }

  private summarize(text: string): void {
    if (this.sender.carrier !== "quic") this.sender.packet.info.appendSeparated(", ", text);
  }
}

/** What QUIC passes with a stretch of its CRYPTO stream. */
export interface CryptoContext {
  readonly sender: Sender;
  readonly buffer: HandshakeBuffer;
}

export function dissectCrypto(tvb: Tvb, record: Item, { sender, buffer }: CryptoContext): number {
  sender.state.version = Version.tls13;
  new HandshakeRecord(record, sender, Version.tls13).dissect(tvb, buffer, false);
  return tvb.capturedLength;
}
