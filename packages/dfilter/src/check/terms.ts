import { type FieldFormat, parseInteger, typeInfo } from "@thresher/ftypes";
import { concatBytes } from "../bytes.ts";
import { FilterError, quote, type Span } from "../errors.ts";
import { nearestNames } from "../nearest.ts";
import type { FilterOptions } from "../options.ts";
import type { FieldCatalog } from "../scheme.ts";
import { printExpression } from "../syntax/print.ts";
import { rangeEnd, rangeStart } from "../syntax/ranges.ts";
import type { Arithmetic, Call, Expression, FieldName, Literal, Range } from "../syntax/tree.ts";
import { negate, operationFor, widened } from "./arithmetic.ts";
import { BUILTINS } from "./functions.ts";
import { bytesOf, classOf } from "./keys.ts";
import { badLiteral, constant, readLiteral } from "./literals.ts";
import type { FieldTerm, Term } from "./tree.ts";

const BYTES: FieldFormat = { type: "bytes" };

/** What a constant is compared with, which decides how it is read. */
export interface Hint {
  readonly format: FieldFormat;
  readonly formats?: readonly FieldFormat[];
  readonly text: string;
}

export const describe = ({ text, format }: Hint): string => `${text} (${typeInfo(format.type).description})`;

/** Gives expressions their types. */
export class TermChecker {
  private readonly catalog: FieldCatalog;
  private readonly options: FilterOptions;

  constructor(catalog: FieldCatalog, options: FilterOptions) {
    this.catalog = catalog;
    this.options = options;
  }

  /** Whether it names no field, and so takes its type from what it stands beside. */
  isConstant(node: Expression): boolean {
    switch (node.kind) {
      case "word":
        return this.catalog.field(node.text) === undefined;
      case "field":
        return false;
      case "call":
        return !this.isRegistered(node.name) && node.args.every((arg) => this.isConstant(arg));
      case "arithmetic":
        return this.isConstant(node.left) && this.isConstant(node.right);
      case "slice":
      case "negate":
        return this.isConstant(node.operand);
      default:
        return true;
    }
  }

  /** Why constants alone make no condition. Most often a field's name is misspelt. */
  constantsAlone(nodes: readonly Expression[], span: Span): FilterError {
    for (const node of nodes) {
      if (node.kind === "word" && /^[a-z_]|^\d+[a-z]/i.test(node.text) && parseInteger(node.text) === undefined) {
        return this.unknownField(node.text, node);
      }
      if (node.kind === "call" && !BUILTINS.has(node.name)) return this.unknownFunction(node);
      const inner =
        node.kind === "call"
          ? node.args
          : node.kind === "arithmetic"
            ? [node.left, node.right]
            : "operand" in node
              ? [node.operand]
              : [];
      const error = inner.length > 0 ? this.constantsAlone(inner, span) : undefined;
      if (error && error.span.end - error.span.start < span.end - span.start) return error;
    }
    return new FilterError("This has only constants, so it is the same for every packet. Name a field in it.", span);
  }

  term(node: Expression, hint?: Hint): Term {
    switch (node.kind) {
      case "field":
        return this.field(node);
      case "call":
        return folded(this.call(node, hint), node);
      case "arithmetic":
        return folded(this.arithmetic(node, hint), node);
      case "negate":
        return folded(this.negation(node, hint), node);
      case "slice":
        return this.slice(node);
      default:
        if (node.kind !== "word" || this.isConstant(node)) return this.literal(node, hint);
        return this.field({ ...node, kind: "field", name: node.text, raw: false, reference: false, layers: undefined });
    }
  }

  tryLiteral(node: Literal, hint: Hint): Term | undefined {
    return readLiteral(node, hint.formats ?? [hint.format], this.options);
  }

  private literal(node: Literal, hint: Hint | undefined): Term {
    if (hint === undefined) throw this.constantsAlone([node], node);
    const found = this.tryLiteral(node, hint);
    if (found === undefined) throw badLiteral(node, hint.format, hint.text, this.catalog.fieldNames());
    return found;
  }

  private field(node: FieldName): FieldTerm {
    const { name, raw, reference, layers } = node;
    const defined = this.catalog.field(name);
    if (defined === undefined) throw this.unknownField(name, node);
    // Where definitions of one name differ in class, the first with a value decides.
    const valued = defined.find((format) => classOf(format) !== "none") ?? defined[0];
    const formats = raw ? [BYTES] : defined.filter((format) => classOf(format) === classOf(valued));
    const text = printExpression(node).replace(/^\./, "");
    return { kind: "field", name, raw, reference, layers, formats, format: formats[0], text };
  }

  private slice(node: Expression & { kind: "slice" }): Term {
    const operand = this.term(node.operand);
    if (!["bytes", "string", "ipv4", "ipv6"].includes(classOf(operand.format))) {
      throw new FilterError(
        `${describe(operand)} cannot be sliced. Its bytes in the packet can: put "@" before it.`,
        node,
      );
    }
    return {
      kind: "each",
      args: [operand],
      format: BYTES,
      text: printExpression(node),
      apply: (value) => slice(bytesOf(value), node.ranges),
    };
  }

