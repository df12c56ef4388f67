// The OPEN message, and its capabilities: RFC 5492, 4724, 4760, 5291, 6793, 7911 and 8950.
import { nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type FieldSet,
  flag,
  ipv4,
  none,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { ADDRESS_FAMILY_NAMES } from "../toolkit/address-families.ts";
import {
  addLayout,
  bitmask,
  type Layouts,
  lengthPrefixed,
  remainder,
  repeated,
  sized,
  untilEnd,
} from "../toolkit/layout.ts";
import { forEachTlv } from "../toolkit/tlv.ts";
import { CAPABILITY_NAMES, describeSystem, SUBSEQUENT_FAMILY_NAMES } from "./names.ts";

const TLV = { typeBytes: 1, lengthBytes: 1 };
const CAPABILITIES = 2;

const fields = defineFields("bgp", {
  capability: none("Capability", { name: "cap" }),
});
const o = defineFields("bgp.open", {
  version: uint8("Version"),
  myas: uint16("My AS", { format: describeSystem }),
  holdtime: uint16("Hold Time"),
  identifier: ipv4("BGP Identifier"),
  opt_len: uint8("Optional Parameters Length", { name: "opt.len" }),
  opt: none("Optional Parameters"),
  opt_param: none("Optional Parameter", { name: "opt.param" }),
  opt_param_type: uint8("Parameter Type", { name: "opt.param.type", names: { 1: "Authentication", 2: "Capability" } }),
  opt_param_len: uint8("Parameter Length", { name: "opt.param.len" }),
  opt_param_unknown: bytes("Unknown", { name: "opt.param.unknown" }),
});
const c = defineFields("bgp.cap", {
  multisession_flags: uint8("Flag", { name: "multisession.flags", base: "hex" }),
  type: uint8("Type", { names: CAPABILITY_NAMES }),
  length: uint8("Length"),
  reserved: bytes("Reserved"),
  unknown: bytes("Unknown"),
  mp_afi: uint16("AFI", { name: "mp.afi", names: ADDRESS_FAMILY_NAMES }),
  mp_safi: uint8("SAFI", { name: "mp.safi", names: SUBSEQUENT_FAMILY_NAMES }),
  wideAs: uint32("AS Number", { name: "4as" }),
  gr_timers: uint16("Restart Timers", { name: "gr.timers", base: "hex" }),
  restarted: flag("Restart state", 0x8000, { name: "gr.timers.restart_flag", states: States.yes }),
  notifies: flag("Graceful notification", 0x4000, { name: "gr.timers.notification_flag", states: States.yes }),
  restartTime: uint16("Time", { name: "gr.timers.restart_time", mask: 0xfff }),
  gr_afi: uint16("AFI", { name: "gr.afi", names: ADDRESS_FAMILY_NAMES }),
  gr_safi: uint8("SAFI", { name: "gr.safi", names: SUBSEQUENT_FAMILY_NAMES }),
  gr_flag: uint8("Flag", { name: "gr.flag", base: "hex" }),
  gr_flag_pfs: flag("Preserve forwarding state", 0x80, { name: "gr.flag.pfs", states: States.yes }),
  ap_afi: uint16("AFI", { name: "ap.afi", names: ADDRESS_FAMILY_NAMES }),
  ap_safi: uint8("SAFI", { name: "ap.safi", names: SUBSEQUENT_FAMILY_NAMES }),
  ap_sendreceive: uint8("Send/Receive", { name: "ap.sendreceive", names: { 1: "Receive", 2: "Send", 3: "Both" } }),
  hostLength: uint8("Hostname Length", { name: "orf.fqdn.hostname.len" }),
  host: string("Hostname", { name: "orf.fqdn.hostname" }),
  domainLength: uint8("Domain Name Length", { name: "orf.fqdn.domain_name.len" }),
  domain: string("Domain Name", { name: "orf.fqdn.domain_name" }),
  enh_afi: uint16("AFI", { name: "enh.afi", names: ADDRESS_FAMILY_NAMES }),
  enh_safi: uint16("SAFI", { name: "enh.safi", names: SUBSEQUENT_FAMILY_NAMES }),
  enh_nhafi: uint16("Next hop AFI", { name: "enh.nhafi", names: ADDRESS_FAMILY_NAMES }),
  orf_afi: uint16("AFI", { name: "orf.afi", names: ADDRESS_FAMILY_NAMES }),
  orf_safi: uint8("SAFI", { name: "orf.safi", names: SUBSEQUENT_FAMILY_NAMES }),
  orf_number: uint8("Number", { name: "orf.number" }),
  orf_type: uint8("Type", {
    name: "orf.type",
    names: {
      2: "Communities ORF-Type",
      3: "Extended Communities ORF-Type",
      128: "Cisco PrefixList ORF-Type",
      129: "Cisco CommunityList ORF-Type",
      130: "Cisco Extended CommunityList ORF-Type",
      131: "Cisco AsPathList ORF-Type",
    },
  }),
  orf_sendreceive: uint8("Send Receive", { name: "orf.sendreceive", names: { 1: "Receive", 2: "Send", 3: "Both" } }),
  dc: uint8("Capability Dynamic", { names: CAPABILITY_NAMES }),
  helperOnly: expert(
    "chat",
    "request",
    "Graceful Restart Capability supported in Helper mode only",
    "gr.helper_mode_only",
  ),
});

export const openFields: readonly FieldSet[] = [fields, o, c];

const GRACEFUL_RESTART = 64;
const ROUTE_FILTERING = [
  c.orf_afi,
  sized(c.reserved, 1),
  c.orf_safi,
  repeated(c.orf_number, [c.orf_type, c.orf_sendreceive]),
];
const LAYOUTS: Layouts = {
  1: [c.mp_afi, sized(c.reserved, 1), c.mp_safi],
  3: ROUTE_FILTERING,
  5: untilEnd([c.enh_afi, c.enh_safi, c.enh_nhafi]),
  [GRACEFUL_RESTART]: [
    bitmask(c.gr_timers, [c.restarted, c.notifies, c.restartTime]),
    untilEnd([c.gr_afi, c.gr_safi, bitmask(c.gr_flag, [c.gr_flag_pfs])]),
  ],
  65: c.wideAs,
  67: untilEnd(c.dc),
  69: untilEnd([c.ap_afi, c.ap_safi, c.ap_sendreceive]),
  73: [lengthPrefixed(c.hostLength, c.host), lengthPrefixed(c.domainLength, c.domain)],
  130: ROUTE_FILTERING,
  131: c.multisession_flags,
};

export function addOpen(cursor: Cursor): void {
  const length = cursor.addEach(o.version, o.myas, o.holdtime, o.identifier).read(o.opt_len);
  if (length === 0) return;
  const parameters = cursor.tvb.subset(cursor.offset, length);
  const list = cursor.add(o.opt, length);
  forEachTlv(parameters, 0, TLV, (type, value, whole) => {
    const item = list
      .add(o.opt_param, whole, 0, whole.reportedLength)
      .appendText(() => `: ${nameOfValue(o.opt_param_type, type) ?? `Unknown Parameter ${type}`}`);
    item.cursor(whole).addEach(o.opt_param_type, o.opt_param_len);
    (type === CAPABILITIES ? addCapabilities : remainder(o.opt_param_unknown))(item.cursor(value), undefined);
  });
}

export function addCapabilities({ tree, tvb, offset }: Cursor): void {
  forEachTlv(tvb, offset, TLV, (type, value, whole) => {
    const item = tree
      .add(fields.capability, whole, 0, whole.reportedLength)
      .appendText(() => `: ${CAPABILITY_NAMES[type] ?? `Unknown capability ${type}`}`);
    item.add(c.type, whole, 0);
    const length = item.add(c.length, whole, 1);
    if (type === GRACEFUL_RESTART && value.reportedLength === 2) length.addExpert(c.helperOnly);
    if (value.reportedLength > 0) addLayout(item.cursor(value), LAYOUTS[type] ?? c.unknown, undefined);
  });
}
