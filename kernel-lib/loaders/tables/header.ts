import { splitUnit } from "../cells/unit-text";

/** The heading of a column. */
export interface Header {
  /** As typed, on one line. */
  text: string;
  /** In lower case and without the unit. */
  name: string;
  /** The name without accents, spaces and punctuation, which is how headers are compared. */
  key: string;
  unit: string;
}

/** Anything longer is no header, and would only slow the patterns down. */
export const LONGEST_HEADER = 300;

export function keyOf(text: string): string {
  return text
    .slice(0, LONGEST_HEADER)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, "");
}

/** Whatever stands in brackets at the end is taken for the unit. */
export function readHeader(typed: string): Header {
  const text = typed.slice(0, LONGEST_HEADER).replace(/\s+/g, " ");
  const split = splitUnit(text);
  const bracketed = split.unit || text.length > 200 ? null : /^(.*\S) ?[([]([^()[\]]+)[)\]]$/.exec(split.rest);
  const name = (bracketed?.[1] ?? split.rest).toLowerCase();
  const unit = bracketed?.[2].trim() ?? split.unit;
  // A percentage of a quantity is another quantity: `Area (%)` is not an area.
  return { text, name, key: keyOf(name) + (unit === "%" ? "%" : ""), unit };
}

/** The keys of headers that mean the same, written as a list with commas. The first is the one preferred. */
export function synonyms(list: string): string[] {
  return list.split(",").map(keyOf);
}
