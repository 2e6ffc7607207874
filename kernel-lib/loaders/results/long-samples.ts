/** Names the sample of each row of a long table. */
import { groupBy } from "../../collections";
import { labelAt, range, textAt } from "../grid/grid";
import { quoteList } from "../reading";
import { keyOf } from "../tables/header";
import type { Table } from "../tables/table";
import { SAMPLE } from "../tables/vocabulary";
import { basisOf, namesBasis } from "./basis";
import { wordsOf } from "./roles";

export type NameAt = (row: number) => string;

const ROWS_SNIFFED = 200;
const MATRIX = /^(?:sample )?(?:matri?x|tissue|organ)(?: (?:name|code|type))?$|tissue anatomy/;
const DATE = /^(?:sampl\w+ |collection |activity start )?dat(?:e|um)(?: sampled| collected)?$/;
const IDENTIFIER =
  /^(?:lab|sample|field)\w* ?(?:id|n[or]|number|code)\b|^(?:rep(?:licate)?|(?:qc|sample) type(?: code)?|subno|metpt|fraction|result sample fraction text|depth|year|site|station)$/;

/** The columns whose headers pass a test. */
function columnsWhere(table: Table<string>, test: (words: string, key: string) => boolean): number[] {
  const { sample, analyte, value } = table.columns;
  return range(0, table.headers.length)
    .filter((column) => ![sample, analyte, value].includes(column))
    .filter((column) =>
      test(wordsOf(table.headers[column].name && table.headers[column].text), table.headers[column].key),
    );
}

/** The columns that part a sample wherever they differ: two tissues are never one sample, nor two visits to a site. */
export function partingColumns(table: Table<string>): number[] {
  const namesSite = /station|site|location/i.test(table.headers[table.columns.sample ?? 0].text);
  if (table.reading.options.columns?.sample) return [];
  return columnsWhere(table, (words) => MATRIX.test(words) || (namesSite && DATE.test(words)));
}

export function sampleNamer(table: Table<string>): NameAt {
  return filledDown(joinedNames(table), table);
}

/** A report may name each sample in its first row only. One name that is missing among many is not that. */
function filledDown(nameAt: NameAt, table: Table<string>): NameAt {
  const firstRows = range(table.firstRow, table.firstRow + ROWS_SNIFFED).filter(
    (row) => table.text(row, "analyte") && table.text(row, "value"),
  );
  const names = firstRows.map(nameAt);
  const named = names.filter(Boolean);
  if (!names[0] || names[1] !== "" || new Set(named).size < named.length) return nameAt;
  table.reading.guessed(
    table.where(firstRows[1], "sample"),
    "Rows without a sample's name belong to the sample above.",
  );
  let last = "";
  const filled = range(0, table.grid.height).map((row) => {
    const isHeading = row < table.firstRow || (table.text(row, "analyte") === "" && /\//.test(nameAt(row)));
    return isHeading ? last : (last = nameAt(row) || last);
  });
  return (row) => filled[row];
}

/** The option `columns` may join several columns with `+` to tell samples apart. */
function joinedNames(table: Table<string>): NameAt {
  const {
    grid,
    columns: { sample = 0 },
  } = table;
  const further = (table.reading.options.columns?.sample?.split("+") ?? [])
    .slice(1)
    .map((header) => table.headers.findIndex(({ text, key }) => [keyOf(text), key].includes(keyOf(header))))
    .filter((column) => column >= 0);
  if (further.length === 0) return (row) => labelAt(grid, row, sample);
  return (row) =>
    [table.text(row, "sample"), ...further.map((column) => textAt(grid, row, column))].filter(Boolean).join(", ");
}

/**
 * Names for a table in which one name covers several samples. Where an analyte comes twice, columns that identify
 * samples are added to the name until it no longer does.
 * @param resultAt what a row has a result for; the same for two rows that cannot belong to one sample
 */
export function toldApart(table: Table<string>, nameAt: NameAt, resultAt: (row: number) => string): NameAt {
  const { grid, headers } = table;
  const bases = columnsWhere(table, namesBasis);
  const identifiers = columnsWhere(
    table,
    (words, key) => SAMPLE.includes(key) || IDENTIFIER.test(words) || DATE.test(words),
  );
  const textOf = (row: number, column: number): string =>
    bases.includes(column) ? basisOf(labelAt(grid, row, column)) : labelAt(grid, row, column);
  const names = range(0, grid.height).map(nameAt);
  const added = new Set<string>();
  const repeatsIn = (rows: number[]): number => rows.length - new Set(rows.map(resultAt)).size;
  const partsBy = (rows: number[], column: number): number[][] => [
    ...groupBy(rows, (row) => textOf(row, column)).values(),
  ];

  function split(rows: number[], column: number): number[][] {
    if (new Set(rows.map((row) => textOf(row, column)).filter(Boolean)).size < 2) return [rows];
    added.add(headers[column].text);
    for (const row of rows) names[row] = [names[row], textOf(row, column)].filter(Boolean).join(", ");
    return partsBy(rows, column);
  }

  function separate(rows: number[], candidates: number[]): void {
    const repeats = repeatsIn(rows);
    if (repeats === 0) return;
    const left = candidates.map((column) => partsBy(rows, column).reduce((sum, part) => sum + repeatsIn(part), 0));
    const fewest = Math.min(...left);
    if (fewest >= repeats) return;
    const best = candidates[left.indexOf(fewest)];
    for (const part of split(rows, best))
      separate(
        part,
        candidates.filter((column) => column !== best),
      );
  }

  const rows = range(table.firstRow, grid.height).filter(
    (row) => names[row] !== "" && table.text(row, "analyte") !== "",
  );
  let groups = [...groupBy(rows, (row) => names[row]).values()];
  for (const column of partingColumns(table)) groups = groups.flatMap((group) => split(group, column));
  for (const group of groups) separate(group, [...bases, ...identifiers]);
  if (added.size > 0) {
    table.reading.guessed(
      table.where(table.headerRow),
      `Samples of one name were told apart by ${quoteList([...added])}.`,
    );
  }
  return (row) => names[row];
}
