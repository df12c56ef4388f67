import { booleanPreference, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText, type ValueNames } from "@thresher/ftypes";
import { fieldGroup, type Item, malformedProtocol } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { Dialogue, isFromClient } from "../toolkit/dialogue.ts";
import { awaitsEnd, lineAt, printable } from "../toolkit/lines.ts";
import { FIRST_VERSION_NAMES, fields as f, hostFields, NAME_LISTS } from "./fields.ts";
import { addOffer, agreeOn, GROUP_EXCHANGE, messagesOf, type Offer } from "./key-exchange.ts";

/** RFC 4253 section 6.1 asks for no more. A greater length is encrypted or damaged. */
const MAX_PACKET_LENGTH = 35_000;
const Code = { keyExchangeInit: 20, newKeys: 21 } as const;
const MESSAGE_NAMES: ValueNames = {
  1: "Disconnect",
  2: "Ignore",
  3: "Unimplemented",
  4: "Debug",
  5: "Service Request",
  6: "Service Accept",
  20: "Key Exchange Init",
  21: "New Keys",
};

const MAC_LENGTHS = [
  [/-96\b/, 12],
  [/^umac-64/, 8],
  [/^hmac-md5|^umac-128/, 16],
  [/^hmac-(sha1|ripemd160)/, 20],
  [/^hmac-sha2-256/, 32],
  [/^hmac-sha2-512/, 64],
] as const;
const anyEncryptedField = fieldGroup(f.packet_length_encrypted, f.encrypted_packet, f.mac, malformedProtocol);

const preferences = { desegment_buffers: booleanPreference("Whether to reassemble packets that span segments", true) };

interface Side {
  readonly hasGreeted: boolean;
  readonly isEncrypted: boolean;
  /** The packets that it has sent in the clear. */
  readonly count: number;
  readonly offer: Offer | undefined;
}

interface Session {
  version: 0 | 1 | 2;
  client: Side;
  server: Side;
  /** The server has answered the key exchange. */
  hasAgreed: boolean;
}

const SILENT: Side = { hasGreeted: false, isEncrypted: false, count: 0, offer: undefined };
const dialogue = new Dialogue<Session>(() => ({ version: 0, client: SILENT, server: SILENT, hasAgreed: false }), 4096);

/** The part of SSH that is in the clear, RFC 4253, and that of version 1. */
const ssh: Protocol = defineProtocol({
  name: "ssh",
  title: "SSH Protocol",
  layer: "application",
  fields: [f, hostFields, ...NAME_LISTS],
  preferences,
  on: { "tcp.port": [22, 29418], "sctp.port": 22, "sctp.ppi": 45 },
  dissect(tvb, packet, parent) {
    const reader = new SshReader(packet);
    const tree = parent.addProtocol(ssh, tvb);
    for (let offset = 0; offset < tvb.reportedLength; ) {
      offset = reader.addNext(tree, tvb, offset);
      if (offset < 0) return tvb.capturedLength;
    }
    packet.info.prepend(reader.fromServer ? "Server: " : "Client: ");
    tree.addGenerated(f.direction, tvb, reader.fromServer);
    return tvb.capturedLength;
  },
});

/** In place of the next offset. */
const INCOMPLETE = -1;

class SshReader {
  readonly fromServer: boolean;
  private readonly packet: Packet;
  private readonly session: Session;
  /** As in tshark, a second pass knows from the first frame on what will be agreed. */
  private readonly known: Readonly<Session>;
  private readonly name: "client" | "server";

  constructor(packet: Packet) {
    this.packet = packet;
    this.session = dialogue.enter(packet);
    this.known = dialogue.outcome(packet) ?? this.session;
    this.fromServer = !isFromClient(packet);
    this.name = this.fromServer ? "server" : "client";
    packet.setProtocol(this.known.version === 0 ? "SSH" : `SSHv${this.known.version}`);
  }

  /** Returns the offset after what it added. */
  addNext(tree: Item, tvb: Tvb, offset: number): number {
    const { version } = this.session;
    if (!this.side.hasGreeted && tvb.equals(offset, "SSH-")) return this.addGreeting(tree, tvb, offset);
    if (version === 0) return this.addEncrypted(tree, tvb, offset);
    return version === 1 ? this.addFirstVersion(tree, tvb, offset) : this.addPacket(tree, tvb, offset);
  }

  private get side(): Side {
    return this.session[this.name];
  }

  private change(changes: Partial<Side>): void {
    this.session[this.name] = { ...this.side, ...changes };
  }

  private summarize(text: string): void {
    this.packet.info.appendSeparated(", ", text);
  }

  /** Asks the stream for the rest of the bytes up to `end`, if there is a rest. */
  private awaits(tvb: Tvb, offset: number, end: number): boolean {
    const { packet } = this;
    if (end <= tvb.reportedLength || !packet.canDesegment || !packet.preference(preferences.desegment_buffers))
      return false;
    packet.requestMore(offset, tvb.has(offset, 4) ? end - tvb.reportedLength : undefined);
    return true;
  }

  private addGreeting(tree: Item, tvb: Tvb, offset: number): number {
    const line = lineAt(tvb, offset);
    if (awaitsEnd(tvb, this.packet, line)) return INCOMPLETE;
    // A server that speaks both versions leaves the choice to the client.
    if (!this.fromServer)
      this.session.version = tvb.equals(offset, "SSH-1.") && !tvb.equals(offset, "SSH-1.99") ? 1 : 2;
    this.change({ hasGreeted: true });
    this.summarize(`Protocol (${printable(tvb, offset, line.length)})`);
    tree.add(f.protocol, tvb, offset, line.length);
    return line.next;
  }

