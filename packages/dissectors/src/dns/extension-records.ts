import { escapeText, formatIPv4, formatIPv6 } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  type Field,
  ipv4,
  ipv6,
  none,
  string,
  uint8,
  uint16,
} from "@thresher/proto-tree";
import { decodeString } from "@thresher/tvbuff";
import { addDomainName } from "../toolkit/domain-name.ts";
import {
  ALGORITHM_NAMES,
  EDNS_OPTION_NAMES,
  EXTENDED_ERROR_NAMES,
  FAMILY_NAMES,
  SERVICE_PARAMETER_NAMES,
} from "./names.ts";
import { addShortAddress, type RecordReader } from "./record-data.ts";

export const extensionRecordFields = defineFields("dns", {
  opt: none("Option"),
  opt_code: uint16("Option Code", { name: "opt.code", names: EDNS_OPTION_NAMES }),
  opt_len: uint16("Option Length", { name: "opt.len" }),
  opt_data: bytes("Option Data", { name: "opt.data" }),
  opt_dau: uint8("DAU", { name: "opt.dau", names: ALGORITHM_NAMES }),
  opt_dhu: uint8("DHU", {
    name: "opt.dhu",
    names: { 0: "Reserved digest", 1: "SHA-1", 2: "SHA-256", 3: "GOST R 34.11-94", 4: "SHA-384" },
  }),
  opt_n3u: uint8("N3U", { name: "opt.n3u", names: { 0: "Reserved", 1: "SHA-1" } }),
  opt_client_family: uint16("Family", { name: "opt.client.family", names: FAMILY_NAMES }),
  opt_client_netmask: uint8("Source Netmask", { name: "opt.client.netmask" }),
  opt_client_scope: uint8("Scope Netmask", { name: "opt.client.scope" }),
  opt_client_addr: bytes("Client Subnet", { name: "opt.client.addr" }),
  opt_client_addr4: ipv4("Client Subnet", { name: "opt.client.addr4" }),
  opt_client_addr6: ipv6("Client Subnet", { name: "opt.client.addr6" }),
  opt_cookie_client: bytes("Client Cookie", { name: "opt.cookie.client" }),
  opt_cookie_server: bytes("Server Cookie", { name: "opt.cookie.server" }),
  opt_edns_tcp_keepalive_timeout: uint16("Timeout", { name: "opt.edns_tcp_keepalive.timeout" }),
  opt_padding: bytes("Padding", { name: "opt.padding" }),
  opt_chain_fqdn: string("Closest Trust Point", { name: "opt.chain.fqdn" }),
  opt_ext_error_info_code: uint16("Info Code", { name: "opt.ext_error.info_code", ranges: EXTENDED_ERROR_NAMES }),
  opt_ext_error_extra_text: string("Extra Text", { name: "opt.ext_error.extra_text" }),
  svcb_svcpriority: uint16("SvcPriority", { name: "svcb.svcpriority" }),
  svcb_targetname: string("TargetName", { name: "svcb.targetname" }),
  parameter: none("SvcParam", { name: "svcb.svcparam" }),
  key: uint16("SvcParamKey", { name: "svcb.svcparam.key", names: SERVICE_PARAMETER_NAMES }),
  length: uint16("SvcParamValue length", { name: "svcb.svcparam.value.length" }),
  value: bytes("SvcParamValue", { name: "svcb.svcparam.value" }),
  mandatory: uint16("Mandatory key", { name: "svcb.svcparam.mandatory.key", names: SERVICE_PARAMETER_NAMES }),
  alpnLength: uint8("ALPN length", { name: "svcb.svcparam.alpn.length" }),
  alpn: string("ALPN", { name: "svcb.svcparam.alpn" }),
  port: uint16("Port", { name: "svcb.svcparam.port" }),
  ipv4Hint: ipv4("IP", { name: "svcb.svcparam.ipv4hint.ip" }),
  ipv6Hint: ipv6("IP", { name: "svcb.svcparam.ipv6hint.ip" }),
  ech: bytes("ECHConfig", { name: "svcb.svcparam.echconfig" }),
  odoh: bytes("ODoHConfig", { name: "svcb.svcparam.odohconfig" }),
});
const f = extensionRecordFields;

