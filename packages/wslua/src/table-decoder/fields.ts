import { escapeText } from "@thresher/ftypes";
import { Field } from "@thresher/proto-tree";
import { MAX_DECODER_FIELDS } from "../limits.ts";
import { LuaError } from "../vm/errors.ts";

export type Kind = "integer" | "bytes";

const CALL =
  /\b(?<!function\s+|[.:])(append|appendBits|appendBytes|decode)\s*\(\s*(?:(["'])([^"'\\\n]*)\2\s*,|(?=[^)]))/g;

/** In a filter, a name's other characters are underscores. */
const keyOf = (title: string) => title.replace(/[^\w.-]|^[.-]|\.(?=\.|$)/g, "_");

/**
 * A decoder names its fields only as it meets them, but filters are compiled before any packet is read.
 * So the names are taken from its source. If it computes some, any name under its prefix is accepted.
 */
export class DecoderFields {
  /** The fields that the source spells out. */
  readonly declared: Record<string, Field> = {};
  private readonly prefix: string;
  private readonly all = new Map<string, Field>();
  private readonly computed = new Set<Kind>();

  constructor(prefix: string, source: string) {
    this.prefix = prefix;
    for (const [, call, , title] of source.matchAll(CALL)) {
      const kind = call === "appendBytes" ? "bytes" : "integer";
      if (title) this.declared[`${kind} ${keyOf(title)}`] = this.get(title, kind);
      else this.computed.add(kind);
    }
  }

  get(title: string, kind: Kind): Field {
    const key = `${kind} ${keyOf(title)}`;
    let field = this.all.get(key);
    if (field === undefined) {
      if (this.all.size >= MAX_DECODER_FIELDS)
        throw new LuaError(`a decoder may have at most ${MAX_DECODER_FIELDS} fields`);
      field = new Field(kind === "bytes" ? "bytes" : "uint64", escapeText(title), {
        name: `${this.prefix}.${keyOf(title)}`,
      });
      this.all.set(key, field);
    }
    return field;
  }

  find(name: string): Field[] | undefined {
    const fields = [...this.computed]
      .sort()
      .reverse()
      .map((kind) => this.get(name.slice(this.prefix.length + 1), kind));
    return fields.length > 0 ? fields : undefined;
  }
}
