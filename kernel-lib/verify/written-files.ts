/** The tables and reports beside a record, against those that the record gives. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type PapaParse from "papaparse";
import { kept } from "../collections";
import { hashOfFile, Ledger } from "../files/ledger";
import type { Files } from "../files/write-output";
import { optionsInReport, TEST_REPORTS, testReportFiles } from "../presentation/customer/write-test-reports";
import { resultFiles } from "../presentation/export/write-results";
import { listOf } from "../presentation/text/words";
import type { Evaluation } from "../quantification/evaluation";
import { bothTexts, isSameNumber } from "./differences";
import { linesOfPage, pageDifference, unlikeFirstReport } from "./pages";
import type { Log } from "./verification";

type Grid = unknown[][];
const MOST_CELLS = 5;
const NAMING = ["sample", "analyte", "standard", "scheme", "group", "rule", "subject", "compound"];

const bytesOf = (content: Files[string]): Buffer => Buffer.concat([...content()].map((piece) => Buffer.from(piece)));

/** Whether a file is as Tracebook wrote it; `undefined` if the folder keeps no note of it. */
export function isAsWritten(path: string): boolean | undefined {
  const [ledger, name] = [new Ledger(dirname(path)), basename(path)];
  return ledger.knows(name) ? ledger.has({ hash: hashOfFile(path), kind: "results", name }) : undefined;
}

/* eslint-disable @typescript-eslint/no-require-imports -- loaded on first use */
function gridsOf(name: string, bytes: Buffer): Record<string, Grid> {
  if (extname(name) === ".csv") {
    const Papa = require("papaparse") as typeof PapaParse;
    return {
      "": Papa.parse<string[]>(bytes.toString().replace(/^\uFEFF/, ""), { delimiter: ",", skipEmptyLines: true }).data,
    };
  }
  const { read, utils } = require("@e965/xlsx") as typeof import("@e965/xlsx");
  const sheets = Object.entries(read(bytes, { dense: true }).Sheets);
  return Object.fromEntries(sheets.map(([sheet, cells]) => [sheet, utils.sheet_to_json(cells, { header: 1 }) as Grid]));
}
/* eslint-enable @typescript-eslint/no-require-imports */

function isSameCell(a: unknown = "", b: unknown = ""): boolean {
  return a === b || (a !== "" && b !== "" && isSameNumber(Number(a), Number(b)));
}

/** By the file's own columns, since later versions add some. */
function gridDifferences([headers = [], ...rows]: Grid, [columns, ...expected]: Grid, record: string): string[] {
  const places = headers.map((header) => columns.indexOf(header));
  if (places.includes(-1) || headers.length === 0) return [`Its columns are not those of ${record}.`];
  if (rows.length !== expected.length) return [`It has ${rows.length} rows, and ${record} gives ${expected.length}.`];
  return rows.flatMap((row, index) =>
    places.flatMap((place, column) => {
      if (isSameCell(row[column], expected[index][place])) return [];
      const names = NAMING.flatMap((name) => expected[index][columns.indexOf(name)] || []);
      const [found, wanted] = bothTexts({ saved: row[column], now: expected[index][place] });
      return `Row ${index + 2} (${names.join(", ")}), column "${headers[column]}" is ${found}, and in ${record} ${wanted}.`;
    }),
  );
}

function tableDifferences(name: string, bytes: Buffer, expected: Buffer, record: string, isEarlier: boolean): string[] {
  let found: Record<string, Grid>;
  try {
    found = gridsOf(name, bytes);
  } catch {
    return ["It cannot be read."];
  }
  const wanted = gridsOf(name, expected);
  // The first release wrote fewer sheets and columns.
  const isLost = (sheet: string): boolean =>
    isEarlier ? sheet === "results" && !found[sheet] : (found[sheet]?.[0]?.length ?? 0) < wanted[sheet][0].length;
  const lost = Object.keys(wanted).find(isLost);
  if (lost !== undefined) return [lost ? `It lacks the sheet "${lost}", or columns of it.` : "It lacks columns."];
  const all = Object.entries(found).flatMap(([sheet, grid]) => {
    if (isEarlier && sheet === "about") return [];
    const own = wanted[sheet] ? gridDifferences(grid, wanted[sheet], record) : [`It is not in ${record}.`];
    return own.map((message) => (sheet ? `Sheet "${sheet}": ${message}` : message));
  });
  return all.length > MOST_CELLS ? [...all.slice(0, MOST_CELLS), `${all.length - MOST_CELLS} more cells differ.`] : all;
}

