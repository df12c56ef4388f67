/** Characters in a filter, before and after its macros are expanded. */
export const MAX_FILTER_LENGTH = 8 * 1024 * 1024;
/** Levels of parentheses, negations, calls, slices and arithmetic. Chains of `and`, `or` and `xor` do not nest. */
export const MAX_NESTING = 256;
/** Macros that call macros. */
export const MAX_MACRO_DEPTH = 32;
/** Macro calls in one filter, the nested ones included. */
export const MAX_MACRO_CALLS = 100_000;
/** Distinct results of one operation on fields that occur many times in a record. */
export const MAX_COMBINATIONS = 65_536;
/** Instructions of a compiled pattern. A counted repeat copies its body. */
export const MAX_PATTERN_SIZE = 100_000;
/** Steps that a pattern with backreferences or lookaround may take on one value, before it counts as no match. */
export const MAX_PATTERN_STEPS = 5_000_000;
