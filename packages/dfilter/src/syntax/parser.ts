import { FilterError, type FilterWarning, quote, type Span, spanning } from "../errors.ts";
import { MAX_NESTING } from "../limits.ts";
import { isKeyword, Lexer, type Token } from "./lexer.ts";
import type {
  ArithmeticOperator,
  Condition,
  Connective,
  Expression,
  FieldName,
  Quantifier,
  Range,
  Relation,
  SetMember,
  Word,
} from "./tree.ts";

/** Both lists run from the loosest binding to the tightest. */
export const CONNECTIVES: readonly Connective[] = ["or", "xor", "and"];
export const ARITHMETIC: readonly (readonly ArithmeticOperator[])[] = [["&"], ["+", "-"], ["*", "/", "%"]];
const RELATIONS: readonly Relation[] = ["==", "!=", "===", "!==", "<", "<=", ">", ">=", "contains", "matches"];
const QUANTIFIERS: readonly Quantifier[] = ["any", "all"];
const GROUPING_ADVICE = "Parentheses group conditions; arithmetic is grouped with braces: {a + b} * 2.";

/** Parses a filter whose macros are expanded. A blank one has no tree. */
export function parseCondition(text: string, warnings: FilterWarning[] = []): Condition | undefined {
  const parser = new Parser(text, warnings);
  return text.trim() === "" ? undefined : parser.whole(parser.condition());
}

class Parser {
  private readonly text: string;
  private readonly lexer: Lexer;
  private readonly warnings: FilterWarning[];
  private token: Token;
  private previous: Span = { start: 0, end: 0 };
  private depth = 0;
  /** Operators and slices deepen the tree without the parser recursing, so the tree's height is counted too. */
  private readonly heights = new Map<Expression, number>();
  private readonly parenthesized = new Set<Condition>();

  constructor(text: string, warnings: FilterWarning[]) {
    this.text = text;
    this.warnings = warnings;
    this.lexer = new Lexer(text);
    this.token = this.lexer.next();
  }

  whole<T>(tree: T): T {
    if (this.token.kind === "end") return tree;
    const word = this.token.kind === "word" ? this.token.text.toLowerCase() : "";
    throw this.unexpected(isKeyword(word) ? `Operators are written in lower case: "${word}".` : "");
  }

  condition(level = 0): Condition {
    if (level === CONNECTIVES.length) return this.negation();
    const kind = CONNECTIVES[level];
    const start = this.token;
    const conditions = [this.condition(level + 1)];
    while (this.accept(kind)) conditions.push(this.condition(level + 1));
    if (conditions.length === 1) return conditions[0];
    const bare = conditions.find((part) => "conditions" in part && !this.parenthesized.has(part) && !isChain(part));
    if (bare) {
      const message = `"${bare.kind}" binds tighter than "${kind}". Parentheses would make that plain.`;
      this.warnings.push({ message, span: spanning(bare, bare) });
    }
    return { kind, conditions, ...this.since(start) };
  }

  private negation(): Condition {
    const start = this.token;
    if (this.accept("not")) {
      return { kind: "not", condition: this.nested(() => this.negation()), ...this.since(start) };
    }
    if (!this.accept("(")) return this.relation();
    const inner = this.nested(() => this.condition());
    this.close(")", start);
    if (this.at(RELATIONS) || ARITHMETIC.some((operators) => this.at(operators))) {
      throw this.unexpected(GROUPING_ADVICE);
    }
    this.parenthesized.add(inner);
    return inner;
  }

  private relation(): Condition {
    const start = this.token;
    const quantifier = this.acceptOneOf(QUANTIFIERS);
    let left = this.expression();
    const negated = this.accept("not");
    if (this.accept("in")) {
      return { kind: "membership", quantifier, negated, operand: left, members: this.set(), ...this.since(start) };
    }
    if (negated) throw this.unexpected('Only "in" may follow "not" here. Put "not" before the whole comparison.');

    // a < b < c means a < b and b < c.
    const conditions: Condition[] = [];
    for (let relation = this.acceptOneOf(RELATIONS); relation; relation = this.acceptOneOf(RELATIONS)) {
      const right = this.expression();
      conditions.push({ kind: "comparison", quantifier, relation, left, right, ...spanning(left, right) });
      left = right;
    }
    if (conditions.length > 1) return { kind: "and", conditions, ...this.since(start) };
    if (conditions.length === 1) return conditions[0];
    if (quantifier) throw this.unexpected(`"${quantifier}" applies to a comparison.`);
    return { kind: "present", operand: left, ...this.since(start) };
  }

  private set(): SetMember[] {
    const open = this.token;
    if (!this.accept("{")) throw this.unexpected("A set is written in braces: {1, 2, 5..9}.");
    const members: SetMember[] = [];
    do members.push({ low: this.expression(), high: this.accept("..") ? this.expression() : undefined });
    while (this.accept(","));
    this.close("}", open, "The members of a set are separated by commas.");
    return members;
  }

