import type { Flags } from "../arguments/parse.ts";

export const CONNECTING = {
  nats: { value: "URL", help: "the NATS server, with USER:PASSWORD@ or TOKEN@ if need be; or set NATS_TOKEN" },
  "nats-creds": { value: "FILE", help: "a NATS credentials file" },
  "nats-ca": { value: "FILE", help: "the certificate authorities to trust" },
  "nats-cert": { value: "FILE", help: "this side's TLS certificate" },
  "nats-key": { value: "FILE", help: "its key" },
} satisfies Flags;

export const FEED = {
  feed: { value: "NAME", help: "the live frames of all probes that publish under this name" },
  "from-start": { help: "begin with the oldest frames that the feed still has" },
} satisfies Flags;
