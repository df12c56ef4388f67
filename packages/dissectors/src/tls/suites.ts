import { SUITE_NAMES } from "./suite-names.ts";

export type KeyExchange = "rsa" | "dh" | "dh-anon" | "ecdh" | "ecdh-anon" | "psk" | "rsa-psk" | "ecjpake" | "other";

const KEY_EXCHANGES: readonly (readonly [RegExp, KeyExchange])[] = [
  [/^TLS_RSA_PSK_/, "rsa-psk"],
  [/^TLS_PSK_WITH/, "psk"],
  [/PSK/, "other"],
  [/^(TLS|SSL)_RSA_/, "rsa"],
  [/^TLS_DH_anon/, "dh-anon"],
  [/^TLS_DHE?_/, "dh"],
  [/^TLS_ECDH_anon/, "ecdh-anon"],
  [/^TLS_ECDHE?_/, "ecdh"],
  [/^TLS_ECJPAKE_/, "ecjpake"],
];

/** A suite's registered name says all that it is made of. */
export function keyExchangeOf(suite: number): KeyExchange {
  const name = SUITE_NAMES[suite] ?? "";
  return KEY_EXCHANGES.find(([pattern]) => pattern.test(name))?.[1] ?? "other";
}

/** How a suite protects records. */
export interface Suite {
  /** As `node:crypto` names it. Empty if records are only authenticated. */
  readonly cipher: string;
  readonly mode: "gcm" | "ccm" | "poly1305" | "cbc" | "null";
  readonly keyLength: number;
  readonly blockLength: number;
  /** Of an AEAD's tag, or else of the MAC. */
  readonly tagLength: number;
  /** The MAC's hash. Empty for an AEAD. */
  readonly mac: string;
  /** The hash from which TLS 1.2 and 1.3 derive keys. */
  readonly hash: "sha256" | "sha384";
}

const MACS: Readonly<Record<string, readonly [hash: string, length: number]>> = {
  MD5: ["md5", 16],
  SHA: ["sha1", 20],
  SHA256: ["sha256", 32],
  SHA384: ["sha384", 48],
};

/** Gives `undefined` for a suite whose cipher `node:crypto` lacks, such as RC4. */
export function suiteOf(id: number): Suite | undefined {
  const name = SUITE_NAMES[id] ?? "";
  const hash = name.endsWith("SHA384") ? "sha384" : "sha256";
  const aead = { hash, mac: "", blockLength: 0, tagLength: name.includes("CCM_8") ? 8 : 16 } as const;
  if (name.includes("CHACHA20")) return { ...aead, cipher: "chacha20-poly1305", mode: "poly1305", keyLength: 32 };
  const [, family, bits, mode] = /_(AES|ARIA|CAMELLIA)_(128|256)_(GCM|CCM|CBC)/.exec(name) ?? [];
  const block = { cipher: `${family}-${bits}-${mode}`.toLowerCase(), keyLength: Number(bits) / 8 };
  if (mode === "GCM" || mode === "CCM")
    return family === "CAMELLIA" ? undefined : { ...aead, ...block, mode: mode === "GCM" ? "gcm" : "ccm" };
  const [mac, tagLength] = MACS[name.slice(name.lastIndexOf("_") + 1)] ?? [];
  if (mac === undefined) return undefined;
  const signed = { hash, mac, tagLength } as const;
  if (mode === "CBC") return { ...signed, ...block, mode: "cbc", blockLength: 16 };
  if (name.includes("3DES")) return { ...signed, cipher: "des-ede3-cbc", mode: "cbc", keyLength: 24, blockLength: 8 };
  return name.includes("WITH_NULL") ? { ...signed, cipher: "", mode: "null", keyLength: 0, blockLength: 0 } : undefined;
}
