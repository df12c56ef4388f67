import type { Protocol } from "@thresher/epan";
import { dtls } from "./dtls.ts";
import { tls } from "./tls.ts";

export { tlsSecretTap } from "./keys/secrets.ts";
export { tlsPayloadTap } from "./plaintext.ts";
export { startTls } from "./state.ts";

export const tlsProtocols: readonly Protocol[] = [tls, dtls];
