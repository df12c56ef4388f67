/** Text, or a function that makes it. The function is called at once if the text is wanted, and otherwise never. */
export type Text = string | (() => string);

export function textOf(text: Text): string {
  return typeof text === "string" ? text : text();
}

const NOT_ASCII = /[^ -~]/;

/** Cuts `text` to at most `limit` bytes of UTF-8, at the end of a character. */
export function cutToBytes(text: string, limit: number): string {
  if (text.length * 3 <= limit || (text.length <= limit && !NOT_ASCII.test(text))) return text;
  let size = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    // A surrogate pair's four bytes are all counted on its first half.
    size += unit < 0x80 ? 1 : unit < 0x800 ? 2 : unit < 0xd800 || unit > 0xdfff ? 3 : unit < 0xdc00 ? 4 : 0;
    if (size > limit) return text.slice(0, index);
  }
  return text;
}
