import {
  defineProtocol,
  type Engine,
  type Files,
  type Packet,
  type Protocol,
  parseRanges,
  tablePreference,
} from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import type { CallContext } from "../http2/grpc.ts";
import { type MediaContext, parameterOf } from "../media/context.ts";
import { MessageReader, messageFields, messagePreferences } from "./message.ts";
import { loadSchema, type Schema } from "./schema.ts";
import { valueFields } from "./values.ts";

const searchPaths = tablePreference(
  "The folders of .proto files",
  '"FOLDER","TRUE or FALSE: load all its files"',
  ([folder, all, ...more]) =>
    folder && /^(true|false)$/i.test(all ?? "") && more.length === 0
      ? { folder, loadsAll: /true/i.test(all) }
      : undefined,
);
const udpTypes = tablePreference("The message types on UDP ports", '"PORTS","MESSAGE TYPE"', ([ports, type]) => {
  const ranges = parseRanges(ports, 0xffff);
  return ranges && type !== undefined ? { ranges, type } : undefined;
});

const schemaState = defineState<Schema | undefined>(() => undefined);

/** Protocol Buffers, in gRPC calls, in bodies and on UDP ports. */
const protobuf: Protocol = defineProtocol({
  name: "protobuf",
  title: "Protocol Buffers",
  shortName: "ProtoBuf",
  layer: "application",
  fields: [messageFields, valueFields],
  preferences: {
    ...messagePreferences,
    "uat:protobuf_search_paths": searchPaths,
    "uat:protobuf_udp_message_types": udpTypes,
  },
  load,
  on: { "udp.port": [] },
  dissect: dissectDatagram,
  dissectors: {
    "protobuf-call": {
      on: { grpc_message_type: ["application/grpc", "application/grpc+proto"] },
      dissect: dissectCall,
    },
    "protobuf-body": { on: { media_type: ["application/x-protobuf", "application/protobuf"] }, dissect: dissectBody },
  },
});

async function load(engine: Engine, files: Files): Promise<void> {
  const paths = engine.preference(searchPaths);
  if (paths.length > 0) engine.loaded.set(schemaState, await loadSchema(files, paths));
  for (const [low, high] of engine.preference(udpTypes).flatMap(({ ranges }) => ranges))
    engine.decodeAs(
      "udp.port",
      Array.from({ length: high - low + 1 }, (_, i) => low + i),
      "protobuf",
    );
}

const schemaOf = ({ engine }: Packet) => engine.loaded.get(schemaState);

function dissectDatagram(tvb: Tvb, packet: Packet, parent: Item): number {
  const port = Number(packet.matchedKey);
  const row = packet
    .preference(udpTypes)
    .find(({ ranges }) => ranges.some(([low, high]) => port >= low && port <= high));
  const type = schemaOf(packet)?.messages.get(row?.type ?? "");
  packet.setProtocol(type ? `PB(${type.name})` : "PROTOBUF");
  new MessageReader(packet, schemaOf(packet), true).addMessage(parent.addProtocol(protobuf, tvb), tvb, type);
  return tvb.capturedLength;
}

function addCarried(tvb: Tvb, packet: Packet, tree: Item, typeName = ""): number {
  const type = schemaOf(packet)?.messages.get(typeName);
  packet.info.append(type ? ` (PROTOBUF) ${type.name}` : " (PROTOBUF)");
  new MessageReader(packet, schemaOf(packet), false).addMessage(tree, tvb, type);
  return tvb.capturedLength;
}

function dissectCall(tvb: Tvb, packet: Packet, parent: Item, { method, isRequest }: CallContext): number {
  const tree = parent
    .addProtocol(protobuf, tvb)
    .appendText(() => `: ${escapeText(method)},${isRequest ? "request" : "response"}`);
  return addCarried(tvb, packet, tree, schemaOf(packet)?.methods.get(method)?.[isRequest ? 0 : 1]);
}

function dissectBody(tvb: Tvb, packet: Packet, parent: Item, context: MediaContext): number {
  return addCarried(
    tvb,
    packet,
    parent.addProtocol(protobuf, tvb),
    parameterOf(context, "messagetype") ?? parameterOf(context, "proto"),
  );
}

export const protobufProtocols: readonly Protocol[] = [protobuf];
