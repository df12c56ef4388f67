import { readFileSync } from "node:fs";
import { TSHARK_VERSION } from "@thresher/print";

export function ownVersion(): string {
  return JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;
}

/** Clients take the first number for tshark's version. */
export function versionText(): string {
  return `TShark (Wireshark) ${TSHARK_VERSION} behaviour, by thresher ${ownVersion()}\n\nRunning on Node ${process.versions.node}. MIT licence.\n`;
}
