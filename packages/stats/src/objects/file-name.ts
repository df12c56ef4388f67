/** File systems allow 255 bytes, and a counter may be added. */
const MAX_NAME_BYTES = 240;
const MAX_EXTENSION_LENGTH = 16;
/** Separators, controls, and what Windows refuses. */
const UNSAFE = /[<>:"/\\|?*\p{Cc}\p{Cf}\p{Cs}]/gu;
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

const percentEncoded = (text: string) => Buffer.from(text).toString("hex").replace(/../g, "%$&");

/** One harmless path component for a name from the wire. `copy` from 1 on gives `name(1).ext` and so on. */
export function safeFileName(name: string, copy = 0): string {
  let safe = name.replace(UNSAFE, percentEncoded).replace(/^\.+$/, percentEncoded);
  if (DEVICE.test(safe)) safe = percentEncoded(safe[0]) + safe.slice(1);
  const dot = safe.lastIndexOf(".");
  const hasExtension = dot >= 0 && safe.length - dot <= MAX_EXTENSION_LENGTH;
  const extension = hasExtension ? safe.slice(dot) : "";
  const stem = hasExtension ? safe.slice(0, dot) : safe;
  const { read } = new TextEncoder().encodeInto(stem, new Uint8Array(MAX_NAME_BYTES - Buffer.byteLength(extension)));
  return `${stem.slice(0, read)}${copy > 0 ? `(${copy})` : ""}${extension}`;
}
