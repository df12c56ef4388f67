import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, type Layouts } from "../toolkit/layout.ts";
import { addRest } from "../toolkit/tlv.ts";
import { nameOrHex, upperHex } from "../toolkit/value-text.ts";
import { type Exchange, REQUEST, RESPONSE, repeatsLast } from "./exchange.ts";
import { fields } from "./fields.ts";
import { addIdentity } from "./identity.ts";
import { METHOD_NAMES } from "./names.ts";
import { addLeap, addMd5, addMsChap, passwordFields } from "./password-methods.ts";
import { addAka, addSim, simFields } from "./sim-methods.ts";
import { addTlsMethod, tlsFields } from "./tls-methods.ts";

const HEADER_BYTES = 4;
const IDENTITY = 1;

const METHODS: Layouts<Exchange> = {
  [IDENTITY]: (cursor) => cursor.remaining > 0 && addIdentity(cursor, cursor.remaining),
  2: fields.notification,
  3: fields.desired_type,
  4: addMd5,
  13: addTlsMethod,
  17: addLeap,
  18: addSim,
  21: addTlsMethod,
  23: addAka,
  25: addTlsMethod,
  26: addMsChap,
  43: addTlsMethod,
  50: addAka,
  55: addTlsMethod,
  254({ tree, tvb }, { packet }) {
    const item = tree.addText(tvb, 0, undefined, "Expanded Type");
    const vendor = item.read(fields.ext_vendor_id, tvb, 0, 3);
    const type = item.read(fields.ext_vendor_type, tvb, 3, 4);
    packet.callTable("eap.ext.vendor_id", vendor, tvb.from(7), item, type);
  },
};

/** RFC 3748. */
export const eap: Protocol = defineProtocol({
  name: "eap",
  title: "Extensible Authentication Protocol",
  fields: [fields, passwordFields, ...simFields, tlsFields],
  tables: { "eap.ext.vendor_id": { title: "EAP-EXT Vendor Id", keys: "uint32" } },
  on: { "ppp.protocol": 0xc227 },
  dissect: dissectEap,
  dissectors: {
    eap_over_lan: {
      on: { "eapol.type": 0 },
      dissect(tvb, packet, parent) {
        packet.omitLayer();
        return dissectEap(tvb, packet, parent);
      },
    },
  },
});

function dissectEap(tvb: Tvb, packet: Packet, parent: Item): number {
  packet.setProtocol("EAP");
  const code = tvb.uint8(0);
  packet.info.set(() => nameOfValue(fields.code, code) ?? `Unknown code (${upperHex(code, 2)})`);
  const length = tvb.uint16(2);
  const tree = parent.addProtocol(eap, tvb, 0, length);
  tree.add(fields.code, tvb, 0);
  const asksIdentity = code === REQUEST && tvb.has(HEADER_BYTES, 1) && tvb.uint8(HEADER_BYTES) === IDENTITY;
  const isRepeat = repeatsLast(packet, code, tvb.uint8(1), asksIdentity);
  const idItem = tree.add(fields.id, tvb, 1);
  if (isRepeat) idItem.addExpert(fields.retransmission);
  const lengthItem = tree.add(fields.len, tvb, 2);
  if (length < HEADER_BYTES || length > tvb.reportedLength) lengthItem.addExpert(fields.bad_length);
  if (code !== REQUEST && code !== RESPONSE) return tvb.capturedLength;

  const typeItem = tree.add(fields.type, tvb, HEADER_BYTES);
  const type = tvb.uint8(HEADER_BYTES);
  packet.info.append(() => `, ${nameOrHex(METHOD_NAMES, type, 2, "Unknown type")}`);
  if (length <= HEADER_BYTES + 1) return tvb.capturedLength;
  const cursor = tree.cursor(tvb.subset(HEADER_BYTES + 1, length - HEADER_BYTES - 1));
  const method = METHODS[type];
  if (method) addLayout(cursor, method, { packet, code, type, isRepeat, typeItem });
  else addRest(cursor, fields.data);
  return tvb.capturedLength;
}
