import { FilterError, type FilterWarning, quote } from "../errors.ts";
import type { FilterOptions } from "../options.ts";
import { compilePattern } from "../pattern/index.ts";
import { PatternError } from "../pattern/parse.ts";
import type { FieldCatalog } from "../scheme.ts";
import { printExpression } from "../syntax/print.ts";
import type { Comparison, Condition, Expression, Membership } from "../syntax/tree.ts";
import { BUILTINS, hasNames } from "./functions.ts";
import { byteString, bytesOf, classOf } from "./keys.ts";
import { describe, type Hint, TermChecker } from "./terms.ts";
import type { Term, Test } from "./tree.ts";

/** Resolves a condition's names and literals, and refuses what makes no sense. */
export function checkCondition(
  root: Condition,
  catalog: FieldCatalog,
  options: FilterOptions,
  warnings: FilterWarning[],
): Test {
  const terms = new TermChecker(catalog, options);

  function check(node: Condition): Test {
    switch (node.kind) {
      case "not":
        return { kind: "not", test: check(node.condition) };
      case "comparison":
        return node.relation === "matches"
          ? matching(node)
          : node.relation === "contains"
            ? containment(node)
            : comparison(node);
      case "membership":
        return membership(node);
      case "present": {
        const term = variable(node.operand);
        if (term.kind === "field" && term.format.type === "boolean") {
          const message = `${term.text} alone tests that the field is there, set or not. For a set flag, add "== 1".`;
          warnings.push({ message, span: { start: node.start, end: node.end } });
        }
        return { kind: term.kind === "field" ? "exists" : "nonzero", term };
      }
      default:
        return { kind: node.kind, tests: node.conditions.map(check) };
    }
  }

  function variable(node: Expression): Term {
    if (terms.isConstant(node)) throw terms.constantsAlone([node], node);
    return terms.term(node);
  }

  function valued(node: Expression): Term {
    const term = variable(node);
    if (classOf(term.format) !== "none") return term;
    throw new FilterError(`${term.text} has no value. Its name alone tests that it is there.`, node);
  }

  /** The other side of a comparison with `subject`. */
  function beside(node: Expression, subject: Hint): Term {
    if (node.kind === "word") {
      const span = { start: node.start, end: node.end };
      const isProtocol = catalog.field(node.text)?.[0].type === "protocol";
      const literal = isProtocol && classOf(subject.format) !== "string" ? terms.tryLiteral(node, subject) : undefined;
      if (literal) {
        warnings.push({
          message: `${quote(node.text)} is read as a value. For the protocol, write ".${node.text}".`,
          span,
        });
        return literal;
      }
      if (classOf(subject.format) === "string" && terms.isConstant(node)) {
        warnings.push({
          message: `${quote(node.text)} is no field, so it is read as a string. Put it in quotes.`,
          span,
        });
      }
    }
    return terms.fitting(node, subject);
  }

  function comparison(node: Comparison): Test {
    const swapped = terms.isConstant(node.left);
    if (swapped && terms.isConstant(node.right)) throw terms.constantsAlone([node.left, node.right], node);
    const left = valued(swapped ? node.right : node.left);
    const right = beside(swapped ? node.left : node.right, left);
    const mirrored = swapped ? node.relation.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<")) : node.relation;
    const quantifier = node.quantifier ?? (node.relation === "!=" || node.relation === "===" ? "all" : "any");
    return { kind: "compare", quantifier, relation: mirrored.slice(0, 2) as "==", left, right };
  }

  /** The left side of `contains` or `matches`. A number stands for its name. */
  function searched(node: Comparison): Term {
    const term = valued(node.left);
    if (classOf(term.format) === "string" || classOf(term.format) === "bytes") return term;
    const named =
      hasNames(term) && node.right.kind === "string" ? BUILTINS.get("vals")?.build([term], term.text) : undefined;
    if (named) return named;
    throw new FilterError(
      `"${node.relation}" searches strings and bytes, not ${describe(term)}. Try string(${term.text}).`,
      node.left,
    );
  }

  function containment(node: Comparison): Test {
    const left = searched(node);
    const isText = classOf(left.format) === "string";
    const hint: Hint = { text: left.text, format: { type: isText ? "string" : "bytes" } };
    let right = terms.isConstant(node.right) || isText ? beside(node.right, hint) : terms.term(node.right);
    if (classOf(right.format) === "string" && !isText)
      right = { ...hint, kind: "each", args: [right], text: right.text, apply: bytesOf };
    if (classOf(right.format) !== classOf(hint.format)) right = beside(node.right, hint);
    return { kind: "compare", quantifier: node.quantifier ?? "any", relation: "contains", left, right };
  }

  function matching(node: Comparison): Test {
    const term = searched(node);
    const { right, quantifier = "any" } = node;
    if (right.kind !== "string") throw new FilterError('"matches" takes a pattern in double quotes.', right);
    try {
      return {
        kind: "matches",
        quantifier,
        term,
        text: printExpression(right),
        test: compilePattern(byteString(right.bytes)),
      };
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      throw new FilterError(`This is not a valid pattern: ${quote(error.message).slice(1, -1)}.`, right);
    }
  }

  function membership(node: Membership): Test {
    const term = valued(node.operand);
    const members = node.members.map(({ low, high }) => {
      const first = beside(low, term);
      const last = high ? beside(high, term) : first;
      if (high && first.kind === "constant" && last.kind === "constant" && first.low > last.high) {
        warnings.push({
          message: "This range ends before it starts, so it holds nothing.",
          span: { start: low.start, end: high.end },
        });
      }
      return { low: first, high: last };
    });
    return {
      kind: "in",
      quantifier: node.quantifier ?? (node.negated ? "all" : "any"),
      negated: node.negated,
      term,
      members,
    };
  }

  return check(root);
}
