/**
 * A table may scale its figures: `in 10⁻³ ng/g`, or a column `Multiplier`. Such a factor is never applied, since authors
 * mean it either way round and may have applied it already. It marks the results instead.
 */
import { SCHEMES, tefSet } from "../../chemistry/tef";
import type { Measurement } from "../../quantification/measurement";
import { unitsMentioned } from "../cells/unit-text";
import { filledTexts, range, textAt, where, type Grid } from "../grid/grid";
import { quote } from "../reading";
import { doubt } from "./doubts";
import type { ResultPart } from "./result-part";
import { namesFactor } from "./roles";
import { SheetRemarks } from "./sheet-remarks";
import { statesScale } from "./unit-from-text";

const ABOUT_RESULTS = /\b(?:values?|results?|conc|figures|levels|data|werte|gehalte|valeurs|teneurs)/i;
/** A cell that holds the factor alone, unlike a sample called `Blank x10`. */
const NOTHING_ELSE = /^[([]?(?:[x×*] ?1|multipl|divide|(?:scal\w+ |conversion )?factor)/i;
/** Its unit or its figure is not that of the results. */
const ABOUT_OTHERS = /\b(?:te[fq]s?|limits?|lo[dq]|criteri|risk|guideline)/i;
/** A factor however it is written: `0,001`, `1:10`, `x10`, `10^-3`. */
const FIGURE = /^(?=.*\d)[\d\s.,:/^x×*e+−⁻²³⁴⁵⁶⁹-]+$/i;
/** With three zeros it may be a thousand. */
const ONE = /^[x×]? ?1(?:[.,](?:00?|0{4,}))? ?[x×]?$/i;
/** How far from the sheet's edge a header is looked for. */
const EDGE = 30;

const isTef = ({ analyte }: Measurement, figure: number): boolean =>
  SCHEMES.some((scheme) => tefSet(scheme).factors[analyte] === figure);

/** Call it while the results of a sheet's tables still go with their places. */
export function doubtFactors(grid: Grid, parts: ResultPart[]): void {
  const mark = (remarkOn: (result: Measurement, row: number, column: number) => string | false): void => {
    for (const { results, places } of parts) {
      results.forEach((result, index) => {
        const remark = remarkOn(result, Math.floor(places[index] / grid.width), places[index] % grid.width);
        if (remark) doubt(result, remark);
      });
    }
  };
  const scales = new SheetRemarks(grid)
    .cells()
    .filter(
      ({ text, row }) =>
        statesScale(text) &&
        !ABOUT_OTHERS.test(text) &&
        (unitsMentioned(text).length > 0 ||
          ABOUT_RESULTS.test(text) ||
          (NOTHING_ELSE.test(text) && filledTexts(grid, row).length === 1)),
    );
  // A unit that holds its factor says all there is to say.
  const units = new Set(scales.length > 0 ? parts.flatMap(({ results }) => results.map(({ unit }) => unit)) : []);
  const scale = scales.find(({ text }) => ![...units].some((unit) => statesScale(unit) && text.includes(unit)));
  if (scale) {
    const remark = `${quote(scale.text)} in row ${scale.row + 1} states a factor, which was not applied. Work it into the figures or the unit, and delete it.`;
    mark(() => remark);
  }

  const hasResults = (row: number): boolean =>
    parts.some(({ results, places }) => results.some((_, index) => Math.floor(places[index] / grid.width) === row));
  for (const row of range(0, grid.height > 1000 ? EDGE : grid.height)) {
    for (const column of range(0, row < EDGE ? grid.length(row) : EDGE)) {
      const header = textAt(grid, row, column);
      if (!namesFactor(header) || hasResults(row)) continue;
      const remark = `${quote(header)} (${where(grid, row, column).place}) gives a factor, which was not applied. Work it into the figures; if they hold it already, leave it out (--ignore ${quote(header)}).`;
      const isFactor = (result: Measurement, atRow: number, atColumn: number): boolean => {
        const text = textAt(grid, atRow, atColumn);
        const isNeutral = /^(?:exponent|power)/i.test(header) ? text === "0" : ONE.test(text);
        return FIGURE.test(text) && !isNeutral && !isTef(result, Number(text.replace(",", ".")));
      };
      // It heads a column or a row.
      mark(
        (result, ownRow, ownColumn) =>
          ownColumn !== column &&
          ((ownRow > row && isFactor(result, ownRow, column)) ||
            (ownColumn > column && isFactor(result, row, ownColumn))) &&
          remark,
      );
    }
  }
}