  private expression(level = 0): Expression {
    if (level === ARITHMETIC.length) return this.signed();
    const start = this.token;
    const operators = ARITHMETIC[level];
    let left = this.expression(level + 1);
    for (let operator = this.acceptOneOf(operators); operator; operator = this.acceptOneOf(operators)) {
      const right = this.expression(level + 1);
      left = this.above([left, right], { kind: "arithmetic", operator, left, right, ...this.since(start) });
    }
    return left;
  }

  private signed(): Expression {
    const start = this.token;
    if (this.accept("+")) return this.nested(() => this.signed());
    if (this.accept("-")) {
      const operand = this.nested(() => this.signed());
      return this.above([operand], { kind: "negate", operand, ...this.since(start) });
    }
    let operand = this.primary();
    for (let ranges = this.acceptRanges("ranges"); ranges; ranges = this.acceptRanges("ranges")) {
      operand = this.above([operand], { kind: "slice", operand, ranges, ...this.since(start) });
    }
    return operand;
  }

  private primary(): Expression {
    const token = this.token;
    if (token.kind === "string" || token.kind === "character") {
      this.advance();
      return token;
    }
    if (this.accept("{")) {
      const inner = this.nested(() => this.expression());
      this.close("}", token);
      return inner;
    }
    if (this.accept("$")) {
      const open = this.token;
      const braced = this.accept("{");
      const field = this.field(token, true);
      if (braced) this.close("}", open);
      return { ...field, layers: field.layers ?? this.acceptRanges("layers"), ...this.since(token) };
    }
    if (token.kind !== "word") {
      if (this.at(["@"])) return this.field(token, false);
      throw this.unexpected(this.at(["("]) ? GROUPING_ADVICE : "A field or a value belongs here.");
    }
    if (/^\.[a-z_]/i.test(token.text)) return this.field(token, false);
    this.advance();
    if (this.at(["("])) return this.call(token);
    const layers = this.acceptRanges("layers");
    if (!layers) return token;
    return { kind: "field", name: token.text, raw: false, reference: false, layers, ...this.since(token) };
  }

  private field(start: Span, reference: boolean): FieldName {
    const raw = this.accept("@");
    if (this.token.kind !== "word") throw this.unexpected("The name of a field belongs here.");
    const name = this.token.text.replace(/^\./, "");
    this.advance();
    return { kind: "field", name, raw, reference, layers: this.acceptRanges("layers"), ...this.since(start) };
  }

  private call(name: Word): Expression {
    const open = this.token;
    this.advance();
    const args: Expression[] = [];
    if (!this.at([")"])) {
      do args.push(this.nested(() => this.expression()));
      while (this.accept(","));
    }
    this.close(")", open);
    return this.above(args, { kind: "call", name: name.text, args, ...this.since(name) });
  }

  private advance(): void {
    this.previous = this.token;
    this.token = this.lexer.next();
  }

  private at<T extends string>(symbols: readonly T[]): T | undefined {
    const token = this.token;
    return token.kind === "symbol" ? symbols.find((symbol) => symbol === token.symbol) : undefined;
  }

  private acceptOneOf<T extends string>(symbols: readonly T[]): T | undefined {
    const symbol = this.at(symbols);
    if (symbol) this.advance();
    return symbol;
  }

  private accept(symbol: string): boolean {
    return this.acceptOneOf([symbol]) !== undefined;
  }

  private acceptRanges(kind: "ranges" | "layers"): readonly Range[] | undefined {
    const token = this.token;
    if (token.kind !== kind) return undefined;
    this.advance();
    return token.ranges;
  }

  private close(symbol: string, open: Span, advice = `"${symbol}" belongs here.`): void {
    if (this.accept(symbol)) return;
    if (this.token.kind === "end") throw new FilterError(`The closing "${symbol}" is missing.`, open);
    throw this.unexpected(advice);
  }

  private since(start: Span): Span {
    return spanning(start, this.previous);
  }

  private nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING) throw tooDeep(this.previous);
    const tree = parse();
    this.depth--;
    return tree;
  }

  private above(children: readonly Expression[], parent: Expression): Expression {
    const height = 1 + children.reduce((most, child) => Math.max(most, this.heights.get(child) ?? 0), 0);
    if (height > MAX_NESTING) throw tooDeep(this.previous);
    this.heights.set(parent, height);
    return parent;
  }

  private unexpected(advice: string): FilterError {
    const { kind, start, end } = this.token;
    const fault =
      kind === "end"
        ? "Unexpected end of filter expression."
        : `${quote(this.text.slice(start, end))} was unexpected in this context.`;
    return new FilterError(`${fault} ${advice}`.trimEnd(), this.token);
  }
}

/** Whether an "and" was written as `a < b < c`. */
function isChain({ conditions: [first, second] }: { readonly conditions: readonly Condition[] }): boolean {
  return first.kind === "comparison" && second.kind === "comparison" && first.right === second.left;
}

function tooDeep(span: Span): FilterError {
  return new FilterError(`The filter nests deeper than ${MAX_NESTING} levels.`, span);
}
