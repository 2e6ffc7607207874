/** The shapes of data that statistics and plots take, each read from the columns of a table. */
import { InputError } from "../input-error";
import type { BarSeries } from "../presentation/figures/bars";
import type { XYSeries } from "../presentation/figures/xy";
import { count } from "../presentation/text/numbers";
import { requireOptions } from "../statistics/arguments";
import { where, type Conditions } from "./choose";
import { isGap } from "./reducers";
import { cellsIn, partsOf, requireColumn, requireColumns, type Sheet } from "./sheet";
import type { Reader } from "./with-columns";

/** A statistic refuses an empty cell: leaving out a non-detect or a lost standard is for the analyst to decide. */
function filledCells(sheet: Sheet, column: string): unknown[] {
  const cells = cellsIn(sheet, column);
  if (!cells.some(isGap)) return cells;
  throw new InputError({
    problem: `"${column}" is empty in ${cells.filter(isGap).length} of ${count(cells.length, "row")}.`,
    remedy: `If they may be left out, choose the others: where({ ${JSON.stringify(column)}: { not: null } }).`,
  });
}

function groupsIn(sheet: Sheet, by: unknown, value: unknown): Map<string, unknown[]> {
  const [key, columns] = [requireColumn(sheet, by), requireColumns(sheet, value)];
  const resultsOf = (part: Sheet): unknown[] => columns.flatMap((column) => filledCells(part, column));
  return new Map(partsOf(sheet, key).map((part) => [String(filledCells(part, key)[0]), resultsOf(part)]));
}

export const values: Reader<{ value: string }> = (sheet, { value, ...rest }) => [filledCells(sheet, value), rest];

/** Without the gaps, as a frame's own mean has them. */
export const valuesPresent: Reader<{ value: string }> = (sheet, options) => {
  requireOptions(options, ["value", "each"], "This statistic");
  return [cellsIn(sheet, options.value).filter((cell) => !isGap(cell)), {}];
};

export const points: Reader<{ x: string; y: string }> = (sheet, { x, y, ...rest }) => [
  { x: filledCells(sheet, x), y: filledCells(sheet, y) },
  rest,
];

export interface GroupColumns {
  /** The column that names the laboratory or the day. */
  by?: string;
  /** The column of results. Or several, where each row is a group with its replicates side by side. */
  value: string | readonly string[];
}

export const groups: Reader<GroupColumns> = (sheet, { by, value, ...rest }) => {
  if (by !== undefined || typeof value === "string") return [groupsIn(sheet, by, value), rest];
  const replicates = requireColumns(sheet, value).map((column) => filledCells(sheet, column));
  return [sheet.rows.map((_, row) => replicates.map((cells) => cells[row])), rest];
};

export const valuesOrGroups: Reader<GroupColumns> = (sheet, { by, value, ...rest }) =>
  by === undefined && typeof value === "string"
    ? values(sheet, { value, ...rest })
    : groups(sheet, { by, value, ...rest });

/** A bare number would say nothing in a legend: `Oil 4`. */
function groupName(column: string | undefined, cell: unknown): string {
  return typeof cell === "number" ? `${column} ${cell}` : String(cell ?? "");
}

export interface LevelColumns {
  by: string;
  value: string;
  /** The column that names the material or level. */
  level?: string;
  /** Groups to leave out, each as conditions with its reason: `[{ laboratory: 6, oil: 5, reason: "…" }]`. */
  exclude?: readonly (Exclude<Conditions, string> & { reason: string })[];
}

export const levels: Reader<LevelColumns> = (sheet, { by, value, level, exclude = [], ...rest }) => {
  const exclusions = exclude.map(({ reason, ...conditions }) => {
    requireOptions(conditions, [by, level ?? by], "An exclusion");
    if (where(sheet, conditions).rows.length > 0) return { reason, conditions };
    throw new InputError({ problem: `No row meets ${JSON.stringify(conditions)}.`, remedy: "Correct the exclusion." });
  });
  const entries = partsOf(sheet, level ?? []).map((part) => {
    const name = level === undefined ? value : filledCells(part, level)[0];
    const reasons = exclusions.flatMap(({ reason, conditions }) =>
      cellsIn(where(part, conditions), by).map((group) => [group, reason]),
    );
    return {
      name: groupName(level, name),
      groups: groupsIn(part, by, value),
      ...(reasons.length > 0 && { exclude: Object.fromEntries(reasons) }),
    };
  });
  return [entries, rest];
};

export interface PlotColumns {
  x: string;
  /** Several columns make a series each. */
  y: string | readonly string[];
  /** Makes a series for each value of this column. */
  by?: string;
  /** The column with half the length of the error bars. */
  error?: string;
}

interface Drawn {
  all: { part: Sheet; place: number; x: unknown[]; y: unknown[]; further: object }[];
  subtitle: string;
  label: string;
}

/** A series for each `y` and each group, and a subtitle for what a bar or a point cannot show. */
function seriesIn(sheet: Sheet, { x, y, by, error }: PlotColumns): Drawn {
  const columns = requireColumns(sheet, y);
  const all = partsOf(sheet, by ?? []).flatMap((part) =>
    columns.map((column, place) => {
      const name = [...(by ? [groupName(by, part.rows[0][by])] : []), ...(columns.length > 1 ? [column] : [])].join(
        ", ",
      );
      const further = { ...(name && { name }), ...(error && { error: cellsIn(part, error) }) };
      return { part, place, x: cellsIn(part, x), y: cellsIn(part, column), further };
    }),
  );
  const gaps = all.flatMap((series) => series.y).filter(isGap).length;
  const doubts = sheet.rows.filter(({ status }) => status === "warning" || status === "fail").length;
  const remarks = [gaps && `${count(gaps, "empty cell")} not drawn`, doubts && `${doubts} with a warning or a failure`];
  return { all, subtitle: remarks.filter(Boolean).join(" · "), label: columns.length === 1 ? columns[0] : "" };
}

export const bars: Reader<PlotColumns> = (sheet, options) => {
  const { all, subtitle, label } = seriesIn(sheet, options);
  const series = all.map(({ x, y, further }) => ({ labels: x, values: y, ...further }) as BarSeries);
  return [series, { valueLabel: label, subtitle, ...options }];
};

export interface XYColumns extends PlotColumns {
  /** For all series, or one for each `y`. */
  style?: XYSeries["style"] | readonly XYSeries["style"][];
  /** The column that is shown when the pointer rests on a point. */
  labels?: string;
}

export const xy: Reader<XYColumns> = (sheet, options) => {
  const { all, subtitle, label } = seriesIn(sheet, options);
  const { style, labels } = options;
  const series = all.map(({ part, place, x, y, further }) => ({
    x,
    y,
    style: Array.isArray(style) ? style[place] : style,
    labels: labels && cellsIn(part, labels),
    ...further,
  }));
  return [series, { xLabel: options.x, yLabel: label, subtitle, ...options }];
};
