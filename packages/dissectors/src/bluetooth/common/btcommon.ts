import { type Dissect, defineProtocol, type Protocol } from "@thresher/epan";
import { channelFlags } from "./channel-map.ts";
import { CLASS_FIELD_SETS, dissectClassOfDevice } from "./class-of-device.ts";
import { deviceData } from "./device-data.ts";
import { deviceDataFields as f } from "./device-data-fields.ts";

/** The structures that several Bluetooth layers carry. */
export const btcommon: Protocol = defineProtocol({
  name: "btcommon",
  title: "Bluetooth Common",
  shortName: "BT Common",
  fields: [f, channelFlags, ...CLASS_FIELD_SETS],
  tables: { "btcommon.eir_ad.manufacturer_company_id": { title: "BT EIR/AD Manufacturer Company ID", keys: "uint16" } },
  dissectors: {
    "btcommon.cod": { dissect: listed(dissectClassOfDevice) },
    "btcommon.eir_ad.ad": { dissect: listed(deviceData(f.advertising_data)) },
    "btcommon.eir_ad.eir": { dissect: listed(deviceData(f.extended_inquiry_response_data)) },
  },
});

/** These have no protocol item of their own, yet count among the frame's protocols. */
function listed<Context>(dissect: Dissect<Context>): Dissect<Context> {
  return (tvb, packet, parent, context) => {
    packet.tree.protocolItems++;
    return dissect(tvb, packet, parent, context);
  };
}
