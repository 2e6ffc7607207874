import { InputError } from "../../input-error";
import { rowTexts, where, type Grid } from "../grid/grid";

/**
 * Refuses a row of a text file whose fields cannot belong to the header's columns: one that a bare comma has shifted,
 * or a last row that was cut off.
 */
export function checkRowShape(grid: Grid, row: number, headerRow: number): void {
  const [length, expected] = [grid.length(row), grid.length(headerRow)];
  if (length === expected || grid.delimiter === undefined) return;
  if (length < expected) {
    const wasCutOff = grid.endsAbruptly && row === grid.height - 1 && grid.length(row - 1) >= expected;
    if (!wasCutOff) return;
    throw new InputError({
      ...where(grid, row),
      problem: `The file ends in the middle of a row, after ${length} of ${expected} fields.`,
      remedy: "If it was cut off, export it again. Otherwise complete the row or end it with a line break.",
    });
  }
  const texts = rowTexts(grid, row);
  const isPadded = texts.slice(expected).every((text) => text === "");
  const neighbours = [row - 1, row + 1].filter((other) => other > headerRow);
  const maySplitNumber =
    grid.delimiter === "," &&
    neighbours.some((other) => grid.length(other) === expected) &&
    texts.some((text, column) => /\d$/.test(text) && /^\d/.test(texts[column + 1] ?? ""));
  if (isPadded && !maySplitNumber) return;
  const separator = grid.delimiter === "\t" ? "tab" : `"${grid.delimiter}"`;
  throw new InputError({
    ...where(grid, row),
    problem: `The row has ${length} fields but the header has ${expected}, so a ${separator} inside a name or a number may have shifted the columns.`,
    remedy: 'Put such a field in quotation marks ("0,5"), or name the right separator with the option delimiter.',
  });
}
