import type { Packet } from "@thresher/epan";
import type { Highlight } from "./printer.ts";

export const TEXT_FORMATS = [
  "text",
  "tabs",
  "fields",
  "json",
  "jsonraw",
  "ek",
  "pdml",
  "psml",
  "ps",
  "csv",
  "ndjson",
] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];

/** As `-t` takes them. */
export const TIME_FORMATS = ["r", "a", "ad", "adoy", "d", "dd", "e", "u", "ud", "udoy"] as const;
export type TimeFormat = (typeof TIME_FORMATS)[number];

/** A title, and a code such as `%s` or `%Cus:ip.ttl`. */
export interface ColumnFormat {
  readonly title: string;
  readonly format: string;
}

export interface HexOptions {
  /** Leave out reassembled, decrypted and decompressed bytes. */
  readonly frameOnly?: boolean;
  readonly ascii?: "plain" | "delimited" | "none";
}

/** As `-E` sets them. */
export interface FieldOptions {
  readonly header?: boolean;
  readonly bom?: boolean;
  readonly separator?: string;
  readonly aggregator?: string;
  readonly quote?: string;
  readonly occurrence?: "first" | "last" | "all";
}

export interface PrintOptions {
  readonly format?: TextFormat;
  /** The line of columns. It is the default where no other part is asked for. */
  readonly summary?: boolean;
  readonly details?: boolean;
  readonly hex?: HexOptions;
  /** Only these protocols' details are expanded. */
  readonly expand?: readonly string[];
  /** The line between frames' details. */
  readonly separator?: string;
  readonly fields?: readonly string[];
  readonly fieldOptions?: FieldOptions;
  /** JSON and PDML keep the children of these items alone: one level (`-j`), or all levels (`-J`). */
  readonly keep?: { readonly names: readonly string[]; readonly deep: boolean };
  readonly mergeDuplicateKeys?: boolean;
  readonly columns?: readonly ColumnFormat[];
  readonly timeFormat?: TimeFormat;
  readonly hoursAndMinutes?: boolean;
  /** Digits of a second, for frames whose interface does not say. */
  readonly timePrecision?: () => number;
  readonly highlight?: (packet: Packet) => Highlight | undefined;
  /** Text that is added to the Info column. */
  readonly infoSuffix?: (packet: Packet) => string;
  readonly captureName?: string;
  /** The output goes to a terminal, so field values lose all their control characters and not only tshark's five. */
  readonly terminal?: boolean;
}

/** The release of Wireshark whose output these formats follow. */
export const TSHARK_VERSION = "4.0.17";
