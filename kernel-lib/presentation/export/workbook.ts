import { extent } from "../../collections";
import type { Sheet, SheetCell } from "./sheets";

const EXCEL_ROWS = 1_000_000;
const EXCEL_CHARACTERS = 32_767;

function excelCell(cell: SheetCell): SheetCell {
  if (typeof cell !== "string") return cell;
  return cell.length > EXCEL_CHARACTERS ? `${cell.slice(0, EXCEL_CHARACTERS - 1)}…` : cell || null;
}

function columnWidths({ columns, rows }: Sheet): { wch: number }[] {
  return columns.map((header, index) => {
    const lengths = rows.slice(0, 500).map((row) => (typeof row[index] === "string" ? row[index].length : 10));
    return { wch: Math.min(extent([header.length + 2, ...lengths])[1] + 2, 70) };
  });
}

/**
 * The sheets as an Excel workbook. Text is stored as text, so no cell is ever a formula and `007` stays `007`.
 * Rows that do not fit in one sheet go on in the next.
 */
export function workbookBytes(sheets: readonly Sheet[]): Uint8Array {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- heavy, so it is loaded on first use
  const { utils, write } = require("@e965/xlsx") as typeof import("@e965/xlsx");
  const workbook = utils.book_new();
  for (const sheet of sheets) {
    for (let start = 0; start < Math.max(sheet.rows.length, 1); start += EXCEL_ROWS) {
      const cells = [sheet.columns, ...sheet.rows.slice(start, start + EXCEL_ROWS).map((row) => row.map(excelCell))];
      const worksheet = utils.aoa_to_sheet(cells, { dense: true });
      worksheet["!cols"] = columnWidths(sheet);
      if (sheet.rows.length > 0) worksheet["!autofilter"] = { ref: worksheet["!ref"]! };
      utils.book_append_sheet(
        workbook,
        worksheet,
        start === 0 ? sheet.name : `${sheet.name} ${start / EXCEL_ROWS + 1}`,
      );
    }
  }
  return write(workbook, { type: "buffer", bookType: "xlsx", compression: true });
}
