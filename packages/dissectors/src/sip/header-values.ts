// What lies within the headers that have parts of their own.

import { parseBytes } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import { byName, type Span } from "../toolkit/span.ts";
import {
  type AddressFields,
  ASSERTED,
  addAddress,
  CONTACT,
  FROM,
  PATH,
  PREFERRED,
  RECORD_ROUTE,
  ROUTE,
  SERVICE_ROUTE,
  TO,
} from "./addresses.ts";
import { callFields } from "./call-id.ts";
import { sipFields as f } from "./fields.ts";

/** What the headers of a message say that the rest of its dissection needs. */
export class MessageFacts {
  callId = "";
  sequence: number | undefined = undefined;
  sequenceMethod = "";
  contentType: Span | undefined = undefined;
  contentLength: number | undefined = undefined;
  hasToTag = false;
  expires: number | undefined = undefined;
  isWildcardContact = false;
  /** The `expires` parameter of each contact. */
  readonly contacts: (number | undefined)[] = [];
}

export interface Header {
  /** The item that holds all headers, and this one's own. */
  readonly tree: Item;
  readonly item: Item;
  readonly value: Span;
  /** With its name and its line end. */
  readonly whole: Span;
  readonly facts: MessageFacts;
}

type HeaderParser = (header: Header) => void;

/** Adds each `name=value` under its field, and any other as text. */
function addParameters(tree: Item, parameters: readonly Span[], fields: ReadonlyMap<string, Field>): void {
  for (const parameter of parameters.map((each) => each.trim())) {
    const [name, value] = parameter.cut("=");
    const field = fields.get(name.trim().text.toLowerCase());
    if (field === undefined) parameter.addAsText(tree);
    else (value?.trim() ?? name).addTo(tree, field);
    if (field === f.Via_oc) value?.addTo(tree, f.Via_oc_val).markGenerated();
  }
}

function findParameter(parameters: readonly Span[], name: string): Span | undefined {
  return parameters
    .map((each) => each.trim().cut("="))
    .find(([key]) => key.trim().text.toLowerCase() === name)?.[1]
    ?.trim();
}

function party(fields: AddressFields, tagField: Field): HeaderParser {
  return ({ item, value, facts }) => {
    const tag = findParameter(addAddress(item, fields, value), "tag");
    tag?.addTo(item, tagField);
    tag?.addTo(item, f.tag).hide();
    facts.hasToTag ||= tag !== undefined && fields === TO;
  };
}

function addresses(fields: AddressFields, limit?: number): HeaderParser {
  return ({ item, value }) => {
    for (const address of value.split(",").slice(0, limit)) addAddress(item, fields, address);
  };
}

const contact: HeaderParser = ({ item, value, facts }) => {
  facts.isWildcardContact ||= value.text === "*";
  for (const address of value.text === "*" ? [] : value.split(",")) {
    const parameters = addAddress(item, CONTACT, address);
    for (const parameter of parameters) parameter.addTo(item, f.contact_parameter);
    facts.contacts.push(findParameter(parameters, "expires")?.number);
  }
};

const VIA_PARAMETERS = byName<Field>({
  branch: f.Via_branch,
  maddr: f.Via_maddr,
  rport: f.Via_rport,
  received: f.Via_received,
  ttl: f.Via_ttl,
  comp: f.Via_comp,
  "sigcomp-id": f.Via_sigcomp_id,
  oc: f.Via_oc,
  "oc-validity": f.Via_oc_validity,
  "oc-seq": f.Via_oc_seq,
  "oc-algo": f.Via_oc_algo,
  "be-route": f.Via_be_route,
});

const via: HeaderParser = ({ item, value }) => {
  for (const hop of value.split(",")) {
    const [head, ...parameters] = hop.split(";");
    const [transport, sender] = head.split("/").at(2)?.words() ?? [];
    if (sender === undefined) continue;
    transport.addTo(item, f.Via_transport);
    const [host, rest] = sender.text.startsWith("[") ? sender.slice(1).cut("]") : [sender.cut(":")[0], sender];
    host.addTo(item, f.Via_sent_by_address);
    rest?.cut(":")[1]?.addTo(item, f.Via_sent_by_port);
    addParameters(item, parameters, VIA_PARAMETERS);
  }
};

const CREDENTIALS = byName<Field>({
  response: f.auth_digest_response,
  nc: f.auth_nc,
  username: f.auth_username,
  realm: f.auth_realm,
  nonce: f.auth_nonce,
  algorithm: f.auth_algorithm,
  opaque: f.auth_opaque,
  qop: f.auth_qop,
  cnonce: f.auth_cnonce,
  uri: f.auth_uri,
  domain: f.auth_domain,
  stale: f.auth_stale,
  auts: f.auth_auts,
  rspauth: f.auth_rspauth,
  nextnonce: f.auth_nextnonce,
  ik: f.auth_ik,
  ck: f.auth_ck,
});

function authentication(hasScheme: boolean): HeaderParser {
  return ({ tree, item, value, whole }) => {
    whole.addTo(tree, f.auth).hide();
    const [scheme, parameters] = hasScheme ? value.cut(" ") : [undefined, value];
    scheme?.addTo(item, f.auth_scheme);
    addParameters(item, parameters?.split(",") ?? [], CREDENTIALS);
  };
}

