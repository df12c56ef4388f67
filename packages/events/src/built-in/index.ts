import type { Engine } from "@thresher/epan";
import type { Decoder } from "../types.ts";
import { attTransactions } from "./att.ts";
import { dnsLookups } from "./dns.ts";
import { httpExchanges } from "./http.ts";
import { l2capPackets } from "./l2cap.ts";

/** By the protocol that each needs. */
const MAKERS: Readonly<Record<string, () => Decoder>> = {
  btl2cap: l2capPackets,
  btatt: attTransactions,
  dns: dnsLookups,
  http: httpExchanges,
};

const made = new WeakSet<Decoder>();

export const isBuiltIn = (decoder: Decoder): boolean => made.has(decoder);

/** L2CAP packets, ATT transactions, DNS lookups and HTTP exchanges, as far as the engine has their protocols. */
export function builtInDecoders(engine: Engine): Decoder[] {
  const decoders = Object.entries(MAKERS).flatMap(([protocol, make]) => (engine.entries.has(protocol) ? [make()] : []));
  for (const decoder of decoders) made.add(decoder);
  return decoders;
}
