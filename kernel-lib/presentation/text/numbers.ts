import { roundSignificant } from "../../statistics/rounding";

/** Stands where there is no value. */
export const NO_VALUE = "–";

const SMALLEST_PLAIN = 1e-6;
const LARGEST_PLAIN = 1e12;
/** Digits beyond these are the noise of binary arithmetic. */
const MEANINGFUL_DIGITS = 12;
const POWERS_OF_TEN = Array.from({ length: 17 }, (_, exponent) => 10 ** exponent);

function scientific(value: number, digits: number): string {
  const [mantissa, exponent] = value.toExponential().split("e");
  const rounded = roundSignificant(Number(mantissa), digits);
  const carried = Math.abs(Number(rounded)) >= 10;
  return carried ? `${roundSignificant(Math.sign(value), digits)}e${Number(exponent) + 1}` : `${rounded}e${+exponent}`;
}

function withoutTrailingZeros(text: string): string {
  return text.replace(/\.0+(?=e|$)|(?<=\.\d*[1-9])0+(?=e|$)/, "");
}

/** The decimals of the usual case: a plain number that is nowhere near a tie, a carry or an exact value. */
function usualDecimals(size: number, digits: number): number | undefined {
  if (!(size >= SMALLEST_PLAIN && size < 1e9 && digits >= 1 && digits <= 9 && Number.isInteger(digits)))
    return undefined;
  const decimals = Math.max(0, digits - 1 - Math.floor(Math.log10(size)));
  const scaled = size * POWERS_OF_TEN[decimals];
  const rounded = Math.round(scaled);
  const [distance, noise] = [Math.abs(scaled - rounded), scaled * 1e-10];
  const isAtEdge = decimals > 0 && (rounded >= POWERS_OF_TEN[digits] || rounded <= POWERS_OF_TEN[digits - 1]);
  return distance < noise || distance > 0.5 - noise || isAtEdge ? undefined : decimals;
}

function quickText(size: number, digits: number): string | undefined {
  const decimals = usualDecimals(size, digits);
  if (decimals === undefined) return undefined;
  const text = String(Math.round(size * POWERS_OF_TEN[decimals])).padStart(decimals + 1, "0");
  return decimals === 0 ? text : `${text.slice(0, -decimals)}.${text.slice(-decimals)}`;
}

/**
 * A number for reading, to `digits` significant digits with ties to even.
 * Whole digits are never rounded away (an area of 123456.7 is `123457`), and a number that needs fewer digits is not
 * padded (a TEF of 0.1 is `0.1`, while 0.100004 is `0.1000`). Below 1e-6 and from 1e12 it has an exponent.
 * For a result in a test report use `roundSignificant`, which always gives exactly the digits asked for.
 */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return NO_VALUE;
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < LARGEST_PLAIN) return String(value);
  const quick = quickText(size, digits);
  if (quick !== undefined) return value < 0 ? `-${quick}` : quick;
  const wholeDigits = size < 1 ? 0 : String(Math.floor(size)).length;
  const isPlain = size >= SMALLEST_PLAIN && size < LARGEST_PLAIN;
  const text = isPlain ? roundSignificant(value, Math.max(digits, wholeDigits)) : scientific(value, digits);
  const isExact = Math.abs(Number(text) - value) <= size * 10 ** -MEANINGFUL_DIGITS;
  return isExact ? withoutTrailingZeros(text) : text;
}

/** As {@link formatNumber}, but a number that `mostDigits` give exactly is shown in full. */
export function formatExactOr(value: number, mostDigits: number, digits: number): string {
  if (usualDecimals(Math.abs(value), mostDigits) !== undefined) return formatNumber(value, digits);
  const full = formatNumber(value, mostDigits);
  return Number(full) === value ? full : formatNumber(value, digits);
}

/** As {@link formatNumber}, with more digits where rounding would put the value on or across one of its limits. */
export function formatBeside(value: number, limits: readonly (number | undefined)[], digits = 3): string {
  const side = (number: number, limit: number): number =>
    Math.abs(number - limit) <= Math.abs(limit) * 10 ** -MEANINGFUL_DIGITS ? 0 : Math.sign(number - limit);
  for (let used = digits; used < MEANINGFUL_DIGITS; used++) {
    const text = formatNumber(value, used);
    if (limits.every((limit) => limit == null || side(Number(text), limit) === side(value, limit))) return text;
  }
  return formatNumber(value, MEANINGFUL_DIGITS);
}

/** `1 sample`, `1200 samples`, `12,000 samples`. */
export function count(number: number, singular: string, plural = `${singular}s`): string {
  const digits = number < 10_000 ? number : String(number).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${number === 1 ? singular : plural}`;
}