const MECHANISM_PARAMETERS = byName<Field>({
  alg: f.sec_mechanism_alg,
  ealg: f.sec_mechanism_ealg,
  prot: f.sec_mechanism_prot,
  "spi-c": f.sec_mechanism_spi_c,
  "spi-s": f.sec_mechanism_spi_s,
  port1: f.sec_mechanism_port1,
  port2: f.sec_mechanism_port2,
  "port-c": f.sec_mechanism_port_c,
  "port-s": f.sec_mechanism_port_s,
});

const mechanisms: HeaderParser = ({ item, value }) => {
  for (const mechanism of value.split(",")) {
    const [name, ...parameters] = mechanism.trim().split(";");
    name.addTo(item, f.sec_mechanism);
    addParameters(item, parameters, MECHANISM_PARAMETERS);
  }
};

const reason: HeaderParser = ({ item, value }) => {
  const [protocol, ...parameters] = value.split(",")[0].split(";");
  if (parameters.length === 0) return;
  protocol.addTo(item, f.reason_protocols);
  const name = protocol.text.toUpperCase();
  findParameter(parameters, "cause")?.addTo(
    item,
    name === "Q.850" ? f.reason_cause_q850 : name === "SIP" ? f.reason_cause_sip : f.reason_cause_other,
  );
  findParameter(parameters, "text")?.cut('"')[1]?.cut('"')[0].addTo(item, f.reason_text);
};

const sessionId: HeaderParser = ({ item, value }) => {
  const [local, ...parameters] = value.split(";");
  const remote = findParameter(parameters, "remote");
  const add = (field: Field<"bytes" | "guid">, span: Span) =>
    /^[\da-f]{32}$/i.test(span.text)
      ? item.addValue(field, span.tvb, span.start, 32, parseBytes(span.text) ?? new Uint8Array(16))
      : undefined;
  const id = add(f.Session_ID_sess_id, local);
  if (remote === undefined) return;
  id?.hide();
  add(f.Session_ID_local_uuid, local);
  add(f.Session_ID_remote_uuid, remote);
};

function inOrder(...fields: readonly Field[]): HeaderParser {
  return ({ item, value }) => {
    for (const [index, word] of value.words().slice(0, fields.length).entries()) word.addTo(item, fields[index]);
  };
}

const sequenceParts = inOrder(f.CSeq_seq, f.CSeq_method);
const ACCESS_PARAMETERS = byName<Field>({ "utran-cell-id-3gpp": f.P_Access_Network_Info_utran_cell_id_3gpp });
const CHARGING_PARAMETERS = byName<Field>({ "icid-value": f.icid_value, "icid-gen-addr": f.icid_gen_addr });

/** By the header's name in lower case. */
export const HEADER_PARSERS = byName<HeaderParser>({
  to: party(TO, f.to_tag),
  from: party(FROM, f.from_tag),
  contact,
  via,
  route: addresses(ROUTE),
  "record-route": addresses(RECORD_ROUTE),
  "service-route": addresses(SERVICE_ROUTE),
  path: addresses(PATH),
  "p-asserted-identity": addresses(ASSERTED, 1),
  "p-preferred-identity": addresses(PREFERRED, 1),
  authorization: authentication(true),
  "proxy-authorization": authentication(true),
  "www-authenticate": authentication(true),
  "proxy-authenticate": authentication(true),
  "authentication-info": authentication(false),
  "security-client": mechanisms,
  "security-server": mechanisms,
  "security-verify": mechanisms,
  reason,
  "session-id": sessionId,
  rack: inOrder(f.RAck_RSeq_seq, f.RAck_CSeq_seq, f.RAck_CSeq_method),
  cseq(header) {
    const [number, method] = header.value.words();
    header.facts.sequence = number?.number;
    header.facts.sequenceMethod = method?.label ?? "";
    sequenceParts(header);
  },
  "call-id"({ tree, value, whole, facts }) {
    facts.callId = value.decoded;
    value.addTo(tree, callFields.call_id_generated, whole).markGenerated();
  },
  "content-type"({ value, facts }) {
    facts.contentType = value;
  },
  "content-length"({ item, value, facts }) {
    facts.contentLength = value.number ?? 0;
    if (value.number === undefined) item.addExpert(f.content_length_invalid);
  },
  expires({ value, facts }) {
    facts.expires = value.number;
  },
  "retry-after"({ item, value }) {
    if (value.number === undefined) item.addExpert(f.retry_after_invalid);
  },
  "p-access-network-info"({ item, value }) {
    const [type, ...parameters] = value.split(";");
    type.addTo(item, f.P_Access_Network_Info_access_type);
    addParameters(item, parameters, ACCESS_PARAMETERS);
  },
  "p-charging-vector": ({ item, value }) => addParameters(item, value.split(";"), CHARGING_PARAMETERS),
  "feature-caps"({ item, value }) {
    for (const part of value.split(";")) part.slice(part.text.startsWith("+") ? 1 : 0).addTo(item, f.feature_cap);
  },
});
