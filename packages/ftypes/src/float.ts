/** Rounds as C does, where an exact tie goes to the even digit, and gives the digits and the power of ten. */
function roundToDigits(magnitude: number, precision: number): [digits: string, exponent: number] {
  const [exact, exactExponent] = magnitude.toExponential(precision + 30).split("e");
  const isTieDown = /[02468]\.?50{30}$/.test(exact);
  if (isTieDown) return [exact.replace(".", "").slice(0, precision), Number(exactExponent)];
  const [rounded, exponent] = magnitude.toExponential(precision - 1).split("e");
  return [rounded.replace(".", ""), Number(exponent)];
}

function withExponent(mantissa: string, exponent: number): string {
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function formatSigned(value: number, formatMagnitude: (magnitude: number) => string): string {
  if (Number.isNaN(value)) return "nan";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return sign + (Number.isFinite(value) ? formatMagnitude(Math.abs(value)) : "inf");
}

/** C's `%.*g`. */
export function formatFloat(value: number, precision = 6): string {
  return formatSigned(value, (magnitude) => {
    if (Number.isInteger(magnitude) && magnitude < 10 ** precision) return String(magnitude);
    const [padded, exponent] = roundToDigits(magnitude, precision);
    const digits = padded.replace(/0+$/, "");
    const pointAfter = (count: number): string =>
      digits.length > count ? `${digits.slice(0, count)}.${digits.slice(count)}` : digits.padEnd(count, "0");
    if (exponent < -4 || exponent >= precision) return withExponent(pointAfter(1), exponent);
    return exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : pointAfter(exponent + 1);
  });
}

/** C's `%e`. */
export function formatExponential(value: number): string {
  return formatSigned(value, (magnitude) => {
    const [digits, exponent] = roundToDigits(magnitude, 7);
    return withExponent(`${digits[0]}.${digits.slice(1)}`, exponent);
  });
}

/** The value of an IEEE 11073-20601 SFLOAT (16 bits) or FLOAT (32 bits). Reserved codes give NaN. */
export function decodeIeee11073(raw: number, bits: 16 | 32): number {
  const mantissaBits = bits === 16 ? 12 : 24;
  const exponent = (raw << (32 - bits)) >> (32 - bits + mantissaBits);
  const mantissa = (raw << (32 - mantissaBits)) >> (32 - mantissaBits);
  const infinity = 2 ** (mantissaBits - 1) - 2;
  if (exponent === 0 && Math.abs(mantissa) >= infinity) {
    return Math.abs(mantissa) === infinity ? mantissa * Number.POSITIVE_INFINITY : Number.NaN;
  }
  return Number(`${mantissa}e${exponent}`);
}
