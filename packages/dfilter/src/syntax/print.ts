import { ARITHMETIC, CONNECTIVES } from "./parser.ts";
import type { Condition, Expression, FieldName, Range, SetMember } from "./tree.ts";

/** Filter text that parses back to the same tree. */
export function printCondition(node: Condition, outerLevel = -1): string {
  switch (node.kind) {
    case "present":
      return printExpression(node.operand);
    case "not":
      return `not ${printCondition(node.condition, CONNECTIVES.length)}`;
    case "comparison":
      return words(node.quantifier, printExpression(node.left), node.relation, printExpression(node.right));
    case "membership": {
      const set = `{${node.members.map(printMember).join(", ")}}`;
      return words(node.quantifier, printExpression(node.operand), node.negated ? "not in" : "in", set);
    }
    default: {
      const level = CONNECTIVES.indexOf(node.kind);
      const text = node.conditions.map((part) => printCondition(part, level)).join(` ${node.kind} `);
      return level <= outerLevel ? `(${text})` : text;
    }
  }
}

/** Operators that bind looser than `minLevel` are put in braces. */
export function printExpression(node: Expression, minLevel = 0): string {
  switch (node.kind) {
    case "word":
      return node.text;
    case "string":
      return `"${Array.from(node.bytes, (byte) => printCharacter(byte, '"')).join("")}"`;
    case "character":
      return `'${printCharacter(node.code, "'")}'`;
    case "field":
      return printField(node);
    case "call":
      return `${node.name}(${node.args.map((arg) => printExpression(arg)).join(", ")})`;
    case "slice":
      return printExpression(node.operand, ARITHMETIC.length + 1) + printRanges(node.ranges);
    case "negate":
      return braced(`-${printExpression(node.operand, ARITHMETIC.length)}`, ARITHMETIC.length < minLevel);
    case "arithmetic": {
      const level = ARITHMETIC.findIndex((operators) => operators.includes(node.operator));
      const text = words(printExpression(node.left, level), node.operator, printExpression(node.right, level + 1));
      return braced(text, level < minLevel);
    }
  }
}

export function printMember({ low, high }: SetMember): string {
  return high ? `${printExpression(low)} .. ${printExpression(high)}` : printExpression(low);
}

export function printRanges(ranges: readonly Range[]): string {
  const parts = ranges.map((range) => {
    if (range.kind === "through") return `${range.from}-${range.to}`;
    if (range.kind === "rest") return `${range.from}:`;
    return range.length === 1 ? `${range.from}` : `${range.from}:${range.length}`;
  });
  return `[${parts.join(",")}]`;
}

function printField({ name, raw, reference, layers }: FieldName): string {
  const text = (raw ? "@" : "") + name + (layers ? `#${printRanges(layers)}` : "");
  if (reference) return `\${${text}}`;
  return raw || layers ? text : `.${text}`;
}

function printCharacter(code: number, quote: string): string {
  if (code > 0xff) return `\\U${code.toString(16).padStart(8, "0")}`;
  if (code < 0x20 || code > 0x7e) return `\\x${code.toString(16).padStart(2, "0")}`;
  const char = String.fromCharCode(code);
  return char === quote || char === "\\" ? `\\${char}` : char;
}

const words = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(" ");
const braced = (text: string, needed: boolean) => (needed ? `{${text}}` : text);
