import type { Dissector, Engine, Packet } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { CapturedBoundsError, FragmentBoundsError, type Tvb } from "@thresher/tvbuff";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, fail, type Installer, type Method } from "../../binding/define.ts";
import { DISSECTORS } from "../../tables/wireshark-names.ts";
import { encode } from "../../vm/text.ts";
import { LuaObject } from "../../vm/values.ts";
import { LuaTvb } from "../bytes/tvb.ts";
import { Pinfo } from "../packet/pinfo.ts";
import { TreeItem } from "../tree/tree-item.ts";
import { Proto } from "./proto.ts";

/** Names that scripts use for a dissector which has another here, or had one in older versions of Wireshark. */
const OTHER_NAMES = new Map([
  ["eth_maybefcs", "eth"],
  ["raw_ip", "raw"],
  ["sll_v1", "sll"],
  ["stun-udp", "stun"],
  ["diameter.tcp", "diameter"],
  ["http-over-tcp", "http"],
  ["http-over-tls", "http"],
  ["ssl", "tls"],
  ["bootp", "dhcp"],
]);

export class LuaDissector extends LuaObject {
  static readonly title = "Dissector";
  readonly dissector: Dissector;

  constructor(dissector: Dissector) {
    super();
    this.dissector = dissector;
  }
}

/** One that Wireshark has and the engine lacks shows its bytes as data. */
function find({ dissectors }: Engine, name: string): Dissector | undefined {
  const found = dissectors.get(name) ?? dissectors.get(OTHER_NAMES.get(name) ?? "");
  return found ?? (DISSECTORS.includes(name) ? dissectors.get("data") : undefined);
}

/** A Dissector, or a Proto that has one. */
export function dissectorArgument(args: Arguments, position: number, caller: string): Dissector {
  const value = args.at(position);
  if (value instanceof LuaDissector) return value.dissector;
  if (!(value instanceof Proto)) return args.refuse(position, `${caller}: must be either Proto or Dissector`);
  return (
    value.dissector ??
    args.refuse(position, `${caller}: a Protocol that does not have a dissector cannot be added to a table`)
  );
}

/**
 * Runs `dissect` on the Tvb, Pinfo and TreeItem that start at `position`. If the packet stops it, the packet is marked,
 * and the script gets an error unless the packet was merely cut short.
 */
export function dissectFor(
  caller: string,
  args: Arguments,
  position: number,
  dissect: (tvb: Tvb, packet: Packet, parent: Item) => number,
): number {
  const { tvb } = args.object(position, LuaTvb);
  const { packet } = args.object(position + 1, Pinfo);
  const { tree } = args.object(position + 2, TreeItem);
  let isMalformed = false;
  const noting = () => {
    try {
      return dissect(tvb, packet, tree);
    } catch (error) {
      isMalformed = !(error instanceof CapturedBoundsError || error instanceof FragmentBoundsError);
      throw error;
    }
  };
  const used = packet.guard(noting, tvb, tree, undefined);
  return isMalformed ? fail(caller, "Malformed frame") : used;
}

/** Wireshark's DNS dissector sees for itself that it is on TCP, where this engine has another for that. */
function forTransport(dissector: Dissector, { transport, engine }: Packet): Dissector {
  return (dissector.name === "dns" && transport === "tcp" && engine.dissectors.get("dns.stream")) || dissector;
}

const call: Method<LuaDissector> = ({ dissector }, args) =>
  dissectFor(
    "Dissector_call",
    args,
    1,
    (tvb, packet, parent) => packet.run(forTransport(dissector, packet), tvb, parent) || packet.callData(tvb, parent),
  );

export const dissectorClass: Installer = defineClass(LuaDissector, {
  statics: {
    get(args) {
      const dissector = find(args.lua.engine, args.text(1));
      return dissector && new LuaDissector(dissector);
    },
    list: ({ lua }) => lua.vm.list([...lua.engine.dissectors.keys()].sort()),
  },
  methods: {
    call,
    __call: call,
    __tostring: ({ dissector }) => encode(dissector.entry.protocol.shortName),
  },
});
