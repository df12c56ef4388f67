// Action frames. IEEE 802.11-2020, clause 9.6.
import { addLayout, bitmask, type LayoutStep, type Layouts, selected } from "../../toolkit/layout.ts";
import { startingSequence } from "../mac/control.ts";
import type { Element, ElementStep } from "./element.ts";
import { managementFields as f } from "./fields.ts";

const dialog: ElementStep = (cursor, { packet }) => {
  const token = cursor.read(f.fixed_dialog_token);
  packet.info.append(`, Dialog Token=${token}`);
};

const blockAckParameters = bitmask(f.fixed_baparams, [
  f.fixed_baparams_amsdu,
  f.fixed_baparams_policy,
  f.fixed_baparams_tid,
  f.fixed_baparams_buffersize,
]);

const vendorAction: ElementStep = (cursor, { packet }) => {
  cursor.add(f.tag_oui, 3, "big");
  cursor.skip(packet.callData(cursor.tvb.from(cursor.offset), cursor.tree));
};

/** What has no layout here must not be read as elements. */
const skipRest: LayoutStep = (cursor) => cursor.skip(cursor.remaining);

const CATEGORIES: Layouts<Element> = {
  0: selected(f.spectrum_action, {
    0: f.fixed_dialog_token,
    1: f.fixed_dialog_token,
    2: f.fixed_dialog_token,
    3: f.fixed_dialog_token,
  }),
  3: selected<Element>(f.block_ack_action, {
    0: [dialog, blockAckParameters, f.fixed_batimeout, startingSequence],
    1: [dialog, f.fixed_status_code, blockAckParameters, f.fixed_batimeout],
    2: [
      bitmask(f.fixed_delba_param, [
        f.fixed_delba_param_reserved,
        f.fixed_delba_param_initiator,
        f.fixed_delba_param_tid,
      ]),
      f.fixed_reason_code,
    ],
  }),
  4: selected(f.fixed_publicact, { 0: [] }, skipRest),
  5: selected(f.measurement_action, { 1: f.rm_dialog_token, 4: f.rm_dialog_token, 5: f.rm_dialog_token }, [
    f.rm_dialog_token,
    skipRest,
  ]),
  7: selected(
    f.fixed_htact,
    {
      0: f.fixed_chanwidth,
      1: bitmask(f.fixed_sm_powercontrol, [
        f.fixed_sm_powercontrol_enabled,
        f.fixed_sm_powercontrol_mode,
        f.fixed_sm_powercontrol_reserved,
      ]),
    },
    skipRest,
  ),
  8: [f.query_action, f.fixed_transaction_id],
  127: vendorAction,
};

export const action: ElementStep = (cursor, element) =>
  cursor.subtree("Fixed parameters", () =>
    addLayout(cursor, CATEGORIES[cursor.read(f.fixed_category_code, 1)] ?? skipRest, element),
  );
