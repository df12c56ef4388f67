import { checkCondition } from "./check/conditions.ts";
import { FilterError, type FilterWarning } from "./errors.ts";
import type { FilterOptions } from "./options.ts";
import { listInstructions, listTree } from "./program/listing.ts";
import { executor, generate } from "./program/program.ts";
import { SourceBuilder } from "./program/values.ts";
import type { Scheme } from "./scheme.ts";
import { type Expansion, expandMacros } from "./syntax/macros.ts";
import { parseCondition } from "./syntax/parser.ts";

/** A compiled filter over records of type `R`. */
export interface Filter<R> {
  readonly text: string;
  /** The fields that it reads. */
  readonly fields: readonly string[];
  readonly warnings: readonly FilterWarning[];
  matches(record: R): boolean;
  /** Copies the values of its field references, such as `${frame.number}`, from a record. Until then they have none. */
  chooseReference(record: R | undefined): void;
  /** The checked syntax tree and the program, line by line. */
  explain(): { readonly tree: string[]; readonly instructions: string[] };
}

/** Compiles a display filter. A blank one matches every record. Throws a `FilterError`. */
export function compileFilter<R>(text: string, scheme: Scheme<R>, options: FilterOptions = {}): Filter<R> {
  const warnings: FilterWarning[] = [];
  let expansion: Expansion | undefined;
  try {
    expansion = expandMacros(text, options.macros, (name) => scheme.field(name) !== undefined);
    const { original } = expansion;
    const syntax = parseCondition(expansion.text, warnings);
    const test = syntax && checkCondition(syntax, scheme, options, warnings);
    const builder = new SourceBuilder(scheme);
    const program = test ? generate(test, builder) : [];
    return {
      text,
      fields: [...builder.fields],
      warnings: warnings.map(({ message, span }) => ({ message, span: original(span) })),
      matches: executor(program),
      chooseReference(record) {
        for (const load of builder.references) load(record);
      },
      explain: () => ({ tree: test ? listTree(test) : [], instructions: listInstructions(program) }),
    };
  } catch (error) {
    if (!(error instanceof FilterError)) throw error;
    throw new FilterError(error.message, expansion?.original(error.span) ?? error.span, text);
  }
}
