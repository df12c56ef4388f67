/** One line of an extcap program's answer, such as `interface {value=randpkt}{display=Random}`. See extcap(4). */
export interface Sentence {
  readonly kind: string;
  readonly values: ReadonlyMap<string, string>;
}

function parseLine(line: string): Sentence | undefined {
  const open = line.indexOf("{");
  const kind = line.slice(0, open).trim().toLowerCase();
  if (open < 0 || !/^[a-z]+$/.test(kind) || !line.endsWith("}")) return undefined;
  const values = new Map<string, string>();
  // A value may hold braces, as in `{validation=\d{1,3}}`, so only `}{key=` divides two of them.
  for (const pair of line.slice(open + 1, -1).split(/\}\s*\{(?=[a-z_-]+=)/i)) {
    const equals = pair.indexOf("=");
    if (equals > 0) values.set(pair.slice(0, equals).toLowerCase(), pair.slice(equals + 1));
  }
  return { kind, values };
}

/** The sentences of one kind in a program's answer. Other lines, such as its log, are passed over. */
export function parseSentences(text: string, kind: string): Sentence["values"][] {
  return text.split("\n").flatMap((line) => {
    const sentence = parseLine(line.trim());
    return sentence?.kind === kind ? [sentence.values] : [];
  });
}
