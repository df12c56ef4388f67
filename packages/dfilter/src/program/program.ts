import type { Test } from "../check/tree.ts";
import { compileLeaf, type Leaf, type Predicate } from "./predicates.ts";
import type { SourceBuilder } from "./values.ts";

/** One step of a machine with a single true-or-false register. Jumps go forward only, so a program always ends. */
export interface Instruction<R> {
  readonly op: "TEST" | "NOT" | "IF_FALSE_GOTO" | "IF_TRUE_GOTO" | "PUSH" | "POP_XOR";
  target: number;
  readonly leaf: Leaf | undefined;
  readonly predicate: Predicate<R> | undefined;
}

export function generate<R>(root: Test, builder: SourceBuilder<R>): Instruction<R>[] {
  const program: Instruction<R>[] = [];
  function add(op: Instruction<R>["op"], leaf?: Leaf): Instruction<R> {
    return program[program.push({ op, target: 0, leaf, predicate: leaf && compileLeaf(leaf, builder) }) - 1];
  }
  function emit(test: Test): void {
    if (test.kind === "not") {
      emit(test.test);
      add("NOT");
    } else if ("tests" in test) {
      emit(test.tests[0]);
      const jumps = test.tests.slice(1).map((part) => {
        const before = add(test.kind === "xor" ? "PUSH" : test.kind === "and" ? "IF_FALSE_GOTO" : "IF_TRUE_GOTO");
        emit(part);
        if (test.kind === "xor") add("POP_XOR");
        return before;
      });
      for (const jump of jumps) jump.target = program.length;
    } else add("TEST", test);
  }
  emit(root);
  return program;
}

export function executor<R>(program: readonly Instruction<R>[]): Predicate<R> {
  const stack: boolean[] = [];
  return (record) => {
    let result = true;
    for (let next = 0; next < program.length; ) {
      const { op, predicate, target } = program[next++];
      if (predicate !== undefined) result = predicate(record);
      else if (op === "IF_FALSE_GOTO") next = result ? next : target;
      else if (op === "IF_TRUE_GOTO") next = result ? target : next;
      else if (op === "NOT") result = !result;
      else if (op === "PUSH") stack.push(result);
      else result = result !== stack.pop();
    }
    return result;
  };
}
