import { formatValue, type Value } from "@thresher/ftypes";
import type { Decoder } from "../types.ts";
import { endpointsOf, Pending } from "./pending.ts";

/** RFC 1035, 4.1.1. */
const REPLY_CODES = ["no records", "format error", "server failure", "no such name", "not implemented", "refused"];
const ANSWER_FIELDS = {
  "dns.cname": "string",
  "dns.a": "ipv4",
  "dns.aaaa": "ipv6",
  "dns.ptr.domain_name": "string",
} as const;

/** A query, with its repeats and its response. */
export function dnsLookups(): Decoder {
  let pending: Pending;
  return {
    name: "dns",
    queries: { name: "string", rcode: "integer", answered: "boolean" },
    init(events) {
      const [ids, names, isResponse, replyCodes, counts] = [
        "dns.id",
        "dns.qry.name",
        "dns.flags.response",
        "dns.flags.rcode",
        "dns.count.answers",
      ].map((name) => events.field(name));
      const answerFields = Object.entries(ANSWER_FIELDS).map(([name, type]) => ({ type, values: events.field(name) }));

      pending = new Pending((children, answered) => {
        const last = children[children.length - 1];
        const name = children.flatMap(names)[0] as string | undefined;
        const rcode = answered ? (replyCodes(last)[0] as number | undefined) : undefined;
        const count = answered ? Number(counts(last)[0] ?? 0) : 0;
        const answers =
          count > 0
            ? answerFields.flatMap(({ type, values }) =>
                values(last).map((value: Value) => formatValue({ type }, value)),
              )
            : [];
        const outcome =
          count > 0 ? answers.join(", ") || `${count} records` : (REPLY_CODES[rcode ?? 0] ?? `error ${rcode}`);
        const details = [
          { name: "Name", value: name ?? "" },
          { name: "Answers", value: answers.map((value) => ({ name: "Answer", value })) },
        ];
        const summary = `${name ?? "(no question)"} → ${answered ? outcome : "no response"}`;
        events.add({ children, layer: "transaction", queries: { name, rcode, answered, summary, details } });
      });

      // A query inside an ICMP error is a quotation.
      events.onFilter('dns.id && !(frame.protocols contains "icmp")', (frame) => {
        const key = `${ids(frame)[0]} ${endpointsOf(frame)}`;
        pending.add(key, events.piecesOf(frame));
        if (isResponse(frame)[0]) pending.end(key, true);
      });
    },
    reset: () => pending.clear(),
    final: () => pending.endAll(),
  };
}
