import { booleanPreference } from "@thresher/epan";
import {
  bool,
  bytes,
  defineFields,
  expert,
  type Field,
  type FieldSet,
  framenum,
  relativeTime,
  string,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";

export const fields = defineFields("http", {
  request: bool("Request"),
  response: bool("Response"),
  request_number: uint32("Request number"),
  response_number: uint32("Response number"),
  request_method: string("Request Method", { name: "request.method" }),
  request_uri: string("Request URI", { name: "request.uri" }),
  request_uri_path: string("Request URI Path", { name: "request.uri.path" }),
  request_uri_query: string("Request URI Query", { name: "request.uri.query" }),
  request_uri_query_parameter: string("Request URI Query Parameter", { name: "request.uri.query.parameter" }),
  request_version: string("Request Version", { name: "request.version" }),
  request_full_uri: string("Full request URI", { name: "request.full_uri" }),
  response_version: string("Response Version", { name: "response.version" }),
  response_code: uint16("Status Code", { name: "response.code" }),
  response_code_desc: string("Status Code Description", { name: "response.code.desc" }),
  response_phrase: string("Response Phrase", { name: "response.phrase" }),
  response_for_uri: string("Request URI", { name: "response_for.uri" }),
  request_line: string("Request line", { name: "request.line" }),
  response_line: string("Response line", { name: "response.line" }),
  unknown_header: string("Unknown header"),
  content_length: uint64("Content length"),
  cookie_pair: string("Cookie pair"),
  authbasic: string("Credentials"),
  time: relativeTime("Time since request"),
  request_in: framenum("Request in frame"),
  response_in: framenum("Response in frame"),
  next_request_in: framenum("Next request in frame"),
  next_response_in: framenum("Next response in frame"),
  prev_request_in: framenum("Prev request in frame"),
  prev_response_in: framenum("Prev response in frame"),
  proxy_connect_host: string("Proxy-Connect-Hostname"),
  proxy_connect_port: uint16("Proxy-Connect-Port"),
  chat: expert("chat", "sequence", "Formatted text"),
  tls_port: expert(
    "warning",
    "security",
    "Unencrypted HTTP protocol detected over encrypted port, could indicate a dangerous misconfiguration.",
  ),
});

export const bodyFields = defineFields("http", {
  file_data: string("File Data"),
  chunk_size: uint32("Chunk size"),
  chunk_data: bytes("Chunk data"),
  chunk_boundary: bytes("Chunk boundary"),
  chunked_trailer_part: string("trailer-part"),
  subdissector_failed: expert("note", "malformed", "HTTP body subdissector failed, trying heuristic subdissector"),
  decompression_failed: expert("warning", "undecoded", "Decompression failed"),
  decompression_disabled: expert("chat", "undecoded", "Decompression disabled"),
});

const headerFields = defineFields("http", {
  authorization: string("Authorization"),
  proxy_authenticate: string("Proxy-Authenticate"),
  proxy_authorization: string("Proxy-Authorization"),
  www_authenticate: string("WWW-Authenticate"),
  content_type: string("Content-Type"),
  content_length_header: string("Content-Length"),
  content_encoding: string("Content-Encoding"),
  transfer_encoding: string("Transfer-Encoding"),
  upgrade: string("Upgrade"),
  user_agent: string("User-Agent"),
  host: string("Host"),
  connection: string("Connection"),
  cookie: string("Cookie"),
  accept: string("Accept"),
  referer: string("Referer"),
  accept_language: string("Accept-Language"),
  accept_encoding: string("Accept Encoding"),
  date: string("Date"),
  cache_control: string("Cache-Control"),
  server: string("Server"),
  location: string("Location"),
  sec_websocket_accept: string("Sec-WebSocket-Accept"),
  sec_websocket_extensions: string("Sec-WebSocket-Extensions"),
  sec_websocket_key: string("Sec-WebSocket-Key"),
  sec_websocket_protocol: string("Sec-WebSocket-Protocol"),
  sec_websocket_version: string("Sec-WebSocket-Version"),
  set_cookie: string("Set-Cookie"),
  last_modified: string("Last-Modified"),
  x_forwarded_for: string("X-Forwarded-For"),
  http2_settings: string("HTTP2-Settings"),
});

export const httpFields: readonly FieldSet[] = [fields, bodyFields, headerFields];

/** The headers that have a field of their own, with their names in lower case, by the length of those. */
export const HEADER_FIELDS: (readonly [name: string, field: Field<"string">])[][] = [];
for (const [key, field] of Object.entries(headerFields)) {
  const name = key.replace("_header", "").replaceAll("_", "-");
  HEADER_FIELDS[name.length] = [...(HEADER_FIELDS[name.length] ?? []), [name, field]];
}

export const httpPreferences = {
  desegment_headers: booleanPreference("Whether to reassemble headers that span segments", true),
  desegment_body: booleanPreference("Whether to reassemble bodies that span segments", true),
  dechunk_body: booleanPreference("Whether to join the chunks of a body", true),
  decompress_body: booleanPreference("Whether to decompress bodies", true),
};
