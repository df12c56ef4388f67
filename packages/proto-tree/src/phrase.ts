/** Keys from here on get no phrase, which bounds what is kept. */
const CACHED_KEYS = 4096;

const encoder = new TextEncoder();
let nextId = 0;

/** A label, or a part of one, that comes again and again. A writer can keep its encoding under its id. */
export class Phrase {
  readonly id: number = nextId++;
  readonly text: string;
  /** Of UTF-8. */
  readonly bytes: number;

  constructor(text: string) {
    // Splitting and joining makes the string flat, which is cheaper to copy.
    this.text = text.split("").join("");
    this.bytes = encoder.encode(text).length;
  }
}

export type LabelPart = string | Phrase;

export const textOfPart = (part: LabelPart): string => (typeof part === "string" ? part : part.text);

/** The most bytes of UTF-8 that a part can take. */
export const mostBytes = (part: LabelPart): number => (typeof part === "string" ? 3 * part.length : part.bytes);

/** Keeps the texts that depend on a small number alone, for `setText` and `appendText`. */
export function phrasesOf(describe: (key: number) => string): (key: number) => LabelPart {
  const phrases: (Phrase | undefined)[] = [];
  return (key) => {
    if ((key & (CACHED_KEYS - 1)) !== key) return describe(key);
    while (phrases.length <= key) phrases.push(undefined);
    phrases[key] ??= new Phrase(describe(key));
    return phrases[key];
  };
}