  private negation(node: Expression & { kind: "negate" }, hint: Hint | undefined): Term {
    const { operand } = node;
    if (operand.kind === "word" && this.isConstant(operand))
      return this.literal({ ...node, kind: "word", text: `-${operand.text}` }, hint);
    const term = this.term(operand, hint);
    const { type } = widened(term.format);
    if (classOf(term.format) !== "number" && type !== "relativeTime")
      throw new FilterError(`${describe(term)} cannot be negated.`, node);
    return {
      kind: "each",
      args: [term],
      format: { type: type === "uint64" ? "int64" : type },
      text: printExpression(node),
      apply: negate,
    };
  }

  private arithmetic(node: Arithmetic, hint: Hint | undefined): Term {
    const { operator } = node;
    const swapped = this.isConstant(node.left) && !this.isConstant(node.right);
    const first = this.term(
      swapped ? node.right : node.left,
      hint && { text: hint.text, format: widened(hint.format) },
    );
    const second = this.term(
      swapped ? node.left : node.right,
      operandHint(first, operator, swapped ? node.left : node.right),
    );
    const [left, right] = swapped ? [second, first] : [first, second];
    const operation = operationFor(operator, left.format, right.format);
    if (operation === undefined)
      throw new FilterError(`"${operator}" does not apply to ${describe(left)} and ${describe(right)}.`, node);
    if ((operator === "/" || operator === "%") && right.kind === "constant" && right.low === 0) {
      throw new FilterError("This divides by zero.", node.right);
    }
    return { kind: "each", args: [left, right], text: printExpression(node), ...operation };
  }

  private call(node: Call, hint: Hint | undefined): Term {
    const { name } = node;
    const text = printExpression(node);
    const registered = this.isRegistered(name) ? this.options.functions?.[name] : undefined;
    const builtin = BUILTINS.get(name);
    if (!registered && !builtin) throw this.unknownFunction(node);
    const arity = registered ? registered.parameters.length : (builtin?.arity ?? Math.max(1, node.args.length));
    if (node.args.length !== arity) {
      throw new FilterError(
        `${name}() takes ${arity} argument${arity === 1 ? "" : "s"}, not ${node.args.length}.`,
        node,
      );
    }
    if (registered) {
      const args = node.args.map((arg, i) =>
        this.fitting(arg, { format: { type: registered.parameters[i] }, text: `argument ${i + 1} of ${name}()` }),
      );
      return {
        kind: "each",
        args,
        format: { type: registered.returns },
        text,
        apply: (...values) => registered.call(...values),
      };
    }
    const leader = node.args.find((arg) => !this.isConstant(arg)) ?? node.args[0];
    const lead = this.term(leader, hint);
    const args = node.args.map((arg) => (arg === leader ? lead : this.fitting(arg, lead)));
    const term = builtin?.build(args, text);
    if (term === undefined) throw new FilterError(`${name}() takes ${builtin?.takes}, not ${describe(lead)}.`, node);
    return term;
  }

  /** A term of the same class as `hint`. */
  fitting(node: Expression, hint: Hint): Term {
    const term = this.term(node, hint);
    if (classOf(term.format) === classOf(hint.format)) return term;
    throw new FilterError(`${describe(hint)} and ${describe(term)} are not of compatible types.`, node);
  }

  private isRegistered(name: string): boolean {
    return Object.hasOwn(this.options.functions ?? {}, name);
  }

  private unknownField(name: string, span: Span): FilterError {
    const near = nearestNames(name, this.catalog.fieldNames());
    const advice = near.length > 0 ? ` Did you mean ${near.join(" or ")}?` : "";
    return new FilterError(`${quote(name)} is neither a field nor a protocol name.${advice}`, span);
  }

  private unknownFunction(node: Call): FilterError {
    const names = [...BUILTINS.keys(), ...Object.keys(this.options.functions ?? {})].join(", ");
    return new FilterError(`There is no function ${quote(node.name)}. These are: ${names}.`, node);
  }
}

/** How to read a constant that `operator` joins to `other`. */
function operandHint(other: Term, operator: string, node: Expression): Hint {
  const format = widened(other.format);
  const isTime = classOf(format) === "time" || classOf(format) === "duration";
  if (isTime && (operator === "*" || operator === "/")) return { text: other.text, format: { type: "double" } };
  if (isTime) return { text: other.text, format: { type: node.kind === "string" ? "absoluteTime" : "relativeTime" } };
  return { text: other.text, format, formats: format.type === "uint64" ? [format, { type: "int64" }] : [format] };
}

/** Works out at once what depends on no record. */
function folded(term: Term, span: Span): Term {
  if (!("args" in term) || term.args.length === 0) return term;
  const values = term.args.flatMap((arg) => (arg.kind === "constant" ? [arg.value] : []));
  if (values.length < term.args.length) return term;
  const value = term.kind === "each" ? term.apply(...values) : term.reduce(values);
  if (value === undefined) throw new FilterError(`${quote(term.text)} has no value that fits its type.`, span);
  return constant(term.format, value, term.text);
}

function slice(bytes: Uint8Array, ranges: readonly Range[]): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  for (const range of ranges) {
    const start = rangeStart(range, bytes.length);
    const end = rangeEnd(range, bytes.length);
    if (start < 0 || end > bytes.length || end <= start) return undefined;
    parts.push(bytes.subarray(start, end));
  }
  return parts.length === 1 ? parts[0] : concatBytes(parts);
}
