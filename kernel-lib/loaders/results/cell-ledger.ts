import { columnLetters, range, type Cell, type Grid } from "../grid/grid";
import type { CellUse, SheetAccount } from "./result-table";

/** The code of each use. A cell is unread until a reader says otherwise. */
export const USE = {
  unread: 0,
  result: 1,
  flag: 2,
  limit: 3,
  unit: 4,
  name: 5,
  description: 6,
  heading: 7,
  total: 8,
  "left out": 9,
} satisfies Record<CellUse, number>;
const USES = Object.keys(USE) as CellUse[];
/** A flag that was read with its result, but whose meaning is not known. */
export const UNKNOWN_FLAG = USES.length;

const SURVEYED = { rows: 1000, cells: 100_000 };
const SHOWN = { rows: 16, columns: 11, alike: 3 };

/** Records what becomes of each cell of a sheet. Places are given as the view has them, turned on its side or not. */
export class CellLedger {
  /** The sheet as it stands in the file. */
  readonly grid: Grid;
  private readonly uses: Uint8Array;
  private readonly rowStep: number;
  private readonly columnStep: number;

  constructor(private readonly view: Grid) {
    this.grid = view.transposed ?? view;
    this.uses = new Uint8Array(view.height * view.width);
    [this.rowStep, this.columnStep] = view.transposed ? [1, this.grid.width] : [this.grid.width, 1];
  }

  /** The place of a cell, counted along the rows of the file. */
  placeOf(row: number, column: number): number {
    return row * this.rowStep + column * this.columnStep;
  }

  use(row: number, column: number, use: number): void {
    this.uses[row * this.rowStep + column * this.columnStep] = use;
  }

  /** For a cell that may have a use already, which it then keeps. */
  offer(row: number, column: number, use: number): void {
    this.uses[this.placeOf(row, column)] ||= use;
  }

  offerRow(row: number, use: number): void {
    for (let column = 0; column < this.view.width; column++) this.offer(row, column, use);
  }

  /** Overrules the use of a cell, by its place in the file. */
  set(place: number, use: number): void {
    this.uses[place] = use;
  }

  /** The places of the filled cells that have a use. */
  filled(use: number): number[] {
    const { grid, uses } = this;
    const places: number[] = [];
    for (let place = uses.indexOf(use); place >= 0; place = uses.indexOf(use, place + 1)) {
      if (grid.cell(Math.floor(place / grid.width), place % grid.width) !== "") places.push(place);
    }
    return places;
  }

  /** @param sheet the sheet with the cells that the user has left out */
  account(sheet: Grid): SheetAccount {
    const unread = [...this.filled(USE.unread), ...this.filled(UNKNOWN_FLAG)];
    const { width, height } = sheet;
    const useAt = (row: number, column: number): CellUse | undefined => {
      if (sheet.cell(row, column) === "") return undefined;
      return this.grid.cell(row, column) === "" ? "left out" : (USES[this.uses[row * width + column]] ?? "unread");
    };
    const top = range(0, Math.min(height, SURVEYED.rows, Math.max(SHOWN.rows, Math.ceil(SURVEYED.cells / width))));
    const rows = [...new Set([...top, ...unread.slice(0, SHOWN.rows).map((place) => Math.floor(place / width))])];
    const byRow = rows.map((row) => range(0, width).map((column) => useAt(row, column)));
    const byColumn = range(0, width).map((column) => byRow.map((uses) => uses[column]));
    // A column that is empty so far is what its cells would have been.
    byColumn.forEach((uses, column) => {
      const use = USES[this.uses[top.length * width - width + column]];
      if (use && use !== "unread" && uses.some(Boolean)) uses.push(use === "left out" ? undefined : use);
    });
    const shownColumns = representatives(byColumn, SHOWN.columns);
    return {
      ...(sheet.sheet !== undefined && { sheet: sheet.sheet }),
      columns: byColumn.flatMap((uses, column) => mainUse(uses).map((use) => ({ column: columnLetters(column), use }))),
      excerpt: representatives(byRow, SHOWN.rows).map((index) => ({
        row: rows[index] + 1,
        cells: shownColumns.flatMap((column) => {
          const use = byRow[index][column];
          return use ? { column: columnLetters(column), text: shown(sheet.cell(rows[index], column)), use } : [];
        }),
      })),
      unread: unread.length,
    };
  }
}

function shown(cell: Cell): string {
  return typeof cell === "number"
    ? String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(6)))
    : cell.slice(0, 80);
}

/** A column is one of results if it has any; otherwise of what most of its cells under the headings are. */
function mainUse(uses: (CellUse | undefined)[]): CellUse[] {
  const weight = (use: CellUse): number => {
    const count = uses.filter((other) => other === use).length;
    return use === "result" ? Infinity : use === "heading" ? 0 : count;
  };
  return USES.filter((use) => uses.includes(use))
    .sort((a, b) => weight(b) - weight(a))
    .slice(0, 1);
}

/** The rows or columns to show: all if they fit, otherwise those with unread cells and the first few of each kind. */
function representatives(lines: (CellUse | undefined)[][], most: number): number[] {
  const seen = new Map<string, number>();
  const ranked = lines.flatMap((uses, index) => {
    const kind = USES.filter((use) => uses.includes(use)).join();
    const earlier = seen.get(kind) ?? 0;
    seen.set(kind, earlier + 1);
    return kind === "" ? [] : { index, rank: uses.includes("unread") ? earlier - 1 : earlier };
  });
  return (ranked.length <= most ? ranked : ranked.filter(({ rank }) => rank < SHOWN.alike))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, most)
    .map(({ index }) => index)
    .sort((a, b) => a - b);
}
