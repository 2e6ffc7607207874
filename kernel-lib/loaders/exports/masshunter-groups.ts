/** MassHunter's two header rows: the upper names a group of columns, the lower the columns in it. */
import { truthOf } from "../batch/peaks-table";
import { NumberReader } from "../cells/numbers";
import { range, textAt, type Grid } from "../grid/grid";
import type { Reading } from "../reading";
import { headersOf, matchColumns } from "../tables/find-table";
import { synonyms } from "../tables/header";
import { Table } from "../tables/table";
import type { ExportedInjection } from "./export-builder";
import type { ExportedCompound, ExportedIon } from "./exported";
import { dataFileName, figure, massesOf } from "./vendor-layout";

export const FIELDS = {
  name: synonyms("name, sample name, 名前, 名称"),
  dataFile: synonyms("data file, datendatei, データファイル, 数据文件"),
  type: synonyms("type, sample type, typ, タイプ, 类型"),
  level: synonyms("level, レベル, 级别"),
  date: synonyms("acq date-time, 測定日時, 采集日期时间"),
  dilution: synonyms("dil, dilution"),
  area: synonyms("area, fläche, 面積, 面积, resp, レスポンス, 响应"),
  height: synonyms("height, höhe, 高さ, 高度"),
  rt: synonyms("rt"),
  sn: synonyms("s/n"),
  width: synonyms("fwhm"),
  manual: synonyms("mi"),
  finalConcentration: synonyms("final conc, 最終濃度, 最终浓度"),
  calculatedConcentration: synonyms("calc conc"),
  expected: synonyms("exp conc, istd conc"),
  accuracy: synonyms("accuracy, accuracy%"),
  responseRatio: synonyms("istd resp ratio"),
  ratio: synonyms("ratio"),
  unit: synonyms("units"),
  transition: synonyms("transition, m/z"),
  precursor: synonyms("precursor ion"),
  product: synonyms("product ion"),
};

export type GroupTable = Table<keyof typeof FIELDS>;

/** The columns under one title, such as `Pyrene Method` and `Pyrene Results` together. */
export interface Group {
  /** Without the word Method or Results. */
  title: string;
  method?: GroupTable;
  results?: GroupTable;
  /** The title has neither word: `Sample`, or a sample's name. */
  plain?: GroupTable;
}

export const GROUP_TITLE = /^(.*\S)\s+(?:(Method|Methode|メソッド|方法)|Results|Ergebnisse|結果|结果)$/i;
export const QUALIFIER_TITLE = /^(?:Qualifier|Qualifizierer|クオリファイア|定性离子)\s*(?:\((.*)\)|\d*)$/i;

/** @param withoutAreas lets the concentration show whether there was a peak; such an export is never used for its peaks */
export function readGroups(grid: Grid, titleRow: number, withoutAreas: boolean, reading: Reading): Group[] {
  const headerRow = titleRow + 1;
  const headers = headersOf(grid, headerRow);
  const numbers = new NumberReader(grid, reading, (_, column) => !["name", "level"].includes(headers[column]?.key));
  const starts = range(0, headers.length).filter((column) => column === 0 || grid.cell(titleRow, column) !== "");
  const groups: Group[] = [];

  starts.forEach((start, index) => {
    const own = matchColumns(headers.slice(start, starts[index + 1]), FIELDS);
    const columns = Object.fromEntries(Object.entries(own).map(([field, column]) => [field, start + column]));
    const concentration = columns.finalConcentration ?? columns.calculatedConcentration;
    if (withoutAreas && concentration !== undefined) columns.area = concentration;
    const table: GroupTable = new Table(grid, reading, { headerRow, headers, columns, numbers });
    const fullTitle = textAt(grid, titleRow, start);
    const [, title, methodWord] = GROUP_TITLE.exec(fullTitle) ?? [];
    const previous = groups.at(-1);
    if (title === undefined) groups.push({ title: fullTitle, plain: table });
    else if (methodWord) groups.push({ title, method: table });
    else if (previous?.title === title && !previous.results) previous.results = table;
    else groups.push({ title, results: table });
  });
  return groups;
}

export function injectionAt(table: GroupTable, row: number): ExportedInjection {
  const [dataFile, name] = [table.text(row, "dataFile"), table.text(row, "name")];
  return {
    name: dataFileName(dataFile) || name,
    place: table.where(row),
    type: table.text(row, "type"),
    level: table.text(row, "level"),
    date: table.text(row, "date"),
    details: { "sample name": name, "vendor dilution factor": figure(table, row, "dilution") },
  };
}

/** A compound's quantifier, from its Results and Method columns. `RT` under Method is only the time expected. */
export function compoundAt(
  name: string,
  results: GroupTable,
  method: GroupTable | undefined,
  row: number,
): ExportedCompound {
  const concentration = figure(results, row, "finalConcentration") ?? figure(results, row, "calculatedConcentration");
  const quantifier: ExportedIon = {
    ...measuredAt(results, row),
    ion: "quantifier",
    ...massesAt(method ?? results, row),
    vendorConcentration: concentration,
    details: {
      "response ratio": figure(results, row, "responseRatio"),
      accuracy: figure(results, row, "accuracy"),
      "calculated concentration": results.has("finalConcentration")
        ? figure(results, row, "calculatedConcentration")
        : undefined,
    },
  };
  return {
    name,
    place: results.where(row),
    ions: [quantifier],
    expected: (method && figure(method, row, "expected")) ?? figure(results, row, "expected"),
    unit: method?.text(row, "unit") || results.text(row, "unit"),
  };
}

/** Adds a qualifier to a compound. One that was exported as a ratio alone has no area, so its ratio stands in. */
export function addQualifier(
  compound: ExportedCompound,
  { title, results, method }: Group & { results: GroupTable },
  row: number,
): void {
  const inTitle = QUALIFIER_TITLE.exec(title)?.[1] ?? "";
  if (results.has("area")) {
    const ion = { ...measuredAt(results, row), ...(method && massesAt(method, row)), ...massesOf(inTitle) };
    if (ion.area !== null || ion.mz !== undefined) compound.ions.push({ ...ion, ion: "qualifier" });
  } else if (results.has("ratio")) {
    const [quantifier] = compound.ions;
    const name = inTitle ? `qualifier ${inTitle}` : title.toLowerCase();
    const isFirst = !Object.keys(quantifier.details ?? {}).some((key) => /^(qual|クオリ|定性).* ratio$/.test(key));
    quantifier.details = { ...quantifier.details, [`${name} ratio`]: figure(results, row, "ratio") };
    // MassHunter gives the qualifier in percent of the quantifier. The first qualifier is the compound's own.
    const percent = figure(results, row, "ratio");
    if (isFirst && percent) quantifier.ionRatio = 100 / percent;
  }
}

function measuredAt(results: GroupTable, row: number): ExportedIon {
  const minutes = figure(results, row, "width");
  return {
    area: results.number(row, "area") ?? null,
    height: figure(results, row, "height"),
    rt: figure(results, row, "rt"),
    sn: figure(results, row, "sn"),
    width: minutes ? Number((minutes * 60).toPrecision(12)) : undefined,
    manual: truthOf(results.text(row, "manual")),
  };
}

function massesAt(table: GroupTable, row: number): Pick<ExportedIon, "mz" | "precursor"> {
  const [precursor, product] = [table.text(row, "precursor"), table.text(row, "product")];
  return massesOf(table.text(row, "transition") || [precursor, product].filter(Boolean).join(">"));
}