/**
 * Each test report in the folder, with what the record gives under the options that it was written with. One that was
 * renamed is known by the options that it holds, and by its title.
 */
function testReportsIn(folder: string, evaluation: Evaluation): Record<string, Files[string] | undefined> {
  const made = new Map<string, Files>();
  const titleOf = (html: string): string | undefined => /<title>.*?<\/title>/s.exec(html)?.[0];
  const names = [".", TEST_REPORTS]
    .filter((place) => existsSync(join(folder, place)))
    .flatMap((place) => readdirSync(join(folder, place)).map((name) => (place === "." ? name : `${place}/${name}`)))
    .filter((name) => /\.html?$/i.test(name) && !/^report(-\d+)?\.html$/.test(name));
  return Object.fromEntries(
    names.flatMap((name) => {
      const html = statSync(join(folder, name)).isFile() ? readFileSync(join(folder, name), "utf8") : "";
      const options = optionsInReport(html) ?? (basename(name).startsWith("Test report ") && {});
      if (!options) return [];
      const files = kept(made, JSON.stringify(options), () => testReportFiles(evaluation, options));
      const titled = (): Files[string] | undefined => {
        const pages = Object.values(files).map((content) => ({ content, text: bytesOf(content).toString() }));
        const same = pages.find(({ text }) => text === html);
        return (same ?? pages.find(({ text }) => titleOf(text) === titleOf(html)))?.content;
      };
      return [[name, files[basename(name).normalize()] ?? titled()]];
    }),
  );
}

/** @param isEarlier another version of Tracebook saved it, whose pages this one cannot make again */
export function compareWrittenFiles(file: string, evaluation: Evaluation, isEarlier: boolean, log: Log): void {
  const [folder, record] = [dirname(file), basename(file)];
  const files: Partial<Files> = { ...resultFiles(evaluation), ...testReportsIn(folder, evaluation) };
  const [agreeing, ledger] = [[] as string[], new Ledger(folder)];
  for (const [name, content] of Object.entries(files).filter(([one]) => one !== "evaluation.json")) {
    const path = join(folder, name);
    if (!existsSync(path)) {
      if (ledger.knows(name)) log.notes.push(`${name} was written here, and is gone.`);
      continue;
    }
    const isPage = /\.html?$/i.test(name);
    const differences = (): string[] => {
      if (isPage && isEarlier && isAsWritten(path) !== undefined)
        return isAsWritten(path) ? [] : ["It was changed after Tracebook wrote it."];
      if (!content) return [`${record} gives no such report.`];
      const bytes = readFileSync(path);
      if (name === "report.html" && evaluation.savedAsVersion === 1 && isEarlier) {
        log.notes.push(
          "In report.html, the verdict and each sample's results and TEQs were compared, and nothing else.",
        );
        return unlikeFirstReport(bytes.toString(), evaluation);
      }
      const expected = bytesOf(content);
      if (bytes.equals(expected)) return [];
      if (isPage) return pageDifference(linesOfPage(bytes.toString()), linesOfPage(expected.toString()), record);
      const cells = tableDifferences(name, bytes, expected, record, isEarlier);
      return cells.length === 0 && isAsWritten(path) === false
        ? ["It was changed after Tracebook wrote it, though its figures agree."]
        : cells;
    };
    const found = differences();
    if (found.length === 0) agreeing.push(name);
    log.differences.push(...found.map((message) => ({ kind: "file" as const, subject: name, message })));
  }
  if (agreeing.length > 0) log.confirmed.push(`The files beside it: ${listOf(agreeing, 8)}.`);
}
