/** The text of one result: `0.52`, `<0,05`, `ND (0.1)`, `1.2 J`, `3.4 ± 0.5 pg/g`. */
import { meansNoValue, NUMBER, plainWidth, writtenNumber } from "../cells/number-text";
import { isUnit, unitOf } from "../cells/unit-text";
import type { Cell } from "../grid/grid";
import type { Meanings } from "./agency-codes";
import { combined, readFlags, type Flags } from "./flags";

export interface ResultText extends Flags {
  /** The digits, which only the file's convention turns into a number. */
  number?: string;
  /** A mark such as `*` that points to a footnote. */
  footnote?: string;
  unit?: string;
}

/** Stands for brackets around a number in the option `flags`. */
export const BRACKETS = "()";

const AROUND_NUMBER = new RegExp(String.raw`^([^\d]*?) ?(${NUMBER})( ?)(.*)$`);
const UNCERTAINTY = new RegExp(String.raw`^\(?(?:±|\+/?-) ?${NUMBER} ?%?\)? ?`);
const FOOTNOTE_MARKS = /[*†‡§¹²³⁴⁵ᵃᵇᶜᵈ⁽⁾]+$/;
/** Letters that cannot be a mistyped digit, and so may follow the number without a space. */
const ATTACHED = /^(?:[UJBKEDCMQRXNT]{1,3}|J?-?EMPC|\(.*\))$/;
const QUALIFIER = /^(?:[A-Z]{1,3}[+-]?|C\d{1,3}|[a-eju]|\*+)$/;

/** `undefined` if the text is not a result. `missing` is the verdict on `n/a` and the like. */
export function readResultText(typed: string, meanings?: Meanings): ResultText | undefined {
  const isQualifier = (word: string): boolean => QUALIFIER.test(word) || meanings?.has(word) === true;
  if (typed.length > 100) return undefined;
  if (meansNoValue(typed) && !meanings?.has(typed)) return { verdict: "missing", qualifiers: [] };
  const plain = plainWidth(typed).replace(/\s+/g, " ");
  const mark = /m³$/.test(plain) ? "" : (FOOTNOTE_MARKS.exec(plain)?.[0] ?? "");
  const text = meanings?.has(mark) ? plain : plain.slice(0, plain.length - mark.length).trim();
  if (!/\d/.test(text)) {
    const flags = readFlags(text, meanings);
    return flags.verdict && flags.qualifiers.every(isQualifier) ? flags : undefined;
  }
  // A row of a co-eluting congener that points to the row with their common result.
  if (/^C\d{2,3}$/.test(text)) return { verdict: "missing", qualifiers: [text] };

  const [, before, number, gap, rest] = AROUND_NUMBER.exec(text) ?? [];
  if (number === undefined || !writtenNumber(number)) return undefined;
  const inBrackets = /[([][^)\]]*$/.test(before);
  const after = (inBrackets ? rest.replace(/[)\]]/, "") : rest).replace(UNCERTAINTY, "").trim();
  const unit = isUnit(unitOf(after)) && !/^[KH]$/i.test(after) ? unitOf(after) : undefined;
  if (after && !unit && !gap && !inBrackets && !ATTACHED.test(after) && !meanings?.has(after)) return undefined;

  const leading = readFlags(before.replace(/[=:]\s*$/, "").trim(), meanings);
  const flags = combined(leading, readFlags(unit ? "" : after, meanings));
  if (!flags.qualifiers.every(isQualifier)) return undefined;
  // Brackets alone mean an estimate in one laboratory, a limit in the next and a negative number in a third.
  if (inBrackets && !flags.verdict) {
    return meanings?.has(BRACKETS) ? { ...combined(flags, readFlags(BRACKETS, meanings)), number, unit } : undefined;
  }
  // `S1` and `B 12` are names.
  if (!flags.verdict && leading.qualifiers.some((word) => word !== "J" && !meanings?.has(word))) return undefined;
  return { ...flags, number, unit, ...(mark && !meanings?.has(mark) && { footnote: mark }) };
}

/** `<0.2`, `0.2 U`, `ND (0.2)`: a non-detect with its figure. */
export function isStatedNonDetect(text: string): boolean {
  if (!/^(?:[<≤]|n\.?d).*\d|^\d.*[a-z]$/i.test(text)) return false;
  const verdict = readResultText(text)?.verdict;
  return verdict !== undefined && verdict !== "missing";
}

/** A number in brackets, and nothing else. */
export function isBracketed(cell: Cell): boolean {
  return typeof cell === "string" && /^[([（] ?\d[\d.,]* ?[)\]）]$/.test(cell);
}

/** A number, with or without `<`: the quick test for what nearly every cell is. */
export function isPlainResult(cell: Cell): boolean {
  return typeof cell === "number" || /^<?\d+(?:[.,]\d+)?$/.test(cell);
}

/** Whether a cell holds a result, or says that there is none. */
export function isResult(cell: Cell): boolean {
  return isPlainResult(cell) || (cell !== "" && readResultText(String(cell)) !== undefined);
}
