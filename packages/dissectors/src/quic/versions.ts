const V1 = 1;
const V2 = 0x6b3343cf;
const V2_DRAFT = 0x709a50c4;
export const GOOGLE_Q050 = 0x51303530;
const GOOGLE_T050 = 0x54303530;
const GOOGLE_T051 = 0x54303531;
const MVFST_22 = 0xfaceb001;
const MVFST_27 = 0xfaceb002;
const MVFST_EXPERIMENTAL = 0xfaceb00e;
const FINAL_DRAFT = 34;
/** A reserved version has no keys of its own. tshark tries those of this draft. */
const RESERVED_DRAFT = 29;

const DRAFTS: Readonly<Record<number, number>> = {
  [V1]: FINAL_DRAFT,
  [V2]: FINAL_DRAFT,
  [V2_DRAFT]: FINAL_DRAFT,
  [MVFST_22]: 22,
  [MVFST_27]: 27,
  [MVFST_EXPERIMENTAL]: 27,
  [GOOGLE_Q050]: 27,
  [GOOGLE_T050]: 27,
  [GOOGLE_T051]: 27,
};

/** RFC 9000 section 15: versions that exist to force a negotiation. */
export const isReservedVersion = (version: number): boolean => (version & 0x0f0f0f0f) === 0x0a0a0a0a;

/** The draft whose packets a version has, or 0 if it is unknown. */
export function draftOf(version: number): number {
  if (version >>> 8 === 0xff0000) return version & 0xff;
  return DRAFTS[version] ?? (isReservedVersion(version) ? RESERVED_DRAFT : 0);
}

export const isVersion2 = (version: number): boolean => version === V2 || version === V2_DRAFT;

export const hasGoogleFrames = (version: number): boolean => [GOOGLE_Q050, GOOGLE_T050, GOOGLE_T051].includes(version);

/** What the labels of key derivation begin with. */
export const labelPrefix = (version: number): string => (isVersion2(version) ? "quicv2" : "quic");

const SALTS: Readonly<Record<number, string>> = {
  [V2]: "0dede3def700a6db819381be6e269dcbf9bd2ed9",
  [V2_DRAFT]: "a707c203a59b47184a1d62ca570406ea7ae3e5d3",
  [GOOGLE_Q050]: "504574efd066fe2f9d945cfcdbd3a7f0d3b56b45",
  [GOOGLE_T050]: "7ff579e5acd072915580304c43a2367c60488310",
  [GOOGLE_T051]: "7a4edef4e7ccee5fa4506c19124fc8ccda6e033d",
};

/** By the first draft that used each. */
const DRAFT_SALTS = [
  [33, "38762cf7f55934b34d179ae6a4c80cadccbb7f0a"],
  [29, "afbfec289993d24c9e9786f19c6111e04390a899"],
  [23, "c3eef712c72ebb5a11a7d2432bb46365bef9f502"],
  [0, "7fbcdb0e7c66bbe9193a96cd21519ebd7a02644a"],
] as const;

/** Each is a key and then a nonce. */
const RETRY_KEYS = [
  [33, "be0c690b9f66575a1d766b54e368c84e461599d35d632bf2239825bb"],
  [29, "ccce187ed09a09d05728155a6cb96be1e54930f97f2136f0530a8c1c"],
  [0, "4d32ecdb2a2133c841e4043df27d44304d1611d05513a552c587d575"],
] as const;
const V2_RETRY_KEY = "8fb4b01b56ac48e260fbcbcead7ccc92d86969bc2d7c6d9990efb04a";

const byDraft = (table: readonly (readonly [number, string])[], version: number) =>
  table.find(([first]) => draftOf(version) >= first)?.[1] ?? "";

/** RFC 9001 section 5.2. */
export const initialSalt = (version: number): Uint8Array =>
  Buffer.from(SALTS[version] ?? byDraft(DRAFT_SALTS, version), "hex");

/** RFC 9001 section 5.8. */
export function retryKeys(version: number): { key: Uint8Array; nonce: Uint8Array } {
  const both = Buffer.from(version === V2 ? V2_RETRY_KEY : byDraft(RETRY_KEYS, version), "hex");
  return { key: both.subarray(0, 16), nonce: both.subarray(16) };
}