  private addEncrypted(tree: Item, tvb: Tvb, offset: number, macLength = 0): number {
    const cursor = tree.cursor(tvb, offset);
    this.summarize(`Encrypted packet (len=${cursor.remaining})`);
    cursor.add(f.packet_length_encrypted, 4);
    cursor.add(f.encrypted_packet, cursor.remaining - macLength);
    if (macLength > 0) cursor.add(f.mac, macLength);
    return cursor.offset;
  }

  private addCode(tree: Item, tvb: Tvb, offset: number, name: string | undefined): void {
    const code = tvb.uint8(offset);
    tree.add(f.message_code, tvb, offset).setValueText(`${name ?? "Unknown"} (${code})`);
    this.summarize(name ?? `Unknown (${code})`);
  }

  /** In version 1, each side sends one packet in the clear. */
  private addFirstVersion(parent: Item, tvb: Tvb, offset: number): number {
    const tree = parent.addText(tvb, offset, undefined, "SSH Version 1");
    if (this.awaits(tvb, offset, offset + 4)) return INCOMPLETE;
    const length = tvb.uint32(offset);
    const paddingLength = 8 - (length % 8);
    const end = offset + 4 + paddingLength + length;
    if (this.awaits(tvb, offset, end)) return INCOMPLETE;
    const cursor = tree.cursor(tvb, offset).addEach(f.packet_length);
    cursor.addValue(f.padding_length, paddingLength, paddingLength);
    if (this.side.isEncrypted) this.summarize(`Encrypted packet (len=${length})`);
    else this.addCode(tree, tvb, cursor.offset++, FIRST_VERSION_NAMES[tvb.uint8(cursor.offset - 1)]);
    this.change({ isEncrypted: true });
    cursor.add(f.payload, end - cursor.offset);
    return end;
  }

  private agreed(list: (offer: Offer) => string): string | undefined {
    const { client, server } = this.known;
    return client.offer && server.offer && agreeOn(list(client.offer), list(server.offer));
  }

  /** What protects this side's packets, once the server has answered. */
  private protection(): { cipher: string; mac: string; compression: string } | undefined {
    const way = Number(this.fromServer);
    const [cipher, mac = "", compression = ""] = (["ciphers", "macs", "compressions"] as const).map((kind) =>
      this.agreed((offer) => offer[kind][way]),
    );
    return this.known.hasAgreed && cipher ? { cipher, mac, compression } : undefined;
  }

  private title(): string {
    const { cipher, mac, compression } = this.protection() ?? {};
    const macText = mac === "hmac-sha2-256" ? ` mac:${mac}` : "";
    return cipher
      ? `SSH Version 2 (${escapeText(`encryption:${cipher}${macText} compression:${compression}`)})`
      : "SSH Version 2";
  }

  private addProtected(tree: Item, tvb: Tvb, offset: number): number {
    const { cipher = "", mac = "" } =
      (tree.visible || this.packet.info.active || tree.wants(anyEncryptedField) ? this.protection() : undefined) ?? {};
    // tshark shows nothing of a packet that it could decrypt if it had the keys.
    if (/^(chacha20|aes)/.test(cipher)) return tvb.reportedLength;
    return this.addEncrypted(tree, tvb, offset, MAC_LENGTHS.find(([pattern]) => pattern.test(mac))?.[1]);
  }

  private addPacket(parent: Item, tvb: Tvb, offset: number): number {
    const tree = parent.addText(tvb, offset, undefined, () => this.title());
    if (this.side.isEncrypted) return this.addProtected(tree, tvb, offset);
    if (this.awaits(tvb, offset, offset + 4)) return INCOMPLETE;
    const length = tvb.uint32(offset);
    if (length > MAX_PACKET_LENGTH) return this.addEncrypted(tree, tvb, offset);
    const end = offset + 4 + length;
    if (this.awaits(tvb, offset, end)) return INCOMPLETE;
    const cursor = tree
      .setLength(4 + length)
      .cursor(tvb.subset(0, end), offset)
      .addEach(f.packet_length);
    const paddingLength = cursor.read(f.padding_length);
    const { count } = this.side;
    this.change({ count: count + 1 });
    const method = this.agreed(({ exchanges }) => exchanges);
    const title = () => (method === undefined ? "Key Exchange" : `Key Exchange (method:${escapeText(method)})`);
    const message = tree.addText(tvb, cursor.offset, length - 1, title);
    this.addMessage(message, tvb.subset(cursor.offset, length - 1 - paddingLength), method);
    tree.add(f.padding_string, tvb, end - paddingLength, paddingLength);
    tree.addValue(f.seq_num, tvb, end, 0, count);
    return end;
  }

  private addMessage(tree: Item, tvb: Tvb, method: string | undefined): void {
    const code = tvb.uint8(0);
    const messages = messagesOf(method);
    const [name, read] = messages[code] ?? [MESSAGE_NAMES[code]];
    this.addCode(tree, tvb, 0, name);
    const cursor = tree.cursor(tvb, 1);
    read?.(cursor);
    if (code === Code.keyExchangeInit) this.change({ offer: addOffer(cursor, this.fromServer) });
    if (code === Code.newKeys) this.change({ isEncrypted: true });
    if (code in messages && this.fromServer && messages !== GROUP_EXCHANGE) this.session.hasAgreed = true;
    if (cursor.remaining > 0) tree.add(f.payload, tvb, cursor.offset);
  }
}

export const sshProtocols: readonly Protocol[] = [ssh];
