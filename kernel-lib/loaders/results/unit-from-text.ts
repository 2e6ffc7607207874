import { normaliseUnit } from "../../chemistry/units";
import { InputError } from "../../input-error";
import { isUnit, splitUnit, unitOf, unitsMentioned } from "../cells/unit-text";
import { filledTexts, range, where, type Grid } from "../grid/grid";
import { quoteList, type Reading } from "../reading";
import { readLabel } from "./labels";

const ROWS_SEARCHED = 30;
/** A row with a cell this far out is a row of data. */
const FARTHEST_PROSE = 200;
const TEQ_UNIT = /(?<![a-z])[fpn]g[\s-]*[\w()-]*TEQ? ?\/ ?(?:k?g|l|N?m[3³])/i;
const STATE_UNITS =
  'Give each analyte its unit, in a column of units or in brackets after its name. Only if all have the same one, use the option unit (--unit "pg/g").';
const STATE_UNIT = 'Give it in the table, or with the option unit (--unit "pg/g").';

/** Stands for the unit above. */
export const DITTO = /^(?:["”〃]|''|,,|ditto|dto\.?|idem)$/i;

/** A unit that results may have, as opposed to a sample called `L` or `K`. */
export function isResultUnit(text: string): boolean {
  return /[/%]|^\W?pp|[fpnuµμm]g/i.test(text) && isUnit(unitOf(text));
}

const SCALE =
  /(?:(?<![a-z\d])x|[×*]|multipl(?:y|ied) by|divided? by) ?10+(?![\d.,]| ?%)|\b10 ?(?:\^|[⁻²³⁴⁵⁶⁹])|\b10[-−–]\d{1,2} ?[fpnuµμm]?g\b|\b1e[-+]?\d+ ?[fpnuµμm]?g\b|^(?:10+|0[.,]0*1) ?[fpnuµμm]?g ?\/|\bin (?:thousand|million|hundred)(?:th)?s\b|^(?:scal(?:e|ing) |conversion )?(?:factor|multiplier) ?[:=] ?(?!1$)\d/i;

/** Whether a text scales figures by a power of ten: `× 1000`, `10^-3`, `10-3 ng/g`. */
export function statesScale(text: string): boolean {
  return SCALE.test(text);
}

/** The unit that a cell is, or carries as `Conc. (ng/g)` does. `10^-3 pg/g` is a unit only as a whole. */
export function unitIn(text: string): string {
  if (isResultUnit(text)) return unitOf(text);
  const { rest, unit } = splitUnit(text);
  return unit && statesScale(text) && !/[a-df-wyz]/i.test(rest) ? text : unit;
}

/** The unit that a heading such as `Mono-ortho PCB (ng/g)` sets for what stands under it. */
export function unitOfHeading(text: string): string {
  const mentioned = unitsMentioned(text.slice(0, 1000));
  const own = unitIn(text);
  return isResultUnit(own) ? own : mentioned.length === 1 ? mentioned[0] : "";
}

/** The unit of results that have none of their own: the option `unit`, or the one that a title or a footnote mentions. */
export function unitFromText(view: Grid, reading: Reading): string {
  if (reading.options.unit) return normaliseUnit(reading.options.unit);
  const grid = view.transposed ?? view;
  const rows = new Set([...range(0, ROWS_SEARCHED), ...range(Math.max(0, grid.height - ROWS_SEARCHED), grid.height)]);
  const prose = [...rows].flatMap((row) => {
    const isData = grid.cell(row, FARTHEST_PROSE) !== "";
    const texts = isData ? [] : filledTexts(grid, row);
    const isProse =
      texts.length <= 2 && !texts.some((text) => /^[<\d.,]+$/.test(text) || readLabel(text).kind === "known");
    return isProse ? { text: texts.join(" ").slice(0, 1000), row } : [];
  });
  const plain = prose.flatMap(({ text, row }) => unitsMentioned(text).map((unit) => ({ unit, row })));
  const asTeq = prose.flatMap(({ text, row }) => TEQ_UNIT.exec(text)?.map((unit) => ({ unit, row })) ?? []);
  const mentions = plain.length > 0 ? plain : asTeq.slice(0, 1);
  // "ng/kg (ppt)" names one unit twice.
  const quotients = mentions.filter(({ unit }) => unit.includes("/"));
  const [first, ...others] = quotients.length > 0 ? quotients : mentions;
  if (!first) {
    reading.guessed(where(grid), `The table states no unit for some or all results. ${STATE_UNIT}`);
    return "";
  }
  const different = others.filter(({ unit }) => unit.split(" ")[0] !== first.unit.split(" ")[0]);
  if (different.length > 0) {
    const units = quoteList([first, ...different].map(({ unit }) => unit));
    const problem = `Some results have no unit, and the text around the table mentions ${units}.`;
    throw new InputError({ ...where(grid, first.row), problem, remedy: STATE_UNITS });
  }
  reading.guessed(where(grid, first.row), `The unit ${first.unit} was taken from the text around the table.`);
  return first.unit;
}
