// Reads plain decimal numbers straight from bytes, correctly rounded. Short ones take one exact operation (Clinger,
// "How to Read Floating Point Numbers Accurately"), and long ones a product in twice the precision (Dekker, "A
// Floating-Point Technique for Extending the Available Precision").

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;

/** Within this range of exponents, no step overflows or underflows. */
const MAX_EXPONENT = 250;
/** 10²² is the last power of ten that is a double. */
const MAX_EXACT = 22;
/** Well above the relative error of the long product, which is some 10⁻³⁰. */
const MARGIN = 1e-27;
const SPLITTER = 2 ** 27 + 1;

/** 10ᵉ as a sum of two doubles, each pair found on first use. */
const powers = new Float64Array(2 * (2 * MAX_EXPONENT + 1));
const decoder = new TextDecoder();

function fillPower(exponent: number, at: number): void {
  const shift = exponent < 0 ? 120 - Math.floor(exponent * Math.log2(10)) : 0;
  const whole = exponent < 0 ? (1n << BigInt(shift)) / 10n ** BigInt(-exponent) : 10n ** BigInt(exponent);
  const scale = Number(1n << BigInt(shift));
  powers[at] = Number(whole) / scale;
  powers[at + 1] = Number(whole - BigInt(Number(whole))) / scale;
}

function powerAt(exponent: number): number {
  const at = 2 * (exponent + MAX_EXPONENT);
  if (powers[at] === 0) fillPower(exponent, at);
  return at;
}

/** a·b − fl(a·b), exactly. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** (high·scale + low)·10ᵉ, or NaN if it is out of range or too near a tie to be sure of. */
function toDouble(high: number, low: number, scale: number, exponent: number): number {
  if (Math.abs(exponent) > MAX_EXPONENT || scale > 1e15) return Number.NaN;
  if (scale === 1 && Math.abs(exponent) <= MAX_EXACT)
    return exponent < 0 ? high / powers[powerAt(-exponent)] : high * powers[powerAt(exponent)];
  const at = powerAt(exponent);
  const digits = high * scale;
  const product = digits * powers[at];
  const rest =
    productError(digits, powers[at]) + digits * powers[at + 1] + (productError(high, scale) + low) * powers[at];
  const above = product + (rest + MARGIN * product);
  return above === product + (rest - MARGIN * product) ? above : Number.NaN;
}

/** Reads the number at `start` into `out[slot]`, and returns where it ends; or −1 if no plain number starts there. */
export function scanReal(bytes: Uint8Array, start: number, mark: number, out: Float64Array, slot: number): number {
  let at = start;
  const negative = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;
  const first = at;
  let high = 0;
  let low = 0;
  let scale = 1;
  let point = -1;
  for (; ; at++) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9) {
      if (high < 1e14) high = high * 10 + digit;
      else {
        low = low * 10 + digit;
        scale *= 10;
      }
    } else if (digit === mark - 48 && point < 0) point = at;
    else break;
  }
  if (at - first === (point < 0 ? 0 : 1)) return -1;
  let exponent = point < 0 ? 0 : point + 1 - at;
  // d, D, e or E.
  if ((bytes[at] | 33) === 101) {
    const sign = bytes[++at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    const digitsStart = at;
    let power = 0;
    while (bytes[at] >= 48 && bytes[at] <= 57) power = power * 10 + (bytes[at++] - 48);
    if (at === digitsStart) return -1;
    exponent += sign * power;
  }
  let value = toDouble(high, low, scale, exponent);
  if (Number.isNaN(value))
    value = Number(decoder.decode(bytes.subarray(first, at)).replace(",", ".").replace(/d/i, "e"));
  out[slot] = negative ? -value : value;
  return at;
}

export function skipBlanks(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}

/** Where the next line starts, if this one ends at `at`; otherwise −1. */
export function afterLineEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === LF) return at + 1;
  return bytes[at] === CR ? at + (bytes[at + 1] === LF ? 2 : 1) : -1;
}
