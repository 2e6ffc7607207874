import { extent, kept } from "../../collections";
import { escapeHtml } from "../text/escape";
import type { Sheet, SheetCell } from "./sheets";
import { zipBytes } from "./zip";

const EXCEL_ROWS = 1_000_000;
const EXCEL_CHARACTERS = 32_767;
/** Longer pieces would outlive a round of the garbage collector. */
const ROWS_A_PIECE = 50;
const ROWS_FOR_WIDTHS = 500;
/** What XML cannot hold is written `_x0001_`, so text that looks like that has its underscore written so too. */
const NOT_XML = /_(?=x[\da-f]{4}_)|[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/giu;

/** The rows of a sheet as XML, ready to stand below its header. */
interface Body {
  name: string;
  columns: string[];
  firstRows: SheetCell[][];
  length: number;
  pieces: Buffer[];
}

function textXml(text: string): string {
  const fitting = text.length > EXCEL_CHARACTERS ? `${text.slice(0, EXCEL_CHARACTERS - 1)}…` : text;
  const coded = fitting.replace(NOT_XML, (one) => `_x${one.charCodeAt(0).toString(16).padStart(4, "0")}_`);
  return `" t="inlineStr"><is><t${/^\s|\s$|\n/.test(coded) ? ' xml:space="preserve"' : ""}>${escapeHtml(coded)}</t></is></c>`;
}

/** Rows that do not fit in one sheet go on in the next. */
function bodiesOf({ name, columns, rows }: Sheet, letters: readonly string[]): Body[] {
  const bodies: Body[] = [{ name, columns, firstRows: [], length: 0, pieces: [] }];
  const texts = new Map<string, string>();
  const openings = letters.map((letter) => `<c r="${letter}`);
  let [body, xml] = [bodies[0], ""];
  for (const row of rows) {
    if (body.length === EXCEL_ROWS) {
      body = { ...body, name: `${name} ${bodies.length + 1}`, length: 0, pieces: [] };
      bodies.push(body);
    }
    if (body.firstRows.length < ROWS_FOR_WIDTHS) body.firstRows.push(row);
    const number = String(++body.length + 1);
    xml += `<row r="${number}">`;
    row.forEach((cell, index) => {
      if (cell == null || cell === "" || (typeof cell === "number" && !Number.isFinite(cell))) return;
      const content = typeof cell === "number" ? `"><v>${cell}</v></c>` : kept(texts, cell, () => textXml(cell));
      xml += openings[index] + number + content;
    });
    xml += "</row>";
    if (body.length % ROWS_A_PIECE > 0) continue;
    body.pieces.push(Buffer.from(xml));
    xml = "";
  }
  body.pieces.push(Buffer.from(xml));
  return bodies;
}

function columnWidths({ columns, firstRows }: Body): { wch: number }[] {
  return columns.map((header, index) => {
    const lengths = firstRows.map((row) => (typeof row[index] === "string" ? row[index].length : 10));
    return { wch: Math.min(extent([header.length + 2, ...lengths])[1] + 2, 70) };
  });
}

function withBody(sheetXml: string, { length, pieces }: Body): Buffer {
  // The sheet's size and the cells in which digits may be text are still those of the header alone.
  const toEnd = (_: string, start: string, last = "A"): string => `${start}A1:${last}${length + 1}"`;
  const sized = sheetXml.replace(/(<dimension ref="|<ignoredError [^>]*sqref=")A1(?::([A-Z]+)1)?"/g, toEnd);
  const [head, tail] = sized.split(/(?=<\/sheetData>)/);
  return Buffer.concat([Buffer.from(head), ...pieces, Buffer.from(tail ?? "")]);
}

/**
 * The sheets as an Excel workbook. Text is stored as text, so no cell is ever a formula and `007` stays `007`.
 * SheetJS makes the workbook with its headers. The rows are put in as XML, since it would keep an object for each cell.
 */
export function workbookBytes(sheets: readonly Sheet[]): Uint8Array {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- heavy, so it is loaded on first use
  const { CFB, utils, write } = require("@e965/xlsx") as typeof import("@e965/xlsx");
  const lettersOf = ({ columns }: Pick<Sheet, "columns">): string[] => columns.map((_, at) => utils.encode_col(at));
  const bodies = sheets.flatMap((sheet) => bodiesOf(sheet, lettersOf(sheet)));
  const workbook = utils.book_new();
  for (const body of bodies) {
    const worksheet = utils.aoa_to_sheet([body.columns]);
    worksheet["!cols"] = columnWidths(body);
    if (body.length > 0 && body.columns.length > 0)
      worksheet["!autofilter"] = { ref: `A1:${lettersOf(body).at(-1)}${body.length + 1}` };
    utils.book_append_sheet(workbook, worksheet, body.name);
  }
  const { FullPaths, FileIndex } = CFB.read(write(workbook, { type: "buffer", bookType: "xlsx" }), { type: "buffer" });
  function* parts(): Generator<[string, Uint8Array]> {
    for (const [index, path] of (FullPaths as string[]).entries()) {
      const name = path.slice(path.indexOf("/") + 1);
      if (!/\.(xml|rels)$/.test(name)) continue;
      const content = Buffer.from(FileIndex[index].content);
      const body = bodies[Number(/^xl\/worksheets\/sheet(\d+)\.xml$/.exec(name)?.[1]) - 1];
      yield [name, body?.columns.length ? withBody(String(content), body) : content];
    }
  }
  return zipBytes(parts());
}
