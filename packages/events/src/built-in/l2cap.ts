import { hex } from "@thresher/ftypes";
import type { Decoder } from "../types.ts";
import { Pending } from "./pending.ts";

const HEADER_BYTES = 4;
const HCI_CONTINUATION = 1;
const LINK_LAYER_START = 2;

/** An L2CAP packet over the HCI or LE link layer frames that carry it: Core Specification, volume 3, part A, 7.2. */
export function l2capPackets(): Decoder {
  let pending: Pending;
  return {
    name: "l2cap",
    queries: { connection: "integer" },
    init(events) {
      const [whole, boundary, linkId, handle, accessAddress] = [
        "btl2cap",
        "bthci_acl.pb_flag",
        "btle.data_header.llid",
        "bthci_acl.chandle",
        "btle.access_address",
      ].map((name) => events.field(name));

      pending = new Pending((children, isComplete) => {
        const last = children[children.length - 1];
        const connection = (handle(last)[0] ?? accessAddress(last)[0]) as number;
        const bytes = whole(last)[0] as Uint8Array | undefined;
        if (!isComplete || bytes === undefined || bytes.length < HEADER_BYTES) {
          events.add({
            children,
            layer: "logical",
            queries: { connection, summary: "Incomplete L2CAP packet", corrupt: true },
          });
          return;
        }
        const [length, CID] = [bytes[0] | (bytes[1] << 8), bytes[2] | (bytes[3] << 8)];
        const details = [
          { name: "Length", value: length },
          { name: "CID", value: hex(CID, 4) },
        ];
        const payload = bytes.subarray(HEADER_BYTES, HEADER_BYTES + length);
        const ends = {
          "sender.address": last.query("sender.address"),
          "receiver.address": last.query("receiver.address"),
        };
        const queries = {
          connection,
          CID,
          payload,
          details,
          summary: last.query("summary"),
          decrypted: last.query("decrypted"),
          ...ends,
        };
        events.add({ children, layer: "logical", queries });
      });

      events.onFilter("bthci_acl || (btle.data_header.llid in {1, 2} && btle.length > 0)", (frame) => {
        if (frame.query("encrypted") || frame.query("status") === "Bad checksum") return;
        const key = `${handle(frame)[0] ?? accessAddress(frame)[0]} ${frame.query("sender.address")}`;
        const starts =
          boundary(frame).length > 0 ? boundary(frame)[0] !== HCI_CONTINUATION : linkId(frame)[0] === LINK_LAYER_START;
        if (starts) pending.end(key, false);
        pending.add(key, [frame]);
        if (whole(frame).length > 0) pending.end(key, true);
      });
    },
    reset: () => pending.clear(),
    final: () => pending.endAll(),
  };
}
