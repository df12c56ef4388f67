import type { Flow } from "@thresher/conversation";
import type { Packet } from "@thresher/epan";
import { Address } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, equality, type Installer, VALUE } from "../../binding/define.ts";
import { numbered, words } from "../../tables/words.ts";
import { LuaObject, type LuaValue } from "../../vm/values.ts";
import { dissectorArgument } from "../protocol/dissector.ts";
import { Proto } from "../protocol/proto.ts";
import { LuaAddress } from "./address.ts";

/** By the numbers of `pinfo.port_type` and `convtypes`. */
export const TRANSPORTS = ["", ...words("sctp tcp udp dccp ipx ncp exchg ddp sbccs idp tipc usb i2c ibqp bluetooth")];

const NO_ADDRESS = new Address("bytes", new Uint8Array(0));
const scriptData = defineState(() => new Map<Proto, LuaValue>(), 256);

export class Conversation extends LuaObject {
  static readonly title = "Conversation";
  readonly flow: Flow;

  constructor(flow: Flow) {
    super();
    this.flow = flow;
  }
}

/** The transport's flow or, below one, a flow between the two addresses. */
export function conversationOf(packet: Packet, creates: boolean): Conversation | undefined {
  const { transport, source = NO_ADDRESS, destination = NO_ADDRESS, sourcePort, destinationPort, number } = packet;
  const flow =
    packet.flow ??
    packet.session.flows[creates ? "obtain" : "find"](
      transport,
      source,
      sourcePort,
      destination,
      destinationPort,
      number,
    );
  return flow && new Conversation(flow);
}

/** From the flow's start, so that a second pass uses the dissector on its earlier frames too. */
export function claimFlow(flow: Flow, args: Arguments, position: number): void {
  flow.dissector = dissectorArgument(args, position, "Conversation").name;
  flow.dissectorFrom = 0;
}

function find(args: Arguments): Conversation | undefined {
  const { flows } = args.lua.frame().packet.session;
  const [frameNumber, transport] = [args.integer(1), TRANSPORTS[args.integer(2)] ?? `${args.integer(2)}`];
  const addressAt = (position: number) => (args.has(position) ? args.object(position, LuaAddress).address : undefined);
  const portAt = (position: number) => (args.has(position) ? args.integer(position) : undefined);
  const [source = NO_ADDRESS, sourcePort = 0, destination, destinationPort] = [
    addressAt(3),
    portAt(4),
    addressAt(5),
    portAt(6),
  ];
  let flow = flows.find(transport, source, sourcePort, destination ?? NO_ADDRESS, destinationPort ?? 0, frameNumber);
  if (flow === undefined && args.boolean(7)) {
    // The second endpoint may be left open, and is then the one that sends first.
    flow =
      destination && destinationPort !== undefined
        ? flows.obtain(transport, source, sourcePort, destination, destinationPort, frameNumber)
        : flows.expect({
            transport,
            source: destination,
            sourcePort: destinationPort,
            destination: source,
            destinationPort: sourcePort,
            frameNumber,
          });
  }
  return flow && new Conversation(flow);
}

const classItself = defineClass(Conversation, {
  statics: {
    find,
    find_by_id(args) {
      const { flows } = args.lua.frame().packet.session;
      const id = args.integer(3) >>> 0;
      const search = args.boolean(4) ? "obtain" : "find";
      const address = Address.text(String(id));
      const flow = flows[search](`id ${args.integer(2)}`, address, 0, address, 0, args.integer(1));
      return flow && new Conversation(flow);
    },
    find_from_pinfo: (args) => conversationOf(args.lua.frame().packet, args.boolean(2)),
  },
  methods: {
    __index: ({ flow }, args) => flow.peek(scriptData)?.get(args.object(1, Proto)),
    __newindex({ flow }, args) {
      if (args.at(1) === "dissector") claimFlow(flow, args, VALUE);
      else flow.state(scriptData).set(args.object(1, Proto), args.at(VALUE));
    },
    __tostring: ({ flow }) => `Conversation (${flow.transport || "addresses"}, from frame ${flow.firstFrame})`,
  },
  operators: equality(Conversation, (a, b) => a.flow === b.flow),
});

export const conversationClass: Installer = (lua) => {
  classItself(lua);
  lua.vm.globals.set("convtypes", lua.vm.table(numbered(`NONE${TRANSPORTS.join(" ").toUpperCase()}`)));
};