/** Calls `read` until the cursor's buffer is used up. */
function each<T>(cursor: Cursor, read: () => T): T[] {
  const values: T[] = [];
  while (cursor.remaining > 0) values.push(read());
  return values;
}

/** The cursor's buffer is the option's data. */
const EDNS_OPTIONS: Readonly<Record<number, (cursor: Cursor) => unknown>> = {
  5: (cursor) => each(cursor, () => cursor.add(f.opt_dau)),
  6: (cursor) => each(cursor, () => cursor.add(f.opt_dhu)),
  7: (cursor) => each(cursor, () => cursor.add(f.opt_n3u)),
  8(cursor) {
    const family = cursor.read(f.opt_client_family);
    cursor.addEach(f.opt_client_netmask, f.opt_client_scope);
    addShortAddress(
      cursor,
      cursor.remaining,
      [f.opt_client_addr, f.opt_client_addr4, f.opt_client_addr6][family] ?? f.opt_client_addr,
    );
  },
  10: (cursor) => cursor.add(f.opt_cookie_client, 8) && cursor.add(f.opt_cookie_server),
  11: (cursor) => cursor.remaining === 2 && cursor.add(f.opt_edns_tcp_keepalive_timeout),
  12: (cursor) => cursor.add(f.opt_padding),
  13: (cursor) => cursor.remaining > 0 && cursor.add(f.opt_chain_fqdn),
  15: (cursor) =>
    cursor.addEach(f.opt_ext_error_info_code).remaining > 0 &&
    cursor.add(f.opt_ext_error_extra_text, undefined, "utf-8"),
};

const parameterName = (key: number) => SERVICE_PARAMETER_NAMES[key] ?? `key${key}`;

/** Each returns the values that the parameter's label lists. */
const SERVICE_PARAMETERS: Readonly<Record<number, (cursor: Cursor) => readonly (string | number)[]>> = {
  0: (cursor) => each(cursor, () => parameterName(cursor.read(f.mandatory))),
  1: (cursor) => each(cursor, () => escapeText(cursor.read(f.alpn, cursor.read(f.alpnLength)))),
  2: () => [],
  3: (cursor) => [cursor.read(f.port)],
  4: (cursor) => each(cursor, () => formatIPv4(cursor.read(f.ipv4Hint))),
  5: (cursor) => addBase64(cursor, f.ech),
  6: (cursor) => each(cursor, () => formatIPv6(cursor.read(f.ipv6Hint))),
  32769: (cursor) => addBase64(cursor, f.odoh),
};

function addBase64(cursor: Cursor, field: Field<"bytes">): string[] {
  const text = Buffer.from(cursor.tvb.bytes()).toString("base64");
  cursor.add(field).setValueText(text);
  return [text];
}

/** RFC 9460. */
const serviceBinding: RecordReader = ({ cursor, end }) => {
  addDomainName(cursor.addEach(f.svcb_svcpriority), f.svcb_targetname);
  while (cursor.offset < end) {
    cursor.subtree(f.parameter, (item) => {
      const [key, length] = [cursor.read(f.key), cursor.read(f.length)];
      const value = item.cursor(cursor.tvb.subset(cursor.offset, length));
      const values =
        SERVICE_PARAMETERS[key]?.(value) ??
        (length > 0 ? [escapeText(decodeString(value.read(f.value, length), "ascii"))] : []);
      item.appendText(`: ${parameterName(key)}${values.length > 0 ? "=" : ""}${values}`);
      cursor.skip(length);
    });
  }
  return undefined;
};

export const EXTENSION_RECORDS: Readonly<Record<number, RecordReader>> = {
  /** The options of EDNS, RFC 6891. */
  41({ cursor, end }) {
    while (cursor.offset < end) {
      cursor.subtree(f.opt, (item) => {
        const [code, length] = [cursor.read(f.opt_code), cursor.read(f.opt_len)];
        item.appendText(() => `: ${EDNS_OPTION_NAMES[code] ?? `Unknown (${code})`}`);
        cursor.add(f.opt_data, length);
        EDNS_OPTIONS[code]?.(item.cursor(cursor.tvb.subset(cursor.offset - length, length)));
      });
    }
    return undefined;
  },
  64: serviceBinding,
  65: serviceBinding,
};
