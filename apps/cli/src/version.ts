import { readFileSync } from "node:fs";
import { TSHARK_VERSION } from "@thresher/print";

/** Clients take the first number for tshark's version. */
export function versionText(): string {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  return `TShark (Wireshark) ${TSHARK_VERSION} behaviour, by thresher ${version}\n\nRunning on Node ${process.versions.node}. MIT licence.\n`;
}
