import type { Pass } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { LuaTable, LuaValue } from "../../vm/values.ts";
import type { Vm } from "../../vm/vm.ts";
import { toLua } from "../tree/values.ts";

// The table that a listener's `packet` function gets third. Its keys are Wireshark's, and its values come from fields.

/** A field's name, with a way to read its item or a value for when there is none. */
type Source = string | readonly [field: string, read: (item: Item | undefined) => LuaValue];

const orZero = (item: Item | undefined) => Number(item?.value ?? 0);

const TABLES: Readonly<Record<string, Readonly<Record<string, Source>>>> = {
  eth: { dst: "eth.dst", src: "eth.src", type: "eth.type" },
  ip: {
    ip_ver: "ip.version",
    ip_tos: "ip.dsfield",
    ip_len: "ip.len",
    ip_id: "ip.id",
    ip_off: ["ip.frag_offset", (item) => item?.tvb.uint16(item.offset)],
    ip_ttl: "ip.ttl",
    ip_proto: "ip.proto",
    ip_sum: "ip.checksum",
    ip_src: "ip.src",
    ip_dst: "ip.dst",
  },
  udp: {
    uh_sport: "udp.srcport",
    uh_dport: "udp.dstport",
    uh_ulen: "udp.length",
    uh_sum_cov: "udp.length",
    uh_sum: "udp.checksum",
    uh_stream: "udp.stream",
  },
  tcp: {
    th_sport: "tcp.srcport",
    th_dport: "tcp.dstport",
    th_seq: "tcp.seq",
    th_rawseq: "tcp.seq_raw",
    th_ack: "tcp.ack",
    th_rawack: "tcp.ack_raw",
    th_hlen: "tcp.hdr_len",
    th_flags: "tcp.flags",
    th_win: "tcp.window_size",
    th_seglen: "tcp.len",
    th_have_seglen: ["tcp.len", (item) => item !== undefined],
    th_use_ace: ["tcp.flags.ace", (item) => item !== undefined],
    th_stream: "tcp.stream",
    num_sack_ranges: ["tcp.options.sack.count", orZero],
  },
  http: {
    framenum: "frame.number",
    request_method: "http.request.method",
    request_uri: "http.request.uri",
    full_uri: "http.request.full_uri",
    http_host: "http.host",
    response_code: ["http.response.code", orZero],
  },
};

export const hasTapInfo = (tap: string): boolean => Object.hasOwn(TABLES, tap);

/** Gives the table for the nth time, from 1, that the frame publishes on the tap. */
export function tapInfoReader(vm: Vm, pass: Pass, tap: string): (nth: number) => LuaTable {
  const readers = Object.entries(TABLES[tap]).map(([key, source]) => {
    const [name, read] =
      typeof source === "string" ? [source, (item?: Item) => item && toLua(item.field, item.value)] : source;
    return { key, read, items: pass.session.engine.field(name) ? pass.reader(name) : () => [] };
  });
  return (nth) => {
    const table = vm.table();
    for (const { key, read, items } of readers) {
      const found: readonly Item[] = items();
      table.set(
        key,
        read(found.length === 1 && key === "framenum" ? found[0] : found.find(({ layer }) => layer === nth)),
      );
    }
    return table;
  };
}
