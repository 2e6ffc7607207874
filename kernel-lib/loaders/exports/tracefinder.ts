/** Thermo TraceFinder: the batch report, with a matrix of injections and compounds for each quantity. */
import { InputError } from "../../input-error";
import { filledTexts, range, textAt, where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { headersOf, matchColumns } from "../tables/find-table";
import { synonyms } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import { Table } from "../tables/table";
import { dataFileName, figure, findTopRow, noAreas, type VendorLayout } from "./vendor-layout";

const FIELDS = {
  file: synonyms("data file"),
  type: synonyms("sample type"),
  flags: synonyms("all flags"),
  date: synonyms("sample acquisition date"),
  level: synonyms("sample level, level"),
  sampleName: synonyms("sample name"),
  sampleId: synonyms("sample id"),
  comment: synonyms("comment, comments, remark, remarks"),
};
const QUANTITIES = {
  area: /^(?:peak |total )?area$/i,
  vendorConcentration: /^(?:sample|calculated) (?:amount|amt)$/i,
  height: /^height$/i,
  rt: /^(?:actual )?(?:rt|retention time)$/i,
};
/** A matrix's quantity, and how it shows a peak that was not found. */
const TITLE = /^(.+) - (N\/F|Zero)$/;

interface Matrix {
  grid: Grid;
  headerRow: number;
  quantity: string;
  writesZero: boolean;
}

function matrixOf(grid: Grid): Matrix | undefined {
  const rowWith = (pattern: RegExp): number | undefined =>
    findTopRow(grid, (texts) => texts.some((text) => pattern.test(text)));
  if (rowWith(/^Batch (?:Name|Folder Path):$/i) === undefined) return undefined;
  const headerRow = rowWith(/^Data File$/i) ?? 0;
  const above = range(0, headerRow).flatMap((row) => filledTexts(grid, row));
  const isQuantity = (text: string): boolean => Object.values(QUANTITIES).some((pattern) => pattern.test(text));
  const title = above.findLast((text) => TITLE.test(text) || isQuantity(text));
  if (title === undefined) return undefined;
  const [, quantity = title, notFound] = TITLE.exec(title) ?? [];
  return { grid, headerRow, quantity, writesZero: notFound === "Zero" };
}

/** The matrix of a quantity. `N/F` says more than a zero does. */
function matrixFor(grids: Grid[], pattern: RegExp): Matrix | undefined {
  const matrices = grids.flatMap((grid) => matrixOf(grid) ?? []).filter(({ quantity }) => pattern.test(quantity));
  return matrices.find(({ writesZero }) => !writesZero) ?? matrices[0];
}

/** A matrix as a table whose fields are the compounds, with the rows of each data file. */
function tableOf(
  { grid, headerRow }: Matrix,
  reading: Reading,
): { table: Table<string>; compounds: string[]; rows: Map<string, number> } {
  const headers = headersOf(grid, headerRow);
  const fixed: Record<string, number | undefined> = matchColumns(headers, FIELDS);
  const columns = range(0, headers.length).filter(
    (column) => headers[column].text && !Object.values(fixed).includes(column),
  );
  const compounds = columns.map((column) => `compound ${headers[column].text}`);
  if (new Set(compounds).size < compounds.length) {
    throw new InputError({
      ...where(grid, headerRow),
      problem: "A compound has two columns.",
      remedy: "Rename one of them.",
    });
  }
  const all = { ...fixed, ...Object.fromEntries(compounds.map((field, index) => [field, columns[index]])) };
  const table = new Table<string>(grid, reading, { headerRow, headers, columns: all, names: ["file"] });
  const rows = new Map<string, number>();
  for (const row of range(headerRow + 1, grid.height).filter((row) => table.isDataRow(row))) {
    checkRowShape(grid, row, headerRow);
    if (table.text(row, "file") === "Data File" || rows.has(table.requiredText(row, "file"))) {
      const problem = `${quote(table.text(row, "file"))} comes a second time.`;
      throw new InputError({ ...table.where(row), problem, remedy: "Keep each matrix on a sheet of its own." });
    }
    rows.set(table.text(row, "file"), row);
  }
  const countRow = findTopRow(grid, ([first]) => first === "Sample Count:");
  const stated = countRow === undefined ? rows.size : Number(textAt(grid, countRow, 1));
  if (stated !== rows.size) {
    reading.skipped(
      where(grid, countRow),
      `The report announces ${stated} samples but holds ${rows.size}. Check that it is complete.`,
    );
  }
  return { table, compounds, rows };
}

export const traceFinder: VendorLayout = {
  format: "tracefinder",
  recognises: ({ grids }) => grids.some(matrixOf),
  holdsOnlyResults: ({ grids }) =>
    !matrixFor(grids, QUANTITIES.area) && !!matrixFor(grids, QUANTITIES.vendorConcentration),
  read({ name, grids }, builder, reading) {
    const matrices = Object.values(QUANTITIES).map((pattern) => matrixFor(grids, pattern));
    for (const grid of grids.filter((grid) => grid.height > 0 && !matrices.some((matrix) => matrix?.grid === grid))) {
      reading.skipped(where(grid), "The sheet repeats another one, or holds neither areas nor amounts.");
    }
    const [areas, amounts, heights, times] = matrices.map((matrix) => matrix && tableOf(matrix, reading));
    const main = areas ?? amounts;
    if (!main) throw noAreas({ file: name }, "Area");
    const { table, compounds, rows } = main;

    for (const [file, row] of rows) {
      const injection = builder.injection({
        name: dataFileName(file),
        place: table.where(row),
        type: table.text(row, "type"),
        level: table.text(row, "level"),
        date: table.text(row, "date"),
        details: {
          "sample name": table.text(row, "sampleName"),
          "sample id": table.text(row, "sampleId"),
          flags: table.text(row, "flags"),
          comment: table.text(row, "comment"),
        },
      });
      for (const field of compounds.filter((field) => table.text(row, field) !== "")) {
        const [vendorConcentration, height, rt] = [amounts, heights, times].map((other) =>
          other ? figure(other.table, other.rows.get(file) ?? -1, field) : undefined,
        );
        // Without areas the report is read as results only, and the amount shows whether there was a peak.
        const area = (areas ? table.number(row, field) : vendorConcentration) || null;
        const place = table.where(row, field);
        builder.compound(injection, {
          name: field.slice("compound ".length),
          place,
          ions: [{ area, vendorConcentration, height, rt }],
        });
      }
    }
  },
};
