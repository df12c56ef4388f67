import { typeInfo } from "@thresher/ftypes";
import type { Member, Term, Test } from "../check/tree.ts";
import type { Leaf } from "./predicates.ts";
import type { Instruction } from "./program.ts";

const MAX_LISTED_MEMBERS = 20;
const RELATION_NAMES = { "==": "EQ", "!=": "NE", "<": "LT", "<=": "LE", ">": "GT", ">=": "GE", contains: "CONTAINS" };

const typed = ({ text, format }: Term) => `${text} <${typeInfo(format.type).name}>`;

function operatorName(test: Test): string {
  if (!("quantifier" in test)) return test.kind.toUpperCase();
  const name =
    test.kind === "compare" ? RELATION_NAMES[test.relation] : test.kind === "in" && test.negated ? "NOT_IN" : test.kind;
  return `${test.quantifier}_${name}`.toUpperCase();
}

function printSet(members: readonly Member[]): string {
  const shown = members
    .slice(0, MAX_LISTED_MEMBERS)
    .map(({ low, high }) => (low === high ? low.text : `${low.text}..${high.text}`));
  return `{${shown.join(", ")}${members.length > shown.length ? `, and ${members.length - shown.length} more` : ""}}`;
}

function operands(leaf: Leaf): (Term | string)[] {
  if (leaf.kind === "compare") return [leaf.left, leaf.right];
  if (leaf.kind === "in") return [leaf.term, printSet(leaf.members)];
  return leaf.kind === "matches" ? [leaf.term, leaf.text] : [leaf.term];
}

export function listTree(node: Test | Term | string, depth = 0): string[] {
  const line = (text: string, children: readonly (Test | Term | string)[] = []) => [
    `${"  ".repeat(depth)}${depth} ${text}`,
    ...children.flatMap((child) => listTree(child, depth + 1)),
  ];
  if (typeof node === "string") return line(node);
  if ("args" in node) return line(`COMPUTE(${typed(node)})`, node.args);
  if ("format" in node) return line(`${node.kind.toUpperCase()}(${typed(node)})`);
  return line(
    `${operatorName(node)}:`,
    node.kind === "not" ? [node.test] : "tests" in node ? node.tests : operands(node),
  );
}

export function listInstructions<R>(program: readonly Instruction<R>[]): string[] {
  const lines = program.map(({ op, leaf, target }) => {
    if (leaf === undefined) return op.endsWith("GOTO") ? `${op.padEnd(14)}${target}` : op;
    return `${operatorName(leaf).padEnd(13)} ${operands(leaf)
      .map((part) => (typeof part === "string" ? part : typed(part)))
      .join(", ")}`;
  });
  return [...lines, "RETURN"].map((line, index) => `${String(index).padStart(5, "0")} ${line}`);
}
