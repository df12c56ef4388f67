import type { ValueNames } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import { defineFields, flag, States, uint8, uint16 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { upperHex } from "../toolkit/value-text.ts";

const FRAME_TYPE_NAMES: ValueNames = { 0: "Information frame", 1: "Supervisory frame", 3: "Unnumbered frame" };

export const controlFields = defineFields("llc", {
  control: uint16("Control", { base: "hex" }),
  control_n_r: uint16("N(R)", { name: "control.n_r", mask: 0xfe00 }),
  control_n_s: uint16("N(S)", { name: "control.n_s", mask: 0xfe }),
  control_s_ftype: uint16("Supervisory frame type", {
    name: "control.s_ftype",
    base: "hex",
    mask: 0xc,
    names: { 0: "Receiver ready", 1: "Receiver not ready", 2: "Reject", 3: "Selective reject" },
  }),
  control_u_modifier_cmd: uint8("Command", {
    name: "control.u_modifier_cmd",
    base: "hex",
    mask: 0xec,
    names: {
      0: "Unnumbered Information",
      8: "Unnumbered Poll",
      16: "Disconnect",
      24: "Unnumbered Acknowledge",
      32: "Set Normal Response Mode",
      56: "Test",
      1: "Set Initialization Mode",
      33: "Frame reject",
      49: "Configure",
      3: "Set Asynchronous Response Mode",
      11: "Set Asynchronous Balanced Mode",
      19: "Set Asynchronous Response Mode Extended",
      27: "Set Asynchronous Balanced Mode Extended",
      35: "Reset",
      43: "Exchange identification",
      51: "Set Normal Response Mode Extended",
      59: "Beacon",
    },
  }),
  control_u_modifier_resp: uint8("Response", {
    name: "control.u_modifier_resp",
    base: "hex",
    mask: 0xec,
    names: {
      0: "Unnumbered Information",
      8: "Unnumbered Poll",
      16: "Request Disconnect",
      24: "Unnumbered Acknowledge",
      32: "Set Normal Response Mode",
      56: "Test",
      1: "Request Initialization Mode",
      33: "Frame reject",
      49: "Configure",
      3: "Disconnected mode",
      11: "Set Asynchronous Balanced Mode",
      19: "Set Asynchronous Response Mode Extended",
      27: "Set Asynchronous Balanced Mode Extended",
      35: "Reset",
      43: "Exchange identification",
      51: "Set Normal Response Mode Extended",
      59: "Beacon",
    },
  }),
  poll: flag("Poll", 0x10, { name: "control.p", states: States.set }),
  final: flag("Final", 0x10, { name: "control.f", states: States.set }),
  widePoll: flag("Poll", 0x100, { name: "control.p", states: States.set }),
  wideFinal: flag("Final", 0x100, { name: "control.f", states: States.set }),
  informationType: uint16("Frame type", { name: "control.ftype", base: "hex", mask: 1, names: FRAME_TYPE_NAMES }),
  supervisoryType: uint16("Frame type", { name: "control.ftype", base: "hex", mask: 3, names: FRAME_TYPE_NAMES }),
  unnumberedType: uint8("Frame type", { name: "control.ftype", base: "hex", mask: 3, names: FRAME_TYPE_NAMES }),
});

const POLL = 0x10;
export const UNNUMBERED_INFORMATION = 0x03;
export const EXCHANGE_IDENTIFICATION = 0xaf;

const SUPERVISORY_FUNCTIONS = ["RR", "RNR", "REJ", "SREJ"];
const COMMANDS: ValueNames = {
  3: "UI",
  35: "UP",
  67: "DISC",
  99: "UA",
  131: "SNRM",
  207: "SNRME",
  227: "TEST",
  7: "SIM",
  135: "FRMR",
  199: "CFGR",
  15: "SARM",
  47: "SABM",
  79: "SARME",
  111: "SABME",
  143: "RESET",
  175: "XID",
  239: "BCN",
};
const RESPONSES: ValueNames = { ...COMMANDS, 67: "RD", 7: "RIM", 15: "DM" };

/** Unnumbered frames have a control field of one byte, the others of two. */
export const controlLength = (first: number): number => ((first & 3) === 3 ? 1 : 2);

/** An unnumbered frame's function, without its poll bit. */
export const unnumberedFunction = (first: number): number => first & ~POLL;

export function describeControl(tvb: Tvb, offset: number, isResponse: boolean): string {
  const first = tvb.uint8(offset);
  const mark = isResponse ? " F" : " P";
  if (controlLength(first) === 1) {
    const name = (isResponse ? RESPONSES : COMMANDS)[unnumberedFunction(first)] ?? "Unknown";
    return `U${first & POLL ? mark : ""}, func=${name}`;
  }
  const second = tvb.uint8(offset + 1);
  if (first & 1)
    return `S${second & 1 ? mark : ""}, func=${SUPERVISORY_FUNCTIONS[(first >> 2) & 3]}, N(R)=${second >> 1}`;
  return `I${second & 1 ? " P" : ""}, N(R)=${second >> 1}, N(S)=${first >> 1}`;
}

export function addControl(tree: Item, tvb: Tvb, offset: number, isResponse: boolean): void {
  const length = controlLength(tvb.uint8(offset));
  const control = tvb.uint(offset, length, true);
  tree
    .add(controlFields.control, tvb, offset, length, "little")
    .setText(() => `Control field: ${describeControl(tvb, offset, isResponse)} (${upperHex(control, 2 * length)})`)
    .addFlags(partsOf(control, isResponse), tvb, offset, length, "little");
}

function partsOf(control: number, isResponse: boolean): Field[] {
  const fields = controlFields;
  if ((control & 3) === 3) {
    const rest = [isResponse ? fields.control_u_modifier_resp : fields.control_u_modifier_cmd, fields.unnumberedType];
    return control & POLL ? [isResponse ? fields.final : fields.poll, ...rest] : rest;
  }
  const poll = control & 0x100 ? [isResponse && control & 1 ? fields.wideFinal : fields.widePoll] : [];
  return control & 1
    ? [fields.control_n_r, ...poll, fields.control_s_ftype, fields.supervisoryType]
    : [fields.control_n_r, fields.control_n_s, ...poll, fields.informationType];
}
