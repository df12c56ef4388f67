const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const encodeText = (text: string): Uint8Array => encoder.encode(text);
export const decodeText = (bytes: Uint8Array): string => decoder.decode(bytes);

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Whether `part` stands in `whole` at `offset`. */
export function bytesAt(whole: Uint8Array, offset: number, part: Uint8Array): boolean {
  for (let i = 0; i < part.length; i++) if (whole[offset + i] !== part[i]) return false;
  return true;
}

/** As in Wireshark, nothing contains the empty sequence. */
export function containsBytes(whole: Uint8Array, part: Uint8Array): boolean {
  if (part.length === 0) return false;
  const first = part[0];
  for (let i = 0, last = whole.length - part.length; i <= last; i++) {
    if (whole[i] === first && bytesAt(whole, i, part)) return true;
  }
  return false;
}

/** A search for one sequence, which skips ahead by Horspool's rule. */
export function bytesSearch(part: Uint8Array): (whole: Uint8Array) => boolean {
  if (part.length === 1) return (whole) => whole.includes(part[0]);
  if (part.length === 0) return () => false;
  const last = part.length - 1;
  const skips = new Uint8Array(256).fill(Math.min(part.length, 255));
  for (let i = 0; i < last; i++) skips[part[i]] = Math.min(last - i, 255);
  const final = part[last];
  return (whole) => {
    for (let end = last; end < whole.length; ) {
      const byte = whole[end];
      if (byte === final && bytesAt(whole, end - last, part)) return true;
      end += skips[byte];
    }
    return false;
  };
}
