// The attributes of a media line.

import { escapeText } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import { byName, type Span } from "../toolkit/span.ts";
import type { Media } from "./description.ts";
import { sdpFields as f } from "./fields.ts";

type AttributeParser = (item: Item, value: Span, media: Media) => void;

const rtpMap: AttributeParser = (item, value, { formats }) => {
  const [type, encoding] = value.words();
  if (encoding === undefined) return;
  const [name, rate] = encoding.split("/");
  type.addTo(item, f.media_format);
  name.addTo(item, f.mime_type);
  const rateItem = rate?.addTo(item, f.sample_rate);
  if (name.text === "G722" && rate?.number === 8000)
    rateItem?.appendText(" (RTP clock rate is 8kHz, actual sampling rate is 16kHz)");
  if (rate?.number === undefined) rateItem?.addExpert(f.invalid_sample_rate);
  if (type.number !== undefined && type.number < 128)
    formats.set(type.number, { name: name.text, clockRate: rate?.number ?? 0 });
};

/** By encoding and parameter. */
const FORMAT_PARAMETERS = byName<Field>({
  "h264 packetization-mode": f.fmtp_h264_packetization_mode,
  "mp4v-es profile-level-id": f.fmtp_profile_level_id,
  "h263-1998 profile": f.fmtp_h263profile,
  "h263-2000 profile": f.fmtp_h263profile,
  "h263-1998 level": f.fmtp_h263level,
  "h263-2000 level": f.fmtp_h263level,
});

const formatParameters: AttributeParser = (item, value, { formats }) => {
  const [type, parameters] = value.trimStart().cut(" ");
  if (parameters === undefined) return;
  const name = formats.get(type.number ?? -1)?.name;
  type.addTo(item, f.media_format).appendText(() => (name ? ` [${escapeText(name)}]` : ""));
  for (const parameter of parameters.split(";").map((each) => each.trimStart())) {
    const parameterItem = parameter.addTo(item, f.fmtp_parameter);
    const [key, setting] = parameter.cut("=");
    const field = FORMAT_PARAMETERS.get(`${name?.toLowerCase()} ${key.text}`);
    if (field) setting?.addTo(parameterItem, field).markGenerated();
  }
};

const CANDIDATE_PARTS = [
  f.ice_candidate_foundation,
  f.ice_candidate_componentid,
  f.ice_candidate_transport,
  f.ice_candidate_priority,
  f.ice_candidate_address,
  f.ice_candidate_port,
];
const CANDIDATE_TYPES = byName({ host: "Host", srflx: "Server reflexive", prflx: "Peer reflexive", relay: "Relayed" });

const candidate: AttributeParser = (item, value) => {
  const words = value.words();
  for (const [index, field] of CANDIDATE_PARTS.entries()) words[index]?.addTo(item, field);
  const type = words.at(7);
  const kind = CANDIDATE_TYPES.get(type?.text ?? "");
  type?.addTo(item, f.ice_candidate_type).appendText(kind ? ` (${kind} candidate)` : "");
};

/** The bytes of the authentication tag, by suite. All have a key of 16 bytes and a salt of 14. RFC 4568. */
const SUITES = byName({ AES_CM_128_HMAC_SHA1_80: 10, AES_CM_128_HMAC_SHA1_32: 4, F8_128_HMAC_SHA1_80: 10 });
const KEY_BYTES = 16;
const SALT_BYTES = 14;

function decodeBase64(text: string): Uint8Array {
  const digits = /^[\w+/]*/.exec(text)?.[0].replaceAll("_", "") ?? "";
  return Uint8Array.from(atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits), (character) =>
    character.charCodeAt(0),
  );
}

const crypto: AttributeParser = (item, value, media) => {
  const [tag, suite, keys] = value.words();
  if (keys === undefined) return;
  tag.addTo(item, f.crypto_tag);
  suite.addTo(item, f.crypto_crypto_suite);
  const { tvb } = value;
  const list = item.addText(tvb, keys.start, keys.length, "Key parameters");
  const [key, ...options] = keys.cut("inline:")[1]?.split("|") ?? [];
  if (key === undefined) return;
  const tagBytes = SUITES.get(suite.text);
  const secret = decodeBase64(key.text);
  if (tagBytes === undefined || secret.length < KEY_BYTES + SALT_BYTES)
    list.addValue(f.key_and_salt, tvb, keys.start, secret.length, secret);
  else {
    list.add(f.key_and_salt, tvb, key.start, key.length);
    list.addValue(f.crypto_master_key, tvb, keys.start, KEY_BYTES, secret.subarray(0, KEY_BYTES));
    list.addValue(
      f.crypto_master_salt,
      tvb,
      keys.start + KEY_BYTES,
      SALT_BYTES,
      secret.subarray(KEY_BYTES, KEY_BYTES + SALT_BYTES),
    );
  }
  let indexBytes = 0;
  for (const [first, length] of options.map((option) => option.cut(":"))) {
    first.addTo(list, length ? f.crypto_mki_valu : f.crypto_lifetime);
    length?.addTo(list, f.crypto_mki_length);
    indexBytes = length?.number ?? indexBytes;
  }
  if (tagBytes !== undefined) media.protection ??= { tagBytes, indexBytes };
};

const PARSERS = byName<AttributeParser>({
  rtpmap: rtpMap,
  fmtp: formatParameters,
  candidate,
  crypto,
  path: () => {},
  rtcp(item, value, media) {
    value.addTo(item, f.media_attribute_value);
    media.controlPort = value.words().at(0)?.number;
  },
});

export function addMediaAttribute(item: Item, attribute: Span, media: Media): void {
  const [name, value] = attribute.cut(":");
  if (name.text === "rtcp-mux") media.controlPort = media.port;
  if (value === undefined) return;
  name.addTo(item, f.media_attribute_field);
  const parse = PARSERS.get(name.text.toLowerCase());
  if (parse) parse(item, value, media);
  else value.addTo(item, f.media_attribute_value);
}
