import type { Protocol } from "@thresher/epan";
import { imap } from "./imap.ts";
import { imf } from "./imf.ts";
import { pop } from "./pop.ts";
import { smtp } from "./smtp.ts";

export { type MailObject, mailObjectTap } from "./imf.ts";

export const mailProtocols: readonly Protocol[] = [smtp, pop, imap, imf];
