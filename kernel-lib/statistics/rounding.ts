/** Rounding as it is done on paper: on the decimal digits, with ties going to the even digit (ISO 80000-1, rule A). */
import { requireCount, requireNumber, requirePositive } from "./arguments";
import { TRUSTED_DIGITS } from "./compare";

/** The number d.ddd × 10^exponent. */
interface Decimal {
  digits: string;
  exponent: number;
}

/** The digits of a magnitude, cleared of binary noise unless nearly all of them are to be kept. */
function toDecimal(magnitude: number, kept: number): Decimal {
  const text = kept < TRUSTED_DIGITS - 1 ? magnitude.toExponential(TRUSTED_DIGITS - 1) : magnitude.toExponential();
  const mark = text.indexOf("e");
  return { digits: text[0] + text.slice(2, mark), exponent: Number(text.slice(mark + 1)) };
}

function plusOne(digits: string): string {
  let last = digits.length - 1;
  while (last >= 0 && digits[last] === "9") last--;
  const zeros = "0".repeat(digits.length - 1 - last);
  return last < 0 ? `1${zeros}` : `${digits.slice(0, last)}${Number(digits[last]) + 1}${zeros}`;
}

/** The first `kept` digits, rounded. A carry out of the first digit makes the result one digit longer. */
function roundDigits(digits: string, kept: number): string {
  if (kept < 0) return "";
  if (kept >= digits.length) return digits.padEnd(kept, "0");
  const head = digits.slice(0, kept);
  if (digits[kept] < "5") return head;
  const isTie = digits[kept] === "5" && Number(digits.slice(kept + 1)) === 0;
  const isEven = Number(head[kept - 1] ?? 0) % 2 === 0;
  return isTie && isEven ? head : plusOne(head);
}

/** The text of the whole number `digits` times 10^-decimals. */
function plainText(digits: string, decimals: number, isNegative: boolean): string {
  const isZero = Number(digits) === 0;
  const sign = isNegative && !isZero ? "-" : "";
  if (decimals <= 0) return isZero ? "0" : sign + digits + "0".repeat(-decimals);
  const padded = digits.padStart(decimals + 1, "0");
  return `${sign}${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

/**
 * A value to so many significant figures, as text: ties to even, trailing zeros kept, never an exponent.
 * Zero has no significant figures and gives "0".
 * @example roundSignificant(0.0135, 2) // "0.014"
 * @example roundSignificant(0.0085, 1) // "0.008"
 * @example roundSignificant(0.0996, 2) // "0.10"
 */
export function roundSignificant(value: number, digits: number): string {
  requireNumber(value, "The value to round");
  requireCount(digits, "The number of significant figures");
  if (value === 0) return "0";
  const decimal = toDecimal(Math.abs(value), digits);
  const rounded = roundDigits(decimal.digits, digits);
  const carry = rounded.length - digits;
  return plainText(rounded.slice(0, digits), digits - 1 - decimal.exponent - carry, value < 0);
}

/**
 * A value to so many decimal places, as text, with ties to even. -1 places rounds to tens.
 * @example roundDecimals(2.675, 2) // "2.68", where toFixed gives "2.67"
 */
export function roundDecimals(value: number, decimals: number): string {
  requireNumber(value, "The value to round");
  requireCount(decimals, "The number of decimal places", -308);
  if (value === 0) return plainText("", decimals, false);
  const magnitude = Math.abs(value);
  const { digits, exponent } = toDecimal(magnitude, Math.floor(Math.log10(magnitude)) + 1 + decimals);
  return plainText(roundDigits(digits, exponent + 1 + decimals), decimals, value < 0);
}

/**
 * A result and its uncertainty as text: the uncertainty to two significant figures, and the value to the same place.
 * @example roundToUncertainty(1.23456, 0.0996) // { value: "1.23", uncertainty: "0.10" }
 * @example roundToUncertainty(12345, 678) // { value: "12340", uncertainty: "680" }
 */
export function roundToUncertainty(value: number, uncertainty: number): { value: string; uncertainty: string } {
  const rounded = roundSignificant(requirePositive(uncertainty, "The uncertainty"), 2);
  const { exponent } = toDecimal(Number(rounded), 2);
  return { value: roundDecimals(value, 1 - exponent), uncertainty: rounded };
}
