export const Phy = { fhss: 1, b: 4, a: 5, g: 6, n: 7, ac: 8 } as const;

export interface HtInfo {
  mcs?: number;
  /** 1 for 40 MHz. */
  bandwidth?: number;
  isShortGuard?: boolean;
  isGreenfield?: boolean;
  fec?: number;
  stbcStreams?: number;
  extensionStreams?: number;
}

export interface VhtUser {
  readonly index: number;
  readonly mcs: number;
  readonly streams: number;
  readonly fec: number;
}

export interface VhtInfo {
  bandwidth?: number;
  isShortGuard?: boolean;
  hasStbc?: boolean;
  forbidsPowerSave?: boolean;
  readonly users: VhtUser[];
}

/** What a capture header says about how a frame was sent and heard. */
export interface RadioInfo {
  phy?: number;
  /** In Mb/s. */
  rate?: number;
  /** In MHz. */
  frequency?: number;
  channel?: number;
  signalDbm?: number;
  noiseDbm?: number;
  signalDb?: number;
  noiseDb?: number;
  /** The radio's clock at the frame's end, in microseconds. */
  timestamp?: bigint;
  isShortPreamble?: boolean;
  isTurbo?: boolean;
  hop?: readonly [set: number, pattern: number];
  ht?: HtInfo;
  vht?: VhtInfo;
  aggregate?: { readonly id: number; readonly flags: number };
  hasFcs?: boolean;
  /** The header is padded to a multiple of four bytes. */
  isPadded?: boolean;
}
