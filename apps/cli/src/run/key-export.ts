import { closeSync, openSync, writeFileSync } from "node:fs";
import { tlsSecretTap } from "@thresher/dissectors/tls";
import type { Pass } from "@thresher/epan";
import { Failure } from "../failure.ts";

/** Collects the secrets that the capture's connections use. The function returned writes them as a key log. */
export function exportSessionKeys(pass: Pass, path: string): () => void {
  let file: number;
  try {
    file = openSync(path, "w", 0o600);
  } catch (error) {
    throw new Failure(
      `The key log ${JSON.stringify(path)} cannot be written: ${(error as NodeJS.ErrnoException).code}.`,
    );
  }
  const lines = new Set<string>();
  pass.listen(tlsSecretTap, (line) => lines.add(`${line}\n`));
  return () => {
    writeFileSync(file, [...lines].join(""));
    closeSync(file);
  };
}
