import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, type Installer, mapEntries, VALUE } from "../../binding/define.ts";
import { encode } from "../../vm/text.ts";
import { compareAddresses, LuaAddress } from "./address.ts";
import { type Conversation, claimFlow, conversationOf, TRANSPORTS } from "./conversation.ts";
import { secondsOf } from "./nstime.ts";
import { Pinfo } from "./pinfo.ts";
import { PrivateTable } from "./private-table.ts";

const ADDRESSES = {
  src: "source",
  dst: "destination",
  dl_src: "linkSource",
  dl_dst: "linkDestination",
  net_src: "networkSource",
  net_dst: "networkDestination",
} as const;

const NUMBERS = {
  src_port: "sourcePort",
  dst_port: "destinationPort",
  can_desegment: "desegmentReach",
  desegment_len: "missingLength",
  desegment_offset: "missingOffset",
} as const;

function directionOf({ packet, direction }: Pinfo): number {
  const recorded = packet.frame.details?.direction;
  return direction ?? (recorded === undefined ? -1 : Number(recorded === "received"));
}

function extreme({ packet: { source, destination } }: Pinfo, sign: 1 | -1): LuaAddress {
  return new LuaAddress(sign * compareAddresses(source, destination) > 0 ? source : destination);
}

export const pinfoClass: Installer = defineClass(Pinfo, {
  isAnonymous: true,
  methods: { __tostring: () => "a Pinfo" },
  getters: {
    ...mapEntries(ADDRESSES, (key) => (pinfo: Pinfo) => new LuaAddress(pinfo.packet[key])),
    ...mapEntries(NUMBERS, (key) => (pinfo: Pinfo) => pinfo.packet[key]),
    cols: ({ columns }) => columns,
    columns: ({ columns }) => columns,
    number: ({ packet }) => packet.number,
    visited: ({ packet }) => packet.visited,
    len: ({ packet }) => packet.frame.length,
    caplen: ({ packet }) => packet.frame.capturedLength,
    abs_ts: ({ packet }) => secondsOf(packet.frame),
    rel_ts: ({ packet }) => secondsOf(packet.relativeTime),
    delta_ts: ({ packet }) => secondsOf(packet.deltaTime),
    delta_dis_ts: ({ packet }) => secondsOf(packet.displayedDeltaTime),
    curr_proto: ({ packet }) => encode(packet.tree.protocol),
    fragmented: ({ packet }) => packet.fragmented,
    in_error_pkt: ({ packet }) => packet.quoted,
    match: ({ packet: { matchedKey } }) => (typeof matchedKey === "string" ? encode(matchedKey) : matchedKey),
    match_uint: ({ packet: { matchedKey } }) => (typeof matchedKey === "number" ? matchedKey : 0),
    match_string: ({ packet: { matchedKey } }) => (typeof matchedKey === "string" ? encode(matchedKey) : undefined),
    port_type: ({ packet }) => Math.max(0, TRANSPORTS.indexOf(packet.transport)),
    p2p_dir: directionOf,
    hi: (pinfo) => extreme(pinfo, 1),
    lo: (pinfo) => extreme(pinfo, -1),
    private: ({ scope }) => new PrivateTable(scope),
    conversation: ({ packet }) => conversationOf(packet, true),
  },
  setters: {
    ...mapEntries(ADDRESSES, (key) => (pinfo: Pinfo, args: Arguments) => {
      pinfo.packet[key] = args.object(VALUE, LuaAddress).address;
    }),
    ...mapEntries(NUMBERS, (key) => (pinfo: Pinfo, args: Arguments) => {
      pinfo.packet[key] = args.integer(VALUE) >>> 0;
    }),
    port_type({ packet }, args) {
      packet.transport = TRANSPORTS[args.integer(VALUE)] ?? "";
    },
    p2p_dir(pinfo, args) {
      pinfo.direction = args.integer(VALUE);
    },
    conversation: ({ packet }, args) => claimFlow((conversationOf(packet, true) as Conversation).flow, args, VALUE),
  },
});
