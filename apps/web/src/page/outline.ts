import type { TreeLine } from "../api.ts";

/** A frame's lines as a tree. */
export class Outline {
  readonly lines: readonly TreeLine[];
  /** Each line's parent, or -1. */
  readonly parents: number[] = [];
  /** Names that stay the same from frame to frame, so that what is open and chosen stays so. */
  readonly keys: string[] = [];

  constructor(lines: readonly TreeLine[]) {
    this.lines = lines;
    const path: number[] = [];
    const seen = new Map<string, number>();
    for (const [index, { depth, name, label }] of lines.entries()) {
      path[depth] = index;
      const parent = path[depth - 1] ?? -1;
      const key = `${this.keys[parent] ?? ""}/${name || label.replace(/[:(\d].*/s, "")}`;
      seen.set(key, (seen.get(key) ?? 0) + 1);
      this.parents.push(parent);
      this.keys.push(`${key}#${seen.get(key)}`);
    }
  }

  hasChildren(index: number): boolean {
    return this.parents[index + 1] === index;
  }

  ancestors(index: number): number[] {
    const parent = this.parents[index] ?? -1;
    return parent < 0 ? [] : [parent, ...this.ancestors(parent)];
  }

  descendants(index: number): number[] {
    const found: number[] = [];
    for (let next = index + 1; this.lines[next]?.depth > this.lines[index].depth; next++) found.push(next);
    return found;
  }

  visible(open: ReadonlySet<string>): number[] {
    const isShown: boolean[] = [];
    for (const parent of this.parents) isShown.push(parent < 0 || (isShown[parent] && open.has(this.keys[parent])));
    return [...isShown.keys()].filter((index) => isShown[index]);
  }

  /** The narrowest line that covers a byte, or -1. */
  at(source: number, offset: number): number {
    let found = -1;
    for (const [index, line] of this.lines.entries()) {
      const covers = line.source === source && offset >= line.position && offset < line.position + line.length;
      if (!covers || line.isGenerated) continue;
      const { length } = this.lines[found] ?? { length: Number.POSITIVE_INFINITY };
      // Of equals, a protocol says more than the payload that carries it, and a word more than its last bit.
      if (line.length < length || (line.length === length && line.depth === 0)) found = index;
    }
    return found;
  }
}
