import type { Decoder, Event } from "../types.ts";
import { Pending } from "./pending.ts";

const ERROR_RESPONSE = 0x01;
/** The requests, and the indication. Each is answered by the next opcode, or by an error. */
const ANSWERED = [0x02, 0x04, 0x06, 0x08, 0x0a, 0x0c, 0x0e, 0x10, 0x12, 0x16, 0x18, 0x1d, 0x20];

const opcodeOf = (packet: Event): number | undefined => packet.query("payload")[0];
const summaryOf = (packet: Event) => packet.query("summary").replace(/^ATT /, "");

/** A request with its response, or a command or notification alone: Core Specification, volume 3, part F, 3.3. */
export function attTransactions(): Decoder {
  let pending: Pending;
  return {
    name: "att",
    queries: { opcode: "integer", handle: "integer", error: "integer", answered: "boolean" },
    init(events) {
      const [protocol, handles] = ["btatt.opcode", "btatt.handle"].map((name) => events.field(name));

      pending = new Pending((children, isComplete) => {
        const [first, last] = [children[0], children[children.length - 1]];
        const opcode = opcodeOf(first);
        const isRequest = ANSWERED.includes(opcode ?? 0);
        const queries = {
          opcode,
          handle: handles(first)[0] as number | undefined,
          error: opcodeOf(last) === ERROR_RESPONSE ? last.query("payload")[4] : undefined,
          answered: isRequest ? isComplete : undefined,
          summary: children.map(summaryOf).join(" → ") + (isComplete ? "" : " → no response"),
          details: children.map((packet) => ({ name: summaryOf(packet), value: packet.query("payload_hex") })),
        };
        events.add({ children, layer: "transaction", queries });
      });

      events.onType("l2cap", (packet) => {
        const opcode = opcodeOf(packet);
        if (opcode === undefined || protocol(packet).length === 0) return;
        const isRequest = ANSWERED.includes(opcode);
        const request = isRequest ? opcode : opcode === ERROR_RESPONSE ? packet.query("payload")[1] : opcode - 1;
        // A sniffer often cannot tell the direction, so the key has none.
        const key = `${packet.query("connection")} ${isRequest || ANSWERED.includes(request) ? request : "alone"}`;
        if (isRequest) pending.end(key, false);
        pending.add(key, [packet]);
        if (!isRequest) pending.end(key, true);
      });
    },
    reset: () => pending.clear(),
    final: () => pending.endAll(),
  };
}
