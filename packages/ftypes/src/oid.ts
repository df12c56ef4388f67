const MALFORMED = "(Malformed OID)";

function readArcs(bytes: Uint8Array): bigint[] | undefined {
  const arcs: bigint[] = [];
  let arc = 0n;
  for (const byte of bytes) {
    arc = (arc << 7n) | BigInt(byte & 0x7f);
    // The largest arcs in use are UUIDs (X.667).
    if (arc >> 128n !== 0n) return undefined;
    if (byte & 0x80) continue;
    arcs.push(arc);
    arc = 0n;
  }
  return arcs.length > 0 ? arcs : undefined;
}

/** The dotted form of an object identifier's BER content octets (X.690 section 8.19). */
export function formatOid(bytes: Uint8Array): string {
  const arcs = readArcs(bytes);
  if (arcs === undefined) return MALFORMED;
  const root = arcs[0] < 80n ? arcs[0] / 40n : 2n;
  arcs[0] -= root * 40n;
  return `${root}.${arcs.join(".")}`;
}

export function formatRelativeOid(bytes: Uint8Array): string {
  const arcs = readArcs(bytes);
  return arcs === undefined ? MALFORMED : `.${arcs.join(".")}`;
}

const ROOT_NAMES = ["itu-t", "iso", "joint-iso-itu-t"];

/** The name of an identifier of which only the root is known: `iso.3.6.1`. */
export function nameOidRoot(dotted: string): string {
  return dotted.replace(/^[012]/, (root) => ROOT_NAMES[Number(root)]);
}

function encodeArcs(arcs: readonly bigint[]): Uint8Array {
  return Uint8Array.from(
    arcs.flatMap((arc) => {
      const bytes = [Number(arc & 0x7fn)];
      for (let rest = arc >> 7n; rest > 0n; rest >>= 7n) bytes.unshift(Number(rest & 0x7fn) | 0x80);
      return bytes;
    }),
  );
}

export function parseOid(text: string): Uint8Array | undefined {
  if (!/^[012](\.\d{1,39})+$/.test(text)) return undefined;
  const [root, second, ...rest] = text.split(".").map(BigInt);
  return root < 2n && second >= 40n ? undefined : encodeArcs([root * 40n + second, ...rest]);
}

export function parseRelativeOid(text: string): Uint8Array | undefined {
  if (!/^\.?\d{1,39}(\.\d{1,39})*$/.test(text)) return undefined;
  return encodeArcs(text.replace(/^\./, "").split(".").map(BigInt));
}
