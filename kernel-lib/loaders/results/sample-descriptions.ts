import { splitUnit } from "../cells/unit-text";
import { labelAt, range, textAt } from "../grid/grid";
import { namesWithRole, roleOf } from "./roles";
import type { Line } from "./wide-lines";
import { isResultUnit } from "./unit-from-text";
import { isSample, type Series } from "./wide-series";
import type { WideView } from "./wide-view";

/** A line about the samples, with its text for each of them. */
export interface Description {
  line: Line;
  title: string;
  texts: string[];
}

const MOST_TITLE_COLUMNS = 30;

export function describeSamples({ view }: WideView, lines: Line[], all: Series[]): Description[] {
  const columns = all.filter(isSample).map(({ column }) => column);
  const roles = new Map(all.map(({ column, role }) => [column, role]));
  // A name may stand over the sample's column of signs, to the left of its numbers, even if no sign was needed.
  const hasPrefix = (column: number): boolean => ["sign", "empty", "flag"].includes(roles.get(column - 1) ?? "");

  return lines.flatMap((line) => {
    const { row } = line;
    const texts = columns.map((column) => {
      const own = labelAt(view, row, column);
      if (view.transposed) return own;
      const left = own === "" && hasPrefix(column) ? labelAt(view, row, column - 1) : "";
      return nameIn(own || (roleOf(left) ? "" : left), line.text);
    });
    const beside = range(0, Math.min(columns[0], MOST_TITLE_COLUMNS)).map((column) => textAt(view, row, column));
    const isTitle = (text: string): boolean => text !== "" && text !== texts[0] && !roleOf(text);
    const title = line.text || (view.transposed ? "" : (beside.findLast(isTitle) ?? ""));
    return texts.some(Boolean) ? [{ line, title, texts }] : [];
  });
}

/** The part of a header that names a sample: not `Result`, not the unit, and not a title merged across the table. */
function nameIn(header: string, lineLabel: string): string {
  const { rest, unit } = splitUnit(header);
  if (header === lineLabel || roleOf(rest) === "value" || /^(mean|average)$/i.test(rest) || isResultUnit(header))
    return "";
  const endsInValue = /[\s_](result|value|conc\w*)\.?$/i.test(rest);
  const named = endsInValue ? namesWithRole(rest).find(({ role }) => role === "value") : undefined;
  return named?.name ?? (isResultUnit(unit) ? rest : header);
}
