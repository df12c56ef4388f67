import { MAX_PATTERN_SIZE, MAX_PATTERN_STEPS } from "../limits.ts";
import { type Anchor, type Pattern, PatternError } from "./parse.ts";

type Step =
  | Extract<Pattern, { kind: "set" | "again" | "anchor" }>
  /** Goes on at `first`, and tries `second` if that fails. */
  | { readonly kind: "fork"; first: number; second: number }
  | { readonly kind: "jump"; to: number }
  | { readonly kind: "save"; readonly register: number }
  /** Leaves a loop whose body matched nothing. */
  | { readonly kind: "progress"; readonly register: number; readonly loop: number }
  | { readonly kind: "inner"; readonly of: Extract<Pattern, { kind: "atomic" | "look" }>; readonly steps: Step[] };

/** A matcher for backreferences, lookaround and atomic groups. Past its step limit it reports no match. */
export function backtrackingMatcher(pattern: Pattern): (subject: string) => boolean {
  const steps = compileSteps(pattern);
  return (subject) => {
    const run = new Run(subject);
    return run.search(steps, 0, subject.length) !== undefined && run.fuel > 0;
  };
}

/** Finds the first match that starts from `first` to `last`. Gives its start and end, then each group's, or -1. */
export type Search = (subject: string, first: number, last: number) => number[] | undefined;

/** Past its step limit, the search throws a `PatternError`. */
export function backtrackingSearch(pattern: Pattern, groupCount: number): Search {
  const steps = compileSteps(pattern);
  return (subject, first, last) => {
    const run = new Run(subject);
    const whole = run.search(steps, first, last);
    if (run.fuel <= 0) throw new PatternError(`the match took more than ${MAX_PATTERN_STEPS} steps`);
    return whole && [...whole, ...Array.from({ length: 2 * groupCount }, (_, i) => run.registers.get(i + 2) ?? -1)];
  };
}

function compileSteps(pattern: Pattern): Step[] {
  let size = 0;
  // Groups use the registers from 2 up, and loops those from -1 down.
  let loops = 0;

  function emit(node: Pattern, steps: Step[]): Step[] {
    if (++size > MAX_PATTERN_SIZE) throw new PatternError(`it is larger than ${MAX_PATTERN_SIZE} steps`);
    const fork = () =>
      steps[steps.push({ kind: "fork", first: steps.length + 1, second: 0 }) - 1] as Step & { kind: "fork" };
    if (node.kind === "set" || node.kind === "again" || node.kind === "anchor") steps.push(node);
    else if (node.kind === "atomic" || node.kind === "look")
      steps.push({ kind: "inner", of: node, steps: emit(node.body, []) });
    else if (node.kind === "group") {
      steps.push({ kind: "save", register: 2 * node.index });
      emit(node.body, steps).push({ kind: "save", register: 2 * node.index + 1 });
    } else if (node.kind === "repeat") {
      for (let i = 0; i < node.min; i++) emit(node.body, steps);
      const forks = [];
      if (node.max === Number.POSITIVE_INFINITY) {
        const [loop, register] = [steps.length, --loops];
        forks.push(fork());
        steps.push({ kind: "save", register });
        emit(node.body, steps).push({ kind: "progress", register, loop });
      } else {
        for (let i = node.min; i < node.max; i++) {
          forks.push(fork());
          emit(node.body, steps);
        }
      }
      for (const made of forks)
        [made.first, made.second] = node.lazy ? [steps.length, made.first] : [made.first, steps.length];
    } else if (node.kind === "sequence") for (const part of node.parts) emit(part, steps);
    else {
      const exits = node.parts.slice(0, -1).map((part) => {
        const made = fork();
        const exit = { kind: "jump" as const, to: 0 };
        made.second = emit(part, steps).push(exit);
        return exit;
      });
      emit(node.parts[node.parts.length - 1], steps);
      for (const exit of exits) exit.to = steps.length;
    }
    return steps;
  }

  return emit(pattern, []);
}

class Run {
  fuel = MAX_PATTERN_STEPS;
  readonly registers = new Map<number, number>();
  private readonly subject: string;

  constructor(subject: string) {
    this.subject = subject;
  }

  search(steps: readonly Step[], first: number, last: number): [start: number, end: number] | undefined {
    for (let start = first; start <= last && this.fuel > 0; start++) {
      const end = this.match(steps, start);
      if (end >= 0) return [start, end];
    }
    return undefined;
  }

  /** Where a match from `start` ends, or -1. With `end`, it must end there. */
  match(steps: readonly Step[], start: number, end?: number): number {
    const { subject, registers } = this;
    // Each entry is an alternative to try or, with a negative step, a register to restore.
    const trail: [step: number, position: number, register: number][] = [[0, start, 0]];
    for (let entry = trail.pop(); entry; entry = trail.pop()) {
      let [index, at] = entry;
      if (index < 0) registers.set(entry[2], at);
      while (index >= 0 && at >= 0) {
        if (--this.fuel <= 0) return -1;
        const step: Step | undefined = steps[index++];
        if (step === undefined) {
          if (at === (end ?? at)) return at;
          break;
        }
        if (step.kind === "set") at = step.bytes[subject.charCodeAt(at)] ? at + 1 : -1;
        else if (step.kind === "anchor") at = holds(step.at, subject, at) ? at : -1;
        else if (step.kind === "again") at = this.again(step.index, step.ignoreCase, at);
        else if (step.kind === "inner") at = this.inner(step, at);
        else if (step.kind === "jump") index = step.to;
        else if (step.kind === "progress") index = registers.get(step.register) === at ? index : step.loop;
        else if (step.kind === "fork") {
          trail.push([step.second, at, 0]);
          index = step.first;
        } else {
          trail.push([-1, registers.get(step.register) ?? -1, step.register]);
          registers.set(step.register, at);
        }
      }
    }
    return -1;
  }

  private again(group: number, ignoreCase: boolean, at: number): number {
    const [from, to] = [this.registers.get(2 * group) ?? -1, this.registers.get(2 * group + 1) ?? -1];
    if (from < 0 || to < from) return -1;
    this.fuel -= (to - from) >> 4;
    const [earlier, here] = [this.subject.slice(from, to), this.subject.slice(at, at + to - from)];
    return earlier === here || (ignoreCase && earlier.toLowerCase() === here.toLowerCase()) ? at + here.length : -1;
  }

  private inner({ of, steps }: Step & { kind: "inner" }, at: number): number {
    if (of.kind === "atomic") return this.match(steps, at);
    let found = !of.behind && this.match(steps, at) >= 0;
    // No path through the steps is longer than they are many, unless it loops.
    const reach = steps.some((step) => ["progress", "again", "inner"].includes(step.kind)) ? at : steps.length;
    for (let from = at; of.behind && !found && from >= Math.max(0, at - reach) && this.fuel > 0; from--) {
      found = this.match(steps, from, at) >= 0;
    }
    return found === of.negated ? -1 : at;
  }
}

function holds(anchor: Anchor, subject: string, at: number): boolean {
  const atEnd = at === subject.length;
  if (anchor === "start") return at === 0;
  if (anchor === "end") return atEnd;
  if (anchor === "lastLine") return atEnd || (at === subject.length - 1 && subject[at] === "\n");
  if (anchor === "lineStart") return at === 0 || subject[at - 1] === "\n";
  if (anchor === "lineEnd") return atEnd || subject[at] === "\n";
  return (/\w/.test(subject[at - 1] ?? "") !== /\w/.test(subject[at] ?? "")) === (anchor === "boundary");
}
