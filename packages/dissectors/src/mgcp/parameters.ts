import type { Field, Item } from "@thresher/proto-tree";
import { byName, type Span } from "../toolkit/span.ts";
import { mgcpFields as f } from "./fields.ts";

/** By code, in upper case. */
const PARAMETERS = byName<Field>({
  K: f.param_rspack,
  B: f.param_bearerinfo,
  C: f.param_callid,
  I: f.param_connectionid,
  I2: f.param_secondconnectionid,
  N: f.param_notifiedentity,
  X: f.param_requestid,
  L: f.param_localconnectionoptions,
  M: f.param_connectionmode,
  R: f.param_reqevents,
  S: f.param_signalreq,
  RM: f.param_restartmethod,
  RD: f.param_restartdelay,
  D: f.param_digitmap,
  O: f.param_observedevents,
  P: f.param_connectionparam,
  E: f.param_reasoncode,
  ES: f.param_eventstates,
  Z: f.param_specificendpointid,
  Z2: f.param_secondendpointid,
  F: f.param_reqinfo,
  Q: f.param_quarantinehandling,
  T: f.param_detectedevents,
  A: f.param_capabilities,
  MD: f.param_maxmgcpdatagram,
  PL: f.param_packagelist,
  "DQ-RI": f.param_resourceid,
  "XRM/LVM": f.param_localvoicemetrics,
  "XRM/RVM": f.param_remotevoicemetrics,
});

const OPTIONS = byName<Field>({
  P: f.param_localconnectionoptions_p,
  A: f.param_localconnectionoptions_a,
  S: f.param_localconnectionoptions_s,
  E: f.param_localconnectionoptions_e,
  B: f.param_localconnectionoptions_b,
  K: f.param_localconnectionoptions_k,
  GC: f.param_localconnectionoptions_gc,
  FMTP: f.param_localconnectionoptions_fmtp,
  NT: f.param_localconnectionoptions_nt,
  R: f.param_localconnectionoptions_r,
  T: f.param_localconnectionoptions_t,
  MP: f.param_localconnectionoptions_mp,
  "O-FMTP": f.param_localconnectionoptions_ofmtp,
  "SC-RTP": f.param_localconnectionoptions_scrtp,
  "SC-RTCP": f.param_localconnectionoptions_scrtcp,
  "DQ-GI": f.param_localconnectionoptions_dqgi,
  "DQ-RD": f.param_localconnectionoptions_dqrd,
  "DQ-RI": f.param_localconnectionoptions_dqri,
  "DQ-RR": f.param_localconnectionoptions_dqrr,
  "FXR/FX": f.param_localconnectionoptions_fxr,
});

const COUNTERS = byName<Field>({
  PS: f.param_connectionparam_ps,
  OS: f.param_connectionparam_os,
  PR: f.param_connectionparam_pr,
  OR: f.param_connectionparam_or,
  PL: f.param_connectionparam_pl,
  JI: f.param_connectionparam_ji,
  LA: f.param_connectionparam_la,
  "PC/RPS": f.param_connectionparam_pcrps,
  "PC/ROS": f.param_connectionparam_pcros,
  "PC/RPL": f.param_connectionparam_pcrpl,
  "PC/RJI": f.param_connectionparam_pcrji,
});

const METRICS = byName<Field>({
  NLR: f.param_voicemetrics_nlr,
  JDR: f.param_voicemetrics_jdr,
  BLD: f.param_voicemetrics_bld,
  GLD: f.param_voicemetrics_gld,
  BD: f.param_voicemetrics_bd,
  GD: f.param_voicemetrics_gd,
  RTD: f.param_voicemetrics_rtd,
  ESD: f.param_voicemetrics_esd,
  SL: f.param_voicemetrics_sl,
  NL: f.param_voicemetrics_nl,
  RERL: f.param_voicemetrics_rerl,
  GMN: f.param_voicemetrics_gmn,
  NSR: f.param_voicemetrics_nsr,
  XSR: f.param_voicemetrics_xsr,
  MLQ: f.param_voicemetrics_mlq,
  MCQ: f.param_voicemetrics_mcq,
  PLC: f.param_voicemetrics_plc,
  JBA: f.param_voicemetrics_jba,
  JBR: f.param_voicemetrics_jbr,
  JBN: f.param_voicemetrics_jbn,
  JBM: f.param_voicemetrics_jbm,
  JBS: f.param_voicemetrics_jbs,
  IAJ: f.param_voicemetrics_iaj,
});

/** The parameters that are lists: the fields of their parts, and what stands between a part's name and its value. */
const LISTS = new Map<Field, readonly [parts: ReadonlyMap<string, Field>, separator: string]>([
  [f.param_localconnectionoptions, [OPTIONS, ":"]],
  [f.param_connectionparam, [COUNTERS, "="]],
  [f.param_localvoicemetrics, [METRICS, "="]],
  [f.param_remotevoicemetrics, [METRICS, "="]],
]);

function addList(item: Item, list: Span, parts: ReadonlyMap<string, Field>, separator: string): void {
  for (const part of list.split(",")) {
    const [name, value] = part.cut(separator);
    const code = name.trim().text.toUpperCase();
    const field =
      parts.get(code) ?? (parts === COUNTERS && code.startsWith("X-") ? f.param_connectionparam_x : undefined);
    if (value === undefined) part.addTo(item, f.rsp_malformed_parameter);
    else if (field === undefined) part.addTo(item, f.unknown_parameter);
    else value.trim().addTo(item, field, part);
  }
}

export function addParameter(tree: Item, line: Span): void {
  const [name, rest] = line.cut(":");
  const code = name.text.toUpperCase();
  const field = PARAMETERS.get(code);
  const list = field && LISTS.get(field);
  if (rest === undefined || field === undefined) {
    const extension = code.startsWith("X-")
      ? f.param_extension
      : code.startsWith("X+")
        ? f.param_extensioncritical
        : undefined;
    if (extension || rest === undefined) line.addTo(tree, extension ?? f.param_invalid);
  } else if (list) addList(line.addTo(tree, field), rest.trimStart(), ...list);
  else rest.trimStart().addTo(tree, field, line);
}
