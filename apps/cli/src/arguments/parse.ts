import { parseArgs } from "node:util";
import { Failure } from "../failure.ts";

export interface Flag {
  readonly short?: string;
  /** What its value stands for. Without this it takes none. */
  readonly value?: string;
  /** It may come last, with its value left out. */
  readonly isValueOptional?: boolean;
  readonly help: string;
}

/** Flags by their long names. A name of one letter has no long form. */
export type Flags<Name extends string = string> = Readonly<Record<Name, Flag>>;

/** A parsed command line. */
export class Arguments<Name extends string> {
  /** Each flag that was given, in order. */
  readonly given: { readonly name: Name; readonly value: string }[] = [];
  readonly words: string[] = [];
  private readonly flags: Flags<Name>;

  /** `lacking` maps flags that are known, but not implemented, to what they would do. */
  constructor(args: readonly string[], flags: Flags<Name>, lacking: Readonly<Record<string, string>> = {}) {
    this.flags = flags;
    const options = Object.fromEntries(
      Object.entries<Flag>(flags).map(([name, { short, value }]) => [
        name,
        { type: value ? "string" : "boolean", ...(short && { short }) } as const,
      ]),
    );
    for (const token of parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.words.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value } = token;
      if (Object.hasOwn(lacking, rawName))
        throw new Failure(`thresher lacks tshark's ${rawName} (${lacking[rawName]}).`);
      if (!Object.hasOwn(flags, name))
        throw new Failure(`There is no option ${rawName}. "thresher --help" lists them.`);
      const flag = flags[name as Name];
      if (flag.value && value === undefined && !flag.isValueOptional)
        throw new Failure(`${rawName} needs a value: ${flag.value}.`);
      if (!flag.value && value !== undefined) throw new Failure(`${rawName} takes no value.`);
      this.given.push({ name: name as Name, value: value ?? "" });
    }
  }

  has(name: Name): boolean {
    return this.given.some((flag) => flag.name === name);
  }

  all(name: Name): string[] {
    return this.given.filter((flag) => flag.name === name).map((flag) => flag.value);
  }

  last(name: Name): string | undefined {
    return this.all(name).at(-1);
  }

  /** A whole number of at least 1. */
  count(name: Name): number | undefined {
    const text = this.last(name);
    if (text === undefined || /^0*[1-9]\d{0,14}$/.test(text)) return text === undefined ? undefined : Number(text);
    throw new Failure(`${this.spelling(name)} takes a whole number above 0, not ${JSON.stringify(text)}.`);
  }

  choice<const Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    const text = this.last(name);
    if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
    throw new Failure(
      `${JSON.stringify(text)} is no value of ${this.spelling(name)}. These are: ${choices.join(", ")}.`,
    );
  }

  /** The arguments that give a flag this value. */
  respell(name: Name, value: string): string[] {
    return this.flags[name].value ? [this.spelling(name), value] : [this.spelling(name)];
  }

  /** The arguments that give all its flags, or those that are chosen. */
  respellAll(isChosen: (name: Name) => boolean = () => true): string[] {
    return this.given.filter(({ name }) => isChosen(name)).flatMap(({ name, value }) => this.respell(name, value));
  }

  spelling(name: Name): string {
    const letter = name.length === 1 ? name : this.flags[name]?.short;
    return letter ? `-${letter}` : `--${name}`;
  }
}

export function usageOfFlag(name: string, { short, value }: Flag): string {
  const spellings = name.length === 1 ? `-${name}` : `${short ? `-${short}, ` : ""}--${name}`;
  return value ? `${spellings} ${value}` : spellings;
}

/** The lines of `--help` for some flags. */
export function describeFlags(flags: Flags): string {
  const lines = Object.entries(flags).map(([name, flag]) => {
    const usage = `  ${usageOfFlag(name, flag)}`;
    return `${usage.length < 30 ? usage.padEnd(30) : `${usage}\n${"".padEnd(30)}`}${flag.help}\n`;
  });
  return lines.join("");
}
