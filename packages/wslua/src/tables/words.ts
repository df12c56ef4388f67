export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** Gives each word its position in the text. */
export function numbered(text: string, first = 0): Record<string, number> {
  return Object.fromEntries(words(text).map((word, index) => [word, first + index]));
}
