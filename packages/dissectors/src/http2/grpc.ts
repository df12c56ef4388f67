import { booleanPreference, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { bytes, defineFields, expert, type Item, uint8, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { decodeContent } from "../http/body.ts";
import type { StreamedContext } from "./body.ts";

const HEADER_LENGTH = 5;
const COMPRESSED = 0x01;
const TYPES = ["application/grpc", "application/grpc+proto", "application/grpc+json"];

const f = defineFields("grpc", {
  frame_type: uint8("Frame Type", { mask: 0x80, names: { 0: "Data", 1: "Trailer" } }),
  compressed_flag: uint8("Compressed Flag", { mask: 0x1, names: { 0: "Not Compressed", 1: "Compressed" } }),
  message_length: uint32("Message Length"),
  message_data: bytes("Message Data"),
  body_decompression_failed: expert("warning", "undecoded", "Body decompression failed"),
});
const preferences = {
  detect_json_automatically: booleanPreference("Whether a message in braces is JSON, whatever its content type", true),
};

/** What the `grpc_message_type` table passes with a message. */
export interface CallContext {
  readonly type: string;
  readonly parameters: string;
  /** Such as `/package.Service/Method`. */
  readonly method: string;
  readonly isRequest: boolean;
}

/** gRPC's messages over HTTP/2. */
export const grpc: Protocol = defineProtocol({
  name: "grpc",
  title: "GRPC Message",
  fields: f,
  preferences,
  tables: { grpc_message_type: { title: "gRPC message type", keys: "string" } },
  on: { streaming_content_type: TYPES },
  dissect(tvb, packet, parent, context: StreamedContext) {
    for (let offset = 0; offset < tvb.reportedLength; ) {
      const available = tvb.reportedLength - offset;
      const length = available < HEADER_LENGTH ? undefined : HEADER_LENGTH + tvb.uint32(offset + 1);
      if (length === undefined || length > available) {
        packet.requestMore(offset, length && length - available);
        break;
      }
      addMessage(tvb.subset(offset, length), packet, parent, context);
      offset += length;
    }
    return tvb.capturedLength;
  },
});

function decompressed(stored: Tvb, tree: Item, packet: Packet, encoding = "identity"): Tvb | undefined {
  const item = tree.addText(
    stored,
    0,
    undefined,
    `Message-encoded entity body (${escapeText(encoding)}): ${stored.capturedLength} bytes`,
  );
  const plain = decodeContent(encoding, stored.bytes());
  if (plain === undefined) item.addExpert(f.body_decompression_failed).add(f.message_data, stored, 0);
  else item.appendText(` -> ${plain.length} bytes`);
  return plain && packet.addSource("Uncompressed entity body", plain);
}

function addMessage(
  tvb: Tvb,
  packet: Packet,
  parent: Item,
  { type, parameters, path, headers }: StreamedContext,
): void {
  const isRequest = headers[":path"] !== undefined;
  packet.protocolColumn.set("GRPC");
  packet.info.append(" (GRPC)");
  const tree = parent.addProtocol(grpc, tvb);
  if (path !== undefined) tree.appendText(() => `: ${escapeText(path)}, ${isRequest ? "Request" : "Response"}`);
  tree.cursor(tvb).addFlags([f.frame_type, f.compressed_flag], 1).add(f.message_length);
  const stored = tvb.from(HEADER_LENGTH);
  if (stored.reportedLength === 0) return;
  const data = tvb.uint8(0) & COMPRESSED ? decompressed(stored, tree, packet, headers["grpc-encoding"]) : stored;
  if (data === undefined) return;
  tree.add(f.message_data, data, 0).setValueText(`${data.capturedLength} bytes`);
  const isJson =
    packet.preference(preferences.detect_json_automatically) &&
    data.equals(0, "{") &&
    data.equals(data.capturedLength - 1, "}");
  const context: CallContext = {
    type: isJson ? "application/grpc+json" : type,
    parameters,
    method: path ?? "",
    isRequest,
  };
  packet.guard(
    (message) => packet.tryTable("grpc_message_type", context.type, message, parent, context),
    data,
    parent,
    undefined,
  );
}
