/** The output of release 0.1.0, which kept no ledger, is known by its content. These patterns never change. */
import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";

const CSV_HEADERS: Partial<Record<string, string>> = {
  "results.csv": "sample,type,analyte,reported,unit,state,value,limit,estimate,limit definition,reference,remarks",
  "teq.csv": "sample,scheme,group,lower,medium,upper,unit,missing,without limit,empc,remarks",
  "recoveries.csv": "sample,standard,role,reference,recovery (%)",
  "checks.csv": "status,standard,clause,rule,sample,subject,observed,unit,limit,remarks",
  "calibration.csv":
    "compound,reference,injection,solution,amount,unit,amount ratio,response ratio,response factor,mean response factor,rsd (%),slope,intercept",
};
const REPORT_END = "<footer>Written by Tracebook 0.1.0.</footer>\n</body>\n</html>\n";
const ENDS: Partial<Record<string, [start: string, end: string]>> = {
  "report.html": ["<!doctype html>\n", REPORT_END],
  "validation-report.html": ["<!doctype html>\n", REPORT_END],
  "evaluation.json": ['{\n"formatVersion": 1,\n"method": ', "\n}\n"],
  "validation-study.json": ['{"formatVersion":1,', "}\n"],
};
const SUMS_HEADER = /^sample,scheme,group,lower,medium,upper,unit,missing(,(withoutLimit|empc|remarks|simulated))*$/;

function hasEnds(bytes: Buffer, start: string, end: string): boolean {
  return String(bytes.subarray(0, 1000)).startsWith(start) && String(bytes.subarray(-1000)).endsWith(end);
}

function csvHeader(bytes: Buffer): string | undefined {
  return hasEnds(bytes, "\uFEFF", "\r\n") ? String(bytes.subarray(3, 1000)).split("\r\n")[0] : undefined;
}

/** The first sheet's name and header, unless a spreadsheet program has saved the workbook since. */
function workbookStart(bytes: Buffer): { sheet: string; header: string } | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- heavy, so it is loaded on first use
  const { read, utils } = require("@e965/xlsx") as typeof import("@e965/xlsx");
  try {
    const { Props, SheetNames, Sheets } = read(bytes, { sheets: 0, sheetRows: 1 });
    if (Props?.Application !== "SheetJS") return undefined;
    return { sheet: SheetNames[0], header: utils.sheet_to_csv(Sheets[SheetNames[0]]) };
  } catch {
    return undefined;
  }
}

/** Whether `writeResults` or `writeValidationReport` of that release wrote a file. */
export function isFirstResults(path: string): boolean {
  const name = basename(path).toLowerCase();
  const [header, ends] = [CSV_HEADERS[name], ENDS[name]];
  if (header) return csvHeader(readFileSync(path))?.replace(/,data$/, "") === header;
  if (ends) return hasEnds(readFileSync(path), ...ends);
  const start = name === "results.xlsx" ? workbookStart(readFileSync(path)) : undefined;
  return start?.sheet === "about" && start.header === "item,entry";
}

/** Whether `teq --out` of that release wrote a file. */
export function isFirstSums(path: string): boolean {
  const bytes = readFileSync(path);
  return SUMS_HEADER.test((/\.csv/i.test(extname(path)) ? csvHeader(bytes) : workbookStart(bytes)?.header) ?? "");
}
