import {
  absoluteTime,
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  flag,
  ipv4,
  ipv6,
  none,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { Tvb } from "@thresher/tvbuff";
import { zeroPadded } from "../toolkit/addresses.ts";
import { addDomainName } from "../toolkit/domain-name.ts";
import { recordFields } from "./fields.ts";
import { ALGORITHM_NAMES, REPLY_CODE_NAMES, TYPE_DESCRIPTIONS } from "./names.ts";
import { addSeconds, layout, type RecordData, type RecordReader } from "./record-data.ts";

const BASE32_HEX = "0123456789abcdefghijklmnopqrstuv";
const RSA_MD5 = 1;

export const securityRecordFields = defineFields("dns", {
  rrsig_type_covered: uint16("Type Covered", { name: "rrsig.type_covered", names: TYPE_DESCRIPTIONS }),
  rrsig_algorithm: uint8("Algorithm", { name: "rrsig.algorithm", names: ALGORITHM_NAMES }),
  rrsig_labels: uint8("Labels", { name: "rrsig.labels" }),
  rrsig_original_ttl: uint32("Original TTL", { name: "rrsig.original_ttl" }),
  rrsig_signature_expiration: absoluteTime("Signature Expiration", {
    name: "rrsig.signature_expiration",
    encoding: "secs",
  }),
  rrsig_signature_inception: absoluteTime("Signature Inception", {
    name: "rrsig.signature_inception",
    encoding: "secs",
  }),
  rrsig_key_tag: uint16("Key Tag", { name: "rrsig.key_tag" }),
  rrsig_signers_name: string("Signer's name", { name: "rrsig.signers_name" }),
  rrsig_signature: bytes("Signature", { name: "rrsig.signature" }),
  dnskey_flags: uint16("Flags", { name: "dnskey.flags", base: "hex" }),
  dnskey_flags_zone_key: flag("Zone Key", 0x100, {
    name: "dnskey.flags.zone_key",
    states: ["This is the zone key for specified zone", "This it not a zone key"],
  }),
  dnskey_flags_key_revoked: flag("Key Revoked", 0x80, {
    name: "dnskey.flags.key_revoked",
    bits: 16,
    states: States.yes,
  }),
  dnskey_flags_secure_entry_point: flag("Key Signing Key", 0x1, {
    name: "dnskey.flags.secure_entry_point",
    bits: 16,
    states: States.yes,
  }),
  dnskey_flags_reserved: uint16("Key Signing Key", { name: "dnskey.flags.reserved", base: "hex", mask: 0xfe7e }),
  dnskey_protocol: uint8("Protocol", { name: "dnskey.protocol" }),
  dnskey_algorithm: uint8("Algorithm", { name: "dnskey.algorithm", names: ALGORITHM_NAMES }),
  dnskey_key_id: uint16("Key id", { name: "dnskey.key_id" }),
  dnskey_public_key: bytes("Public Key", { name: "dnskey.public_key" }),
  key_flags: uint16("Flags", { name: "key.flags", base: "hex" }),
  key_flags_authentication: flag("Key allowed for authentication", 0x8000, {
    name: "key.flags.authentication",
    states: ["Not Allowed", "Allowed"],
  }),
  key_flags_confidentiality: flag("Key allowed for confidentiality", 0x4000, {
    name: "key.flags.confidentiality",
    states: ["Not Allowed", "Allowed"],
  }),
  key_flags_required: flag("Key required", 0x2000, {
    name: "key.flags.required",
    states: ["Experimental or optional", "Required"],
  }),
  key_flags_associated_user: flag("Key is associated with a user", 0x400, {
    name: "key.flags.associated_user",
    states: States.yes,
  }),
  key_flags_associated_named_entity: flag("Key is associated with the named entity", 0x200, {
    name: "key.flags.associated_named_entity",
    states: States.yes,
  }),
  key_flags_ipsec: flag("Key use with IPSEC", 0x80, {
    name: "key.flags.ipsec",
    bits: 16,
    states: ["Valid", "Invalid"],
  }),
  key_flags_mime: flag("Key use with MIME security multiparts", 0x40, {
    name: "key.flags.mime",
    bits: 16,
    states: ["Valid", "Invalid"],
  }),
  key_flags_signatory: uint16("Signatory", { name: "key.flags.signatory", mask: 0xf }),
  key_protocol: uint8("Protocol", { name: "key.protocol" }),
  key_algorithm: uint8("Algorithm", { name: "key.algorithm", names: ALGORITHM_NAMES }),
  key_key_id: uint16("Key ID", { name: "key.key_id" }),
  key_public_key: bytes("Public Key", { name: "key.public_key" }),
  ds_key_id: uint16("Key id", { name: "ds.key_id", base: "hex" }),
  ds_algorithm: uint8("Algorithm", { name: "ds.algorithm", names: ALGORITHM_NAMES }),
  ds_digest_type: uint8("Digest Type", {
    name: "ds.digest_type",
    names: { 0: "Reserved digest", 1: "SHA-1", 2: "SHA-256", 3: "GOST R 34.11-94", 4: "SHA-384" },
  }),
  ds_digest: bytes("Digest", { name: "ds.digest" }),
  nsec_next_domain_name: string("Next Domain Name", { name: "nsec.next_domain_name" }),
  nxt_next_domain_name: string("Next Domain Name", { name: "nxt.next_domain_name" }),
  nsec3_algo: uint8("Hash algorithm", { name: "nsec3.algo", names: { 0: "Reserved", 1: "SHA-1" } }),
  nsec3_flags: uint8("NSEC3 flags", { name: "nsec3.flags" }),
  nsec3_flags_opt_out: flag("NSEC3 Opt-out flag", 0x1, {
    name: "nsec3.flags.opt_out",
    states: ["Additional insecure delegations allowed", "Additional insecure delegations forbidden"],
  }),
  nsec3_iterations: uint16("NSEC3 iterations", { name: "nsec3.iterations" }),
  nsec3_salt_length: uint8("Salt length", { name: "nsec3.salt_length" }),
  nsec3_salt_value: bytes("Salt value", { name: "nsec3.salt_value" }),
  nsec3_hash_length: uint8("Hash length", { name: "nsec3.hash_length" }),
  nsec3_hash_value: string("Next hashed owner", { name: "nsec3.hash_value" }),
  cert_type: uint16("Type", {
    name: "cert.type",
    names: {
      1: "PKIX",
      2: "SPKI",
      3: "PGP",
      4: "IPKIX",
      5: "ISPKI",
      6: "IPGP",
      7: "ACPKIX",
      8: "IACPKIX",
      253: "Private, URI",
      254: "Private, OID",
    },
  }),
  cert_key_tag: uint16("Key Tag", { name: "cert.key_tag", base: "hex" }),
  cert_algorithm: uint8("Algorithm", { name: "cert.algorithm", names: ALGORITHM_NAMES }),
  cert_certificate: bytes("Certificate (or CRL)", { name: "cert.certificate" }),
  sshfp_algorithm: uint8("Algorithm", {
    name: "sshfp.algorithm",
    names: { 0: "Reserved", 1: "RSA", 2: "DSA", 3: "ECDSA", 4: "Ed25519", 5: "XMSS" },
  }),
  sshfp_fingerprint_type: uint8("Fingerprint type", {
    name: "sshfp.fingerprint.type",
    names: { 0: "Reserved", 1: "SHA1", 2: "SHA256" },
  }),
  sshfp_fingerprint: bytes("Fingerprint", { name: "sshfp.fingerprint" }),
  ipseckey_gateway_precedence: uint8("Gateway Precedence", { name: "ipseckey.gateway_precedence" }),
  ipseckey_gateway_type: uint8("Gateway Type", {
    name: "ipseckey.gateway_type",
    names: { 0: "No Gateway", 1: "IPv4 Gateway", 2: "IPv6 Gateway", 3: "DNS Gateway" },
  }),
  ipseckey_gateway_algorithm: uint8("Gateway Algorithm", {
    name: "ipseckey.gateway_algorithm",
    names: { 1: "DSA", 2: "RSA" },
  }),
  ipseckey_gateway_ipv4: ipv4("IPv4 Gateway", { name: "ipseckey.gateway_ipv4" }),
  ipseckey_gateway_ipv6: ipv6("IPv6 Gateway", { name: "ipseckey.gateway_ipv6" }),
  ipseckey_gateway_dns: string("DNS Gateway", { name: "ipseckey.gateway_dns" }),
  ipseckey_public_key: bytes("Public Key", { name: "ipseckey.public_key" }),
  tlsa_certificate_usage: uint8("Certificate Usage", {
    name: "tlsa.certificate_usage",
    names: {
      0: "CA constraint (PKIX-TA)",
      1: "Service certificate constraint (PKIX-EE)",
      2: "Trust anchor assertion (DANE-TA)",
      3: "Domain-issued certificate (DANE-EE)",
    },
  }),
  tlsa_selector: uint8("Selector", {
    name: "tlsa.selector",
    names: { 0: "Full certificate (Cert)", 1: "SubjectPublicKeyInfo (SPKI)" },
  }),
  tlsa_matching_type: uint8("Matching Type", {
    name: "tlsa.matching_type",
    names: { 0: "No Hash Used (Full)", 1: "256 bit hash by SHA2 (SHA2-256)", 2: "512 bit hash by SHA2 (SHA2-512)" },
  }),
  tlsa_certificate_association_data: bytes("Certificate Association Data", {
    name: "tlsa.certificate_association_data",
  }),
  hip_hit_length: uint8("HIT length", { name: "hip.hit.length" }),
  hip_hit_pk_algo: uint8("HIT length", { name: "hip.hit.pk.algo", names: { 0: "Reserved", 1: "DSA", 2: "RSA" } }),
  hip_pk_length: uint16("PK length", { name: "hip.pk.length" }),
  hip_hit: bytes("Host Identity Tag", { name: "hip.hit" }),
  hip_pk: bytes("HIP Public Key", { name: "hip.pk" }),
  hip_rendezvous_server: string("Rendezvous Server", { name: "hip.rendezvous_server" }),
  openpgpkey: string("OpenPGP Key"),
  csync_soa: uint32("SOA", { name: "csync.soa" }),
  csync_flags: uint16("Flags", { name: "csync.flags", base: "hex" }),
  csync_flags_immediate: flag("immediate", 0x1, { name: "csync.flags.immediate", bits: 16 }),
  csync_flags_soaminimum: flag("soaminimum", 0x2, { name: "csync.flags.soaminimum", bits: 16 }),
  csync_type_bitmap: bytes("Type Bitmap", { name: "csync.type_bitmap" }),
  zonemd_serial: uint32("Serial", { name: "zonemd.serial" }),
  zonemd_scheme: uint8("Scheme", {
    name: "zonemd.scheme",
    ranges: [
      [0, 0, "Reserved"],
      [1, 1, "SIMPLE"],
      [2, 239, "Unassigned"],
      [240, 254, "Private Use"],
      [255, 255, "Reserved"],
    ],
  }),
  zonemd_hash_algo: uint8("Hash Algorithm", {
    name: "zonemd.hash_algo",
    ranges: [
      [0, 0, "Reserved"],
      [1, 1, "SHA-384"],
      [2, 2, "SHA-512"],
      [3, 239, "Unassigned"],
      [240, 254, "Private Use"],
      [255, 255, "Reserved"],
    ],
  }),
  zonemd_digest: bytes("Digest", { name: "zonemd.digest" }),
  tkey_algo_name: string("Algorithm name", { name: "tkey.algo_name" }),
  tkey_signature_inception: absoluteTime("Signature Inception", { name: "tkey.signature_inception", encoding: "secs" }),
  tkey_signature_expiration: absoluteTime("Signature Expiration", {
    name: "tkey.signature_expiration",
    encoding: "secs",
  }),
  tkey_mode: uint16("Mode", {
    name: "tkey.mode",
    names: { 1: "Server assigned", 2: "Diffie Hellman", 3: "GSSAPI", 4: "Resolver assigned", 5: "Delete" },
  }),
  tkey_error: uint16("Error", { name: "tkey.error", names: REPLY_CODE_NAMES }),
  tkey_key_size: uint16("Key Size", { name: "tkey.key_size" }),
  tkey_key_data: bytes("Key Data", { name: "tkey.key_data" }),
  tkey_other_size: uint16("Other Size", { name: "tkey.other_size" }),
  tkey_other_data: bytes("Other Data", { name: "tkey.other_data" }),
  tsig_algorithm_name: string("Algorithm Name", { name: "tsig.algorithm_name" }),
  tsig_time_signed: absoluteTime("Time Signed", { name: "tsig.time_signed", encoding: "secs" }),
  tsig_fudge: uint16("Fudge", { name: "tsig.fudge" }),
  tsig_mac_size: uint16("MAC Size", { name: "tsig.mac_size" }),
  tsig_mac: none("MAC", { name: "tsig.mac" }),
  tsig_noalg: expert("warning", "undecoded", "No dissector for algorithm", "tsig.noalg"),
  tsig_original_id: uint16("Original Id", { name: "tsig.original_id" }),
  tsig_error: uint16("Error", { name: "tsig.error", names: REPLY_CODE_NAMES }),
  tsig_other_len: uint16("Other Len", { name: "tsig.other_len" }),
  tsig_other_data: bytes("Other Data", { name: "tsig.other_data" }),
});
const f = securityRecordFields;

const addRest = ({ cursor, end }: RecordData, field: Field): undefined =>
  void (cursor.offset < end && cursor.add(field, end - cursor.offset));
const digest = layout(f.ds_key_id, f.ds_algorithm, f.ds_digest_type, f.ds_digest);

const signature: RecordReader = (data) => {
  const { cursor } = data;
  addSeconds(cursor.addEach(f.rrsig_type_covered, f.rrsig_algorithm, f.rrsig_labels), f.rrsig_original_ttl);
  cursor.add(f.rrsig_signature_expiration, 4);
  cursor.add(f.rrsig_signature_inception, 4);
  addDomainName(cursor.addEach(f.rrsig_key_tag), f.rrsig_signers_name);
  return addRest(data, f.rrsig_signature);
};

const zoneKey: RecordReader = (data) => {
  const { cursor } = data;
  const tag = keyTag(data);
  const parts = [
    f.dnskey_flags_zone_key,
    f.dnskey_flags_key_revoked,
    f.dnskey_flags_secure_entry_point,
    f.dnskey_flags_reserved,
  ];
  cursor.addBitmask(f.dnskey_flags, parts, { summary: "none" });
  cursor.addEach(f.dnskey_protocol, f.dnskey_algorithm).tree.addGenerated(f.dnskey_key_id, data.whole, tag);
  return addRest(data, f.dnskey_public_key);
};

export const SECURITY_RECORDS: Readonly<Record<number, RecordReader>> = {
  24: signature,
  25(data) {
    const { cursor } = data;
    const tag = keyTag(data);
    const uses = [
      f.key_flags_required,
      f.key_flags_associated_user,
      f.key_flags_associated_named_entity,
      f.key_flags_ipsec,
      f.key_flags_mime,
      f.key_flags_signatory,
    ];
    const hasKey = cursor.tvb.uint8(cursor.offset) < 0xc0;
    cursor.addBitmask(f.key_flags, [f.key_flags_authentication, f.key_flags_confidentiality, ...(hasKey ? uses : [])], {
      summary: "none",
    });
    cursor.addEach(f.key_protocol, f.key_algorithm).tree.addGenerated(f.key_key_id, cursor.tvb, tag);
    return addRest(data, f.key_public_key);
  },
  30({ cursor, end }) {
    const next = addDomainName(cursor, f.nxt_next_domain_name);
    addTypeBits(cursor, end - cursor.offset, 0);
    return [next, `next domain name ${next}`];
  },
  37: layout(f.cert_type, f.cert_key_tag, f.cert_algorithm, f.cert_certificate),
  43: digest,
  44: layout(f.sshfp_algorithm, f.sshfp_fingerprint_type, f.sshfp_fingerprint),
  45(data) {
    const gateway = data.cursor.addEach(f.ipseckey_gateway_precedence).read(f.ipseckey_gateway_type);
    layout(
      f.ipseckey_gateway_algorithm,
      ...[f.ipseckey_gateway_ipv4, f.ipseckey_gateway_ipv6, f.ipseckey_gateway_dns].filter((_, i) => i + 1 === gateway),
    )(data);
    return addRest(data, f.ipseckey_public_key);
  },
  46: signature,
  47(data) {
    const next = addDomainName(data.cursor, f.nsec_next_domain_name);
    addTypeWindows(data);
    return [next, `next domain name ${next}`];
  },
  48: zoneKey,
  50(data) {
    const { cursor } = data;
    cursor.add(f.nsec3_algo);
    cursor.addBitmask(f.nsec3_flags, [f.nsec3_flags_opt_out], { summary: "none" });
    layout(f.nsec3_iterations, [f.nsec3_salt_length, f.nsec3_salt_value])(data);
    const length = cursor.read(f.nsec3_hash_length);
    if (length > 0)
      cursor.addValue(f.nsec3_hash_value, length, base32(cursor.tvb.bytes(cursor.offset, length))).markGenerated();
    return addTypeWindows(data);
  },
  51: layout(f.nsec3_algo, f.nsec3_flags, f.nsec3_iterations, [f.nsec3_salt_length, f.nsec3_salt_value]),
  52: layout(f.tlsa_certificate_usage, f.tlsa_selector, f.tlsa_matching_type, f.tlsa_certificate_association_data),
  55({ cursor, end }) {
    const [tagLength, , keyLength] = [
      cursor.read(f.hip_hit_length),
      cursor.read(f.hip_hit_pk_algo),
      cursor.read(f.hip_pk_length),
    ];
    cursor.add(f.hip_hit, tagLength);
    cursor.add(f.hip_pk, keyLength);
    while (cursor.offset < end - 1) addDomainName(cursor, f.hip_rendezvous_server);
    return undefined;
  },
  59: digest,
  60: zoneKey,
  61: (data) => addRest(data, f.openpgpkey),
  62(data) {
    const { cursor, end } = data;
    cursor
      .addEach(f.csync_soa)
      .addBitmask(f.csync_flags, [f.csync_flags_immediate, f.csync_flags_soaminimum], { summary: "none" });
    cursor.tree.add(f.csync_type_bitmap, cursor.tvb, cursor.offset, end - cursor.offset);
    return addTypeWindows(data);
  },
  63: layout(f.zonemd_serial, f.zonemd_scheme, f.zonemd_hash_algo, f.zonemd_digest),
  249({ cursor }) {
    addDomainName(cursor, f.tkey_algo_name);
    cursor.add(f.tkey_signature_inception, 4);
    cursor.add(f.tkey_signature_expiration, 4);
    addUnlessEmpty(cursor.addEach(f.tkey_mode, f.tkey_error), f.tkey_key_size, f.tkey_key_data);
    return addUnlessEmpty(cursor, f.tkey_other_size, f.tkey_other_data);
  },
  250({ cursor }) {
    const algorithm = addDomainName(cursor, f.tsig_algorithm_name);
    cursor.add(f.tsig_time_signed, 6);
    const size = cursor.addEach(f.tsig_fudge).read(f.tsig_mac_size);
    if (size > 0) cursor.add(f.tsig_mac, size).addExpert(f.tsig_noalg, `No dissector for algorithm:${algorithm}`);
    return addUnlessEmpty(cursor.addEach(f.tsig_original_id, f.tsig_error), f.tsig_other_len, f.tsig_other_data);
  },
  32769: digest,
};

function addUnlessEmpty(cursor: Cursor, length: Field<"uint16">, content: Field): undefined {
  const size = cursor.read(length);
  if (size > 0) cursor.add(content, size);
}

/** RFC 4034 appendix B. */
function keyTag({ cursor: { tvb, offset, tree }, end }: RecordData): number {
  if (!(tree.wants(f.dnskey_key_id) || tree.wants(f.key_key_id)) || !tvb.has(offset, Math.max(4, end - offset)))
    return 0;
  if (tvb.uint8(offset + 3) === RSA_MD5) return tvb.uint16(end - 3);
  const sum = tvb.bytes(offset, end - offset).reduce((total, byte, i) => total + (i & 1 ? byte : byte << 8), 0);
  return (sum + (sum >>> 16)) & 0xffff;
}

function addTypeBits(cursor: Cursor, length: number, firstType: number): void {
  for (let i = 0; i < length; i++, cursor.skip(1)) {
    const bits = cursor.tvb.uint8(cursor.offset);
    for (let bit = 0; bit < 8; bit++) {
      if (!(bits & (0x80 >> bit))) continue;
      const type = firstType + 8 * i + bit;
      cursor.tree
        .addValue(recordFields.resp_type, cursor.tvb, cursor.offset, 1, type)
        .setText(() => `RR type in bit map: ${TYPE_DESCRIPTIONS[type] ?? `Unknown (${type})`}`);
    }
  }
}

function addTypeWindows({ cursor, end }: RecordData): undefined {
  while (cursor.offset < end) {
    const [window, length] = cursor.tvb.bytes(cursor.offset, 2);
    addTypeBits(cursor.skip(2), length, 256 * window);
  }
}

function base32(data: Uint8Array): string {
  const padded = Tvb.of(zeroPadded(data, data.length + 1));
  return Array.from({ length: Math.ceil((8 * data.length) / 5) }, (_, i) => BASE32_HEX[padded.bits(5 * i, 5)]).join("");
}
