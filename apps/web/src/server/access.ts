import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";

export const SECURITY_HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-resource-policy": "same-origin",
  "cross-origin-opener-policy": "same-origin",
  "cache-control": "no-store",
} as const;

/** Decides who may ask. The token is no cookie, since every port of a host would be sent one. */
export class Access {
  readonly token = randomBytes(24).toString("base64url");
  private readonly names: readonly string[];

  constructor(listensOn: string) {
    this.names = ["localhost", listensOn, hostname()].map((name) => name.toLowerCase());
  }

  /** Why a request is refused. */
  refusal({ headers: { host = "", origin } }: IncomingMessage, token: string): string | undefined {
    // Any port will do, so that a tunnel works. Only a name can be made to point here by someone else's DNS.
    const name = host.replace(/:\d+$/, "").replace(/^\[(.*)\]$/, "$1");
    if (!isIP(name) && !this.names.includes(name.toLowerCase())) return "This is not the viewer's host name.";
    if (origin !== undefined && origin !== `http://${host}`) return "Other pages may not ask the viewer.";
    const [given, own] = [Buffer.from(token), Buffer.from(this.token)];
    if (given.length !== own.length || !timingSafeEqual(given, own))
      return "Open the whole address that thresher printed, with its token.";
    return undefined;
  }
}
