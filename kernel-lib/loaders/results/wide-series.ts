/** The columns of a wide table's view: samples, what accompanies them, and what is neither. */
import { InputError } from "../../input-error";
import { recogniseAnalyte } from "../cells/analyte";
import { meansNoValue } from "../cells/number-text";
import { isUnit, splitUnit, unitOf } from "../cells/unit-text";
import { labelAt, range, textAt, where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { readHeader } from "../tables/header";
import { COMPOUND, SAMPLE } from "../tables/vocabulary";
import { areFlags } from "./flags";
import { MeasurementReader, type Companions } from "./measurement-reader";
import { namesWithRole, roleOf, type CompanionRole, type Role } from "./roles";
import type { Block } from "./wide-blocks";
import { hasRoleColumn, isKnownResult, type Line, type WideView } from "./wide-lines";

/** A column of results. */
export interface SampleSeries {
  column: number;
  /** From its header. */
  unit: string;
  companions: Companions;
}

interface Series {
  column: number;
  header: string;
  unit: string;
  /** `sample` has results under a name; `value` under a word such as Result. */
  role: Role | "sample" | "empty";
}

/** The words that can head a row of a table with samples in rows. Others, such as `Q`, may be a sample's name. */
const ROW_ROLES: (Role | undefined)[] = ["unit", "lod", "loq", "limit", "other"];
/** After a name, only these words are sure to say what a column holds. */
const SURE_ROLE = /(?<![a-z])(flags?|qual(ifier)?s?|lo[dq]|[me]dl|units?|result|value|conc(entration)?)(?![a-z])/i;

export function findSamples(wide: WideView, block: Block, reading: Reading): SampleSeries[] {
  const { view, labelColumn } = wide;
  const headerLines = block.before.filter((line) => !line.isHeading && mayHeadColumns(line, view));
  const rows = block.body
    .filter((line) => isKnownResult(line) || (wide.isByHeader && !line.isHeading))
    .map(({ row }) => row);
  const firstColumn = labelColumn + (hasRoleColumn(wide) ? 2 : 1);
  const seriesOf = (column: number): Series => judge(view, column, headerLines, rows, labelColumn);
  const [left, right] = [range(0, labelColumn).map(seriesOf), range(firstColumn, view.width).map(seriesOf)];

  // Numbers in front of the labels are an index or a factor, unless the table was typed from right to left.
  const holdsResults = ({ role }: Series): boolean => role === "sample" || role === "value";
  if (right.some(holdsResults)) for (const series of left.filter(holdsResults)) series.role = "other";
  const all = [...left, ...right];
  if (all.some(({ role }) => role === "value") && all.some(({ role, header }) => role === "sample" && header !== "")) {
    const namesSamples =
      all.filter(({ role }) => role === "sample").length > 5 * all.filter(({ role }) => role === "value").length;
    if (!namesSamples) for (const series of all) if (series.role === "sample") series.role = "other";
  }

  for (const { column, header, role } of all) {
    const isTitle = view.transposed && column < labelColumn;
    if (role !== "other" || isTitle) continue;
    reading.skipped(where(view, undefined, column), `${header ? quote(header) : "It"} is not a sample's results.`);
  }
  const samples = all.filter(holdsResults).map(({ column, unit }) => ({ column, unit, companions: {} }));
  attachCompanions(samples, all, view);
  return samples;
}

/** A line about the samples, such as `Tissue`, may hold words like `Total` that say nothing about the column. */
function mayHeadColumns({ text, role, label }: Line, view: Grid): boolean {
  const { key } = readHeader(text);
  return (
    !!view.transposed ||
    text === "" ||
    role === "unit" ||
    label.unit !== "" ||
    !/./.test(key) ||
    isNameHeader(key) ||
    label.kind === "unknown"
  );
}

export const isNameHeader = (key: string): boolean => COMPOUND.includes(key) || SAMPLE.includes(key);

function judge(view: Grid, column: number, headerLines: Line[], rows: number[], labelColumn: number): Series {
  const texts = headerLines.map(({ row }) => labelAt(view, row, column)).filter((text) => text !== "");
  const units = view.transposed ? [] : texts.filter((text) => isUnit(unitOf(text)) && /[/%]|^pp|g$/.test(text));
  const words = texts.filter((text) => !units.includes(text));
  const header = words.at(-1) ?? "";
  const unit =
    unitOf(units.at(-1) ?? "") ||
    (view.transposed ? "" : (words.map((text) => splitUnit(text).unit).findLast(Boolean) ?? ""));
  const series = (role: Series["role"]): Series => ({ column, header, unit, role });

  const filled = rows.find((row) => view.cell(row, column) !== "");
  const byHeader = view.transposed ? roleOfRow(words) : roleOfColumn(header, unit);
  if (filled === undefined)
    return series(byHeader && byHeader !== "other" && byHeader !== "value" ? byHeader : "empty");
  if (byHeader && byHeader !== "value") return series(byHeader);

  const first = view.cell(filled, column);
  if (typeof first === "number" || /^<?\d+(?:[.,]\d+)?$/.test(first)) return series(byHeader ?? "sample");
  const cells = [...new Set(rows.map((row) => textAt(view, row, column)))];
  if (!view.transposed && areFlags(cells) && (header === "" || !cells.some((text) => /^(n|<.)/i.test(text)))) {
    return series(cells.some((text) => /[a-z]/i.test(text)) ? "flag" : "sign");
  }
  if (cells.every((text) => text === "" || isUnit(unitOf(text)))) return series("unit");
  if (recogniseAnalyte(first)) refuseSecondTable(view, column, rows, labelColumn);
  const hasResult = cells.some((text) => text !== "" && !meansNoValue(text) && MeasurementReader.isResult(text));
  return series(hasResult ? (byHeader ?? "sample") : "other");
}

function roleOfRow(words: string[]): Role | undefined {
  const role = words.length === 1 && /^[a-z]\D*$|te[fq]/i.test(words[0]) ? roleOf(words[0]) : undefined;
  return ROW_ROLES.includes(role) && words[0].length > 1 ? role : undefined;
}

function roleOfColumn(header: string, unit: string): Role | undefined {
  if (unit === "%") return "other";
  if (header.length === 1 && /[^Q<>%]/.test(header)) return undefined;
  const role = roleOf(splitUnit(header).rest);
  if (role || !SURE_ROLE.test(header)) return role;
  const named = namesWithRole(splitUnit(header).rest).find(({ name }) => !SURE_ROLE.test(name));
  return named?.role === "value" ? undefined : named?.role;
}

/** The same labels again, or their synonyms, do no harm. Other compounds start a table that would be misread. */
function refuseSecondTable(view: Grid, column: number, rows: number[], labelColumn: number): void {
  const nameAt = (row: number, at: number): string | undefined => recogniseAnalyte(textAt(view, row, at))?.name;
  if (rows.every((row) => [undefined, nameAt(row, labelColumn)].includes(nameAt(row, column)))) return;
  throw new InputError({
    ...where(view, undefined, column),
    problem: "A second table starts here, with other compounds or another order.",
    remedy: "Put each table on a sheet, or in a file, of its own.",
  });
}

/**
 * A unit or limit that the table has once, before or after all samples, holds for all of them. Otherwise each belongs
 * to the sample on its left, or on its right if the table starts with one. A bare `<` stands in front of its number.
 */
function attachCompanions(samples: SampleSeries[], all: Series[], view: Grid): void {
  if (samples.length === 0) return;
  const byRole = new Map<CompanionRole, Series[]>();
  for (const series of all) {
    const { role } = series;
    if (role === "sample" || role === "value" || role === "empty" || role === "other") continue;
    if (!byRole.has(role)) byRole.set(role, []);
    byRole.get(role)?.push(series);
  }
  const [first, last] = [samples[0].column, samples[samples.length - 1].column];
  const startsAt = new Set(samples.map(({ column }) => column));

  for (const [role, group] of byRole) {
    const mayBeShared = ["unit", "lod", "loq", "limit"].includes(role);
    const isOutside = group.every(({ column }) => column < first) || group.every(({ column }) => column > last);
    if (mayBeShared && (isOutside || view.transposed)) {
      for (const sample of samples) sample.companions[role] = { column: group[0].column, unit: group[0].unit };
      continue;
    }
    const isPrefix = role === "sign" && group.every(({ column }) => startsAt.has(column + 1));
    const toTheRight = isPrefix || group[0].column < first;
    let index = 0;
    for (const { column, unit } of group) {
      while (index < samples.length && samples[index].column < column) index++;
      const sample = samples[toTheRight ? index : index - 1];
      if (sample) sample.companions[role] ??= { column, unit };
    }
  }
}
