import type { Packet, Pass } from "@thresher/epan";
import { formatValue, type Value } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import { EventNode } from "./event.ts";
import type { Detail, Event } from "./types.ts";

// What a dissected frame answers to the standard queries. A field that the engine lacks is passed over.

const RSSI = ["btle_rf.signal_dbm", "nordic_ble.rssi", "wlan_radio.signal_dbm", "wpan-tap.rss", "wpan.rssi"];
const CHANNEL = ["btle_rf.channel", "nordic_ble.channel", "wlan_radio.channel", "wpan-tap.ch_num"];
const BAD_CHECKSUM = [
  "btle.crc.incorrect",
  "nordic_ble.crc.bad",
  "wpan.fcs_ok == 0",
  "wlan.fcs.status == 0",
  "eth.fcs.status == 0",
];
const PROTECTED = [
  "wlan.fc.protected == 1",
  "nordic_ble.encrypted == 1",
  "wpan.security == 1",
  "zbee_sec.encrypted_payload",
  "tls.app_data",
  "esp",
];

/** Bluetooth LE numbers its three advertising channels last. */
function leIndexOf(radioChannel: number): number {
  const advertising = [0, 12, 39].indexOf(radioChannel);
  return advertising >= 0 ? 37 + advertising : radioChannel - (radioChannel < 12 ? 1 : 2);
}

function detailOf(item: Item, frameSource: unknown): Detail {
  const { field, children, label, position, length, value } = item;
  const shown = children.filter((child) => !child.hidden).map((child) => detailOf(child, frameSource));
  const place =
    length > 0 && item.tvb.source === frameSource ? { bitpos: 8 * position, bitwidth: 8 * length } : undefined;
  if (shown.length > 0) return { name: label, value: shown, ...place };
  if (field.type === "none" || field.type === "protocol") return { name: label, value: "", ...place };
  const isPlain = typeof value === "boolean" || (typeof value === "number" && field.type !== "ipv4");
  return { name: field.title, value: isPlain ? value : formatValue(field, value), ...place };
}

/** Frame buffers are used again, so bytes are copied. */
export const retained = (value: Value): Value => (value instanceof Uint8Array ? new Uint8Array(value) : value);

/** Makes the events of one pass's frames. */
export class FrameReader {
  private readonly pass: Pass;
  private readonly numbers: Record<
    "rssi" | "channel" | "radioChannel" | "leIndex" | "airTime" | "accessCode" | "cid",
    () => number | undefined
  >;
  private readonly tests: Record<"isMalformed" | "hasBadChecksum" | "isProtected", (packet: Packet) => boolean>;
  private readonly fragments: (() => readonly Item[])[];

  constructor(pass: Pass) {
    const { engine } = pass.session;
    this.pass = pass.want({ columns: true });
    this.numbers = {
      rssi: this.firstOf(RSSI),
      channel: this.firstOf(CHANNEL),
      radioChannel: this.firstOf(["btle_rf.channel"]),
      leIndex: this.firstOf(["nordic_ble.channel"]),
      airTime: this.firstOf(["wlan_radio.duration"]),
      accessCode: this.firstOf(["btle.access_address"]),
      cid: this.firstOf(["btl2cap.cid"]),
    };
    this.tests = {
      isMalformed: this.anyOf(["_ws.malformed"]),
      hasBadChecksum: this.anyOf(BAD_CHECKSUM),
      isProtected: this.anyOf(PROTECTED),
    };
    this.fragments = [...engine.fieldNames()]
      .filter((name) => /\.(?:fragment|segment)$/.test(name) && engine.field(name)?.[0].type === "framenum")
      .map((name) => pass.reader(name));
  }

  /** The numbers of the frames that the last one's message was reassembled from. */
  pieceNumbers(): number[] {
    return this.fragments.flatMap((items) => items().map(({ value }) => value as number));
  }

  read(packet: Packet, withDetails: boolean): Event {
    const { numbers, tests } = this;
    const { sources, names, transport, relativeTime } = packet;
    const [sender, receiver] = [packet.source?.resolved(names) ?? "", packet.destination?.resolved(names) ?? ""];
    const status = tests.hasBadChecksum(packet) ? "Bad checksum" : tests.isMalformed(packet) ? "Malformed" : "OK";
    const decrypted = sources.some(({ name }) => /decrypted/i.test(name));
    const radioChannel = numbers.radioChannel();
    const shown = withDetails ? packet.tree.root.children.filter((item) => !item.hidden) : [];
    return EventNode.frame(packet.number, {
      summary: `${packet.protocolColumn.text} ${packet.info.text}`.trim(),
      details: shown.map((item) => detailOf(item, sources[0])),
      payload: new Uint8Array(sources[0].bytes()),
      time: relativeTime.seconds + relativeTime.nanoseconds / 1e9,
      duration: (numbers.airTime() ?? 0) / 1e6,
      rssi: numbers.rssi(),
      channel: numbers.channel(),
      channel_LE_idx: radioChannel === undefined ? numbers.leIndex() : leIndexOf(radioChannel),
      corrupt: status !== "OK",
      encrypted: !decrypted && tests.isProtected(packet),
      decrypted,
      status,
      device_summary: sender || receiver ? `${sender} → ${receiver}` : "",
      access_code: numbers.accessCode(),
      CID: numbers.cid(),
      "sender.address": sender,
      "sender.port": transport ? packet.sourcePort : undefined,
      "receiver.address": receiver,
      "receiver.port": transport ? packet.destinationPort : undefined,
    });
  }

  private known(terms: readonly string[]): string[] {
    return terms.filter((term) => this.pass.session.engine.field(term.split(" ")[0]));
  }

  private firstOf(names: readonly string[]): () => number | undefined {
    const readers = this.known(names).map((name) => this.pass.reader(name));
    return () => {
      const item = readers.find((items) => items().length > 0)?.()[0];
      return item && Number(item.value);
    };
  }

  private anyOf(terms: readonly string[]): (packet: Packet) => boolean {
    const known = this.known(terms);
    return known.length > 0 ? this.pass.compileFilter(known.join(" || ")).matches : () => false;
  }
}
