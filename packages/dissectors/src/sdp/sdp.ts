import { defineProtocol, type Protocol } from "@thresher/epan";
import type { Field, Item } from "@thresher/proto-tree";
import { payloadTypeName } from "../rtp/payload-types.ts";
import { parseHost } from "../rtp/setup.ts";
import { callFields } from "../sip/call-id.ts";
import { byName, Span } from "../toolkit/span.ts";
import { addMediaAttribute } from "./attributes.ts";
import { Description } from "./description.ts";
import { sdpFields as f } from "./fields.ts";

/** What SIP says about the message around a description. */
export interface CallContext {
  readonly id: string;
  /** The frame of the request that it accepts. */
  readonly offerFrame: number | undefined;
  readonly isResend: boolean;
}

type LineParser = (item: Item, value: Span, description: Description) => void;

/** A field for each word. The last `repeats` fields take any further words in turn. */
function words(fields: readonly Field[], repeats = 0): LineParser {
  return (item, value) => {
    for (const [index, word] of value.words().entries()) {
      const field = fields[index] ?? fields[fields.length - repeats + ((index - fields.length) % repeats)];
      if (field) word.addTo(item, field);
    }
  };
}

function pair(nameField: Field, valueField: Field): LineParser {
  return (item, value) => {
    const [name, rest] = value.cut(":");
    if (rest) name.addTo(item, nameField);
    rest?.addTo(item, valueField);
  };
}

const networkAndType = words([f.connection_info_network_type, f.connection_info_address_type]);

const connection: LineParser = (item, value, description) => {
  networkAndType(item, value, description);
  const [host, ttl, count] = value.words().at(2)?.split("/") ?? [];
  if (host === undefined) return;
  host.addTo(item, f.connection_info_address);
  ttl?.addTo(item, f.connection_info_ttl);
  count?.addTo(item, f.connection_info_num_addr);
  (description.current ?? description).address = parseHost(host.text);
};

const BANDWIDTHS = byName({
  CT: [" [Conference Total(total bandwidth of all RTP sessions)]", " kb/s"],
  AS: [" [Application Specific (RTP session bandwidth)]", " kb/s"],
  TIAS: [" [Transport Independent Application Specific maximum]", " b/s"],
});

const bandwidth: LineParser = (item, value) => {
  const [modifier, amount] = value.cut(":");
  if (amount === undefined) return;
  const [meaning, unit] = BANDWIDTHS.get(modifier.text) ?? ["", ""];
  modifier.addTo(item, f.bandwidth_modifier).appendText(meaning);
  amount.addTo(item, f.bandwidth_value).appendText(unit);
};

const media: LineParser = (item, value, description) => {
  const [type, ports, protocol, ...formats] = value.words();
  const [port, count] = ports?.cut("/") ?? [];
  description.begin(port?.number ?? 0, protocol?.text ?? "");
  type?.addTo(item, f.media_media);
  const portText = port?.addTo(item, f.media_port_string);
  if (port?.number !== undefined) {
    portText?.hide();
    port.addTo(item, f.media_port);
  }
  count?.addTo(item, f.media_portcount);
  protocol?.addTo(item, f.media_proto);
  for (const format of formats) {
    if (format.number === undefined || !protocol.text.includes("RTP/")) format.addTo(item, f.media_format);
    else item.addValue(f.media_format, format.tvb, format.start, format.length, payloadTypeName(format.number));
  }
};

type Line = readonly [field: Field, parser?: LineParser];

/** By the letter before the equals sign. */
const SESSION_LINES = byName<Line>({
  v: [f.version],
  o: [
    f.owner,
    words([
      f.owner_username,
      f.owner_sessionid,
      f.owner_version,
      f.owner_network_type,
      f.owner_address_type,
      f.owner_address,
    ]),
  ],
  s: [f.session_name],
  i: [f.session_info],
  u: [f.uri],
  e: [f.email],
  p: [f.phone],
  c: [f.connection_info, connection],
  b: [f.bandwidth, bandwidth],
  t: [f.time, words([f.time_start, f.time_stop])],
  r: [f.repeat_time, words([f.repeat_time_interval, f.repeat_time_duration, f.repeat_time_offset], 1)],
  z: [f.timezone, words([f.timezone_time, f.timezone_offset], 2)],
  k: [f.encryption_key, pair(f.encryption_key_type, f.encryption_key_data)],
  a: [f.session_attr, pair(f.session_attr_field, f.session_attr_value)],
  m: [f.media, media],
});
const MEDIA_LINES = byName<Line>({
  i: [f.media_title],
  a: [f.media_attr, (item, value, { current }) => current && addMediaAttribute(item, value, current)],
});

function addLine(tree: Item, line: Span, description: Description): void {
  const [letter, sign] = line.text;
  const [field, parse] = (description.current && MEDIA_LINES.get(letter)) ?? SESSION_LINES.get(letter) ?? [];
  if (sign !== "=") line.addTo(tree, f.invalid).addExpert(f.invalid_line_no_equal);
  else if (field === undefined) line.addTo(tree, f.unknown);
  else {
    const item = line.slice(2).addTo(tree, field, line);
    parse?.(item, line.slice(2), description);
  }
}

/** Session Description Protocol, RFC 8866. */
export const sdp: Protocol = defineProtocol({
  name: "sdp",
  title: "Session Description Protocol",
  layer: "application",
  fields: f,
  on: { media_type: "application/sdp" },
  dissect(tvb, packet, parent, context: { readonly call?: CallContext } | undefined) {
    packet.protocolColumn.append("/SDP");
    const tree = parent.addProtocol(sdp, tvb);
    const description = new Description();
    for (const [line] of Span.of(tvb).lines()) {
      if (line.length < 2) {
        tree.add(f.data, tvb, line.start);
        break;
      }
      addLine(tree, line, description);
    }
    const call = context?.call;
    if (!call?.isResend)
      description.setUp(packet, {
        method: "SDP",
        frame: call?.offerFrame ?? packet.number,
        callIds: call && [call.id],
      });
    for (const id of description.callIds(packet, call?.id)) tree.addGenerated(callFields.call_id_generated, tvb, id);
    return tvb.capturedLength;
  },
});
