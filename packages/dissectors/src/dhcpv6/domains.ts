// Domain names in options, RFC 8415 section 10, and the client's own name, RFC 4704.
import { type Cursor, defineFields, expert, type Field, flag, string, uint8, uint16 } from "@thresher/proto-tree";

const MAX_LABEL_BYTES = 63;
const SERVER_UPDATES = 1;
const OVERRIDDEN = 2;
const NO_UPDATES = 4;
const SERVER_MESSAGES = [2, 7];

export const domainFields = defineFields("dhcpv6", {
  client_fqdn_flags: uint8("Flags", { base: "hex" }),
  clientN: flag("N bit", 0x4, {
    name: "clientfqdn.client.n",
    states: ["Server SHOULD NOT perform PTR RR updates", "Server SHOULD perform PTR RR updates"],
  }),
  clientS: flag("S bit", 0x1, {
    name: "clientfqdn.client.s",
    states: ["Server SHOULD perform AAAA RR updates", "Server SHOULD NOT perform AAAA RR updates"],
  }),
  serverN: flag("N bit", 0x4, {
    name: "clientfqdn.server.n",
    states: ["Server SHOULD NOT perform PTR RR updates", "Server SHOULD perform PTR RR updates"],
  }),
  serverO: flag("O bit", 0x2, {
    name: "clientfqdn.server.o",
    states: ["Server HAS overridden client's S bit preference", "Server HAS NOT overridden client's S bit preference"],
  }),
  serverS: flag("S bit", 0x1, {
    name: "clientfqdn.server.s",
    states: ["Server SHOULD perform AAAA RR updates", "Server SHOULD NOT perform AAAA RR updates"],
  }),
  client_domain: string("Client Domain Name"),
  tld: string("Top Level Domain name (TLD)"),
  domain_field_len: uint16("Empty domain name - field length"),
  bogus_label_length: uint8("Non-DNS encoded name. Label length exceeds 63"),
  isTld: expert("warning", "comment", "WARNING: TLDs are rarely resolvable ", "expert.tld_lookup"),
  notEncoded: expert(
    "error",
    "protocol",
    "ERROR: This name is not a DNS record encoded",
    "expert.name_not_dns_encoded",
  ),
});
const f = domainFields;

/** Adds names until the value ends. The last may lack its root, and is then partial. */
export function addDomains(cursor: Cursor, field: Field<"string">): void {
  const { tree, tvb } = cursor;
  while (cursor.remaining > 0) {
    const labels: string[] = [];
    let end = cursor.offset;
    for (; end < tvb.reportedLength && tvb.uint8(end) !== 0; end += 1 + tvb.uint8(end)) {
      if (tvb.uint8(end) > MAX_LABEL_BYTES)
        return void tree.add(f.bogus_label_length, tvb, end).addExpertItem(f.notEncoded, tvb, end, 1);
      labels.push(tvb.string(end + 1, tvb.uint8(end)));
    }
    const name = labels.join(".");
    const at = cursor.offset;
    if (end >= tvb.reportedLength) {
      const item = cursor.addValue(field, end - at, name);
      item.setText(() =>
        item.label.replace(
          field.title,
          labels.length > 1 ? "Multi-part partially qualified Domain Name" : "Partial domain name",
        ),
      );
    } else if (labels.length === 1)
      cursor.addValue(f.tld, end + 1 - at, `${name}.`).addExpertItem(f.isTld, tvb, at, end + 1 - at);
    else cursor.addValue(field, end + 1 - at, `${name}.`);
  }
}

function describeFlags(flags: number, fromServer: boolean): string {
  if (!fromServer) {
    if (flags & NO_UPDATES) return "CLIENT prefers that the server not perform *any* DNS updates";
    return flags & SERVER_UPDATES
      ? "CLIENT wants SERVER to update both its AAAA and PTR RRs"
      : "CLIENT wants to update its AAAA RRs and SERVER to update its PTR RRs";
  }
  const duty =
    flags & NO_UPDATES
      ? "CLIENT SHALL update AAAA RRs; SERVER SHALL NOT perform any DNS updates"
      : flags & SERVER_UPDATES
        ? "SERVER SHALL update both AAAA and PTR RRs"
        : "CLIENT SHALL update AAAA RRs; SERVER SHALL update PTR RRs";
  return flags & OVERRIDDEN ? `${duty}]\n[Server has overridden the client's S bit` : duty;
}

export function addClientName(cursor: Cursor, messageType: number): void {
  const { tree, tvb } = cursor;
  const fromServer = SERVER_MESSAGES.includes(messageType);
  cursor
    .addBitmask(f.client_fqdn_flags, fromServer ? [f.serverN, f.serverO, f.serverS] : [f.clientN, f.clientS], {
      summary: "none",
    })
    .appendText(() => `  [${describeFlags(tvb.uint8(0), fromServer)}]`);
  if (cursor.remaining > 0) addDomains(cursor, f.client_domain);
  // tshark points at the option's length, two bytes before its value.
  else
    tree
      .addValue(f.domain_field_len, tvb, -2, 2, 0)
      .setText("Empty domain field: the client requests the server to provide a domain name");
}
