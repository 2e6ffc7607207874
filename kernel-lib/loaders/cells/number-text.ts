export type DecimalMark = "." | ",";

/** A number as it is written, before the file's convention is known. */
export interface WrittenNumber {
  /** The value if the decimal mark is a point; `NaN` if it cannot be. */
  withPoint: number;
  /** The value if the decimal mark is a comma; `NaN` if it cannot be. */
  withComma: number;
}

/** The source of a pattern that finds a number inside a longer text. {@link writtenNumber} then judges it. */
export const NUMBER = String.raw`[-+−]?(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)[.,]?\d*|[.,]?\d(?:[\d.,]*\d)?\.?)(?:[eE][-+−]?\d+|\s?[x×]\s?10\^?[-−]\d+)?`;

const WITH_POINT = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$|^[-+]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d*)?$/i;
const WITH_COMMA = /^[-+]?(?:\d+(?:,\d+)?|,\d+)(?:e[-+]?\d+)?$|^[-+]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*(?:,\d+)?$/i;
const LONGEST_NUMBER = 60;

/** Both readings of a text: `1,730` is 1730 or 1.73, `0,5` only 0.5. `undefined` if it is no number either way. */
export function writtenNumber(text: string): WrittenNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  // Most figures of an export are like this, and no point that parts thousands is.
  if (/^\d+\.(?:\d\d?|\d{4,})$/.test(text)) return { withPoint: Number(text), withComma: NaN };
  const plain = plainWidth(text)
    .replace(/[−–]/g, "-")
    .replace(/\s?[x×]\s?10\^?(?=-)/, "e");
  const withPoint = WITH_POINT.test(plain) ? Number(plain.replace(/[, '’]/g, "")) : NaN;
  const withComma = WITH_COMMA.test(plain) ? Number(plain.replace(/[. '’]/g, "").replace(",", ".")) : NaN;
  return Number.isFinite(withPoint) || Number.isFinite(withComma) ? { withPoint, withComma } : undefined;
}

/** The decimal mark that a number proves, if only one reading is possible. */
export function provenMark({ withPoint, withComma }: WrittenNumber): DecimalMark | undefined {
  if (Number.isNaN(withComma)) return ".";
  return Number.isNaN(withPoint) ? "," : undefined;
}

/** Replaces the full-width digits, letters and signs of East Asian keyboards. */
export function plainWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
}

const NO_VALUE =
  /^(?:[-–—_.*/]+|#?n[./]? ?[amrt]\.?|n\.? ?b\.?|nan|null|none|missing|not (?:analy[sz]ed|measured|reported|tested|determined|available|applicable))$/i;
const NOT_FOUND =
  /^(?:n[./]? ?[dnf]\.?|not[ -](?:detected|found|identified)|non[- ]?detect(?:ed)?|no peak|undetected|nicht nachweisbar|non détecté)$/i;

/** `n/a`, `-` and the like: nothing is said about the quantity. */
export function meansNoValue(text: string): boolean {
  return NO_VALUE.test(text);
}

/** `ND`, `n.n.`, `N/F` and the like: looked for and not found. */
export function meansNotFound(text: string): boolean {
  return NOT_FOUND.test(text);
}
