import type { FieldType, Value } from "@thresher/ftypes";

/** A function that a program adds to the language. */
export interface FilterFunction {
  readonly parameters: readonly FieldType[];
  readonly returns: FieldType;
  /** Runs once for each combination of the arguments' values. `undefined` yields no value. */
  call(...values: Value[]): Value | undefined;
}

export interface FilterOptions {
  /** Macro bodies by name. `$1`, `$2`, ... stand for the arguments. */
  readonly macros?: ReadonlyMap<string, string>;
  readonly functions?: Readonly<Record<string, FilterFunction>>;
  /** The address that a host name stands for, as text. Without this, names are refused. */
  resolveHost?(name: string, type: "ipv4" | "ipv6" | "ether"): string | undefined;
}
