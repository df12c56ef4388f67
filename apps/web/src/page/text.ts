export const counted = (count: number): string => count.toLocaleString("en");

export const bytesOf = (base64: string): Uint8Array => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

export const hexOf = (value: number, digits = 2): string => value.toString(16).padStart(digits, "0");

export const characterOf = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·");

export const classes = (...names: unknown[]): string => names.filter(Boolean).join(" ");

export function copy(text: string): void {
  // The clipboard's own interface is missing on a plain connection to another host.
  const write = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", write);
  document.execCommand("copy");
  document.removeEventListener("copy", write);
}
