import { bytes, defineFields, expert, string, uint8, uint16, uint32 } from "@thresher/proto-tree";

export const rtspFields = defineFields("rtsp", {
  unknown_transport_type: expert("warning", "undecoded", "Unknown transport type"),
  channel: uint8("Channel", { base: "hex" }),
  content_length: uint32("Content-length", { name: "content-length" }),
  content_type: string("Content-type", { name: "content-type" }),
  data: bytes("Data"),
  length: uint16("Length"),
  magic: uint8("Magic", { base: "hex" }),
  method: string("Method"),
  rdt_feature_level: uint32("RDTFeatureLevel", { name: "rdt-feature-level" }),
  request: string("Request"),
  response: string("Response"),
  session: string("Session"),
  status: uint32("Status"),
  transport: string("Transport"),
  url: string("URL"),
});
