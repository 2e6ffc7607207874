/** The text of one result: `0.52`, `<0,05`, `ND (0.1)`, `1.2 J`, `3.4 ± 0.5 pg/g`. */
import { meansNoValue, NUMBER, plainWidth, writtenNumber } from "../cells/number-text";
import { isUnit, unitOf } from "../cells/unit-text";
import type { Cell } from "../grid/grid";
import { readFlags, stronger, type Flags } from "./flags";

export interface ResultText extends Flags {
  /** The digits, which only the file's convention turns into a number. */
  number?: string;
  unit?: string;
}

const AROUND_NUMBER = new RegExp(String.raw`^([^\d]*?) ?(${NUMBER})( ?)(.*)$`);
const UNCERTAINTY = new RegExp(String.raw`^\(?(?:±|\+/?-) ?${NUMBER} ?%?\)? ?`);
const FOOTNOTE_MARKS = /[*†‡§¹²³⁴⁵ᵃᵇᶜᵈ⁽⁾]+$/;
/** Letters that cannot be a mistyped digit, and so may follow the number without a space. */
const ATTACHED = /^(?:[UJBKEDCMQRXN]{1,3}|EMPC|\(.*\))$/;
const QUALIFIER = /^(?:[A-Z]{1,3}[+-]?|C\d{1,3}|[a-eju]|\*+)$/;

/** `undefined` if the text is not a result. `missing` is the verdict on `n/a` and the like. */
export function readResultText(typed: string): ResultText | undefined {
  if (typed.length > 100) return undefined;
  if (meansNoValue(typed)) return { verdict: "missing", qualifiers: [] };
  const plain = plainWidth(typed).replace(/\s+/g, " ");
  const text = /m³$/.test(plain) ? plain : plain.replace(FOOTNOTE_MARKS, "").trim();
  if (!/\d/.test(text)) {
    const flags = readFlags(text);
    return flags.verdict && flags.qualifiers.every((word) => QUALIFIER.test(word)) ? flags : undefined;
  }
  // A row of a co-eluting congener that points to the row with their common result.
  if (/^C\d{2,3}$/.test(text)) return { verdict: "missing", qualifiers: [text] };

  const [, before, number, gap, rest] = AROUND_NUMBER.exec(text) ?? [];
  if (number === undefined || !writtenNumber(number)) return undefined;
  const isBracketed = /[([][^)\]]*$/.test(before);
  const after = (isBracketed ? rest.replace(/[)\]]/, "") : rest).replace(UNCERTAINTY, "").trim();
  const unit = isUnit(unitOf(after)) && !/^[KH]$/i.test(after) ? unitOf(after) : undefined;
  if (after && !unit && !gap && !isBracketed && !ATTACHED.test(after)) return undefined;

  const [leading, trailing] = [before.replace(/[=:]\s*$/, ""), unit ? "" : after].map((part) => readFlags(part.trim()));
  const verdict = stronger(leading.verdict, trailing.verdict);
  const qualifiers = [...leading.qualifiers, ...trailing.qualifiers];
  // Brackets alone mean an estimate in one laboratory, a limit in the next and a negative number in a third.
  if ((isBracketed && !verdict) || !qualifiers.every((word) => QUALIFIER.test(word))) return undefined;
  // `S1` and `B 12` are names.
  if (leading.qualifiers.length > 0 && !verdict && leading.qualifiers.join() !== "J") return undefined;
  return { number, verdict, qualifiers, unit };
}

/** A number, with or without `<`: the quick test for what nearly every cell is. */
export function isPlainResult(cell: Cell): boolean {
  return typeof cell === "number" || /^<?\d+(?:[.,]\d+)?$/.test(cell);
}

/** Whether a cell holds a result, or says that there is none. */
export function isResult(cell: Cell): boolean {
  return isPlainResult(cell) || (cell !== "" && readResultText(String(cell)) !== undefined);
}
