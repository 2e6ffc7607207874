/** What each column of a long table holds, by its header and by all of its cells. */
import type { Verdict } from "../../quantification/verdict";
import { truthOf } from "../batch/peaks-table";
import { meansNoValue } from "../cells/number-text";
import { labelAt, range, textAt } from "../grid/grid";
import { quote, quoteList } from "../reading";
import type { Table } from "../tables/table";
import { isAgencyLayout } from "./agency-codes";
import { basisIn, namesBasis } from "./basis";
import { accompany, type Companions } from "./companions";
import { areFlags, isFlagCode, isShortFlag, isVerdict, soundsLikeFlag } from "./flag-columns";
import { readFlags } from "./flags";
import { isPlainResult, isResult, readResultText } from "./result-text";
import {
  COMPANIONS,
  LIMIT_ROLES,
  limitNamedIn,
  namesFlags,
  REMARKS,
  roleNamed,
  wordsOf,
  type CompanionRole,
} from "./roles";
import { DESCRIPTION } from "./sample-names";
import { isResultUnit } from "./unit-from-text";

type Use = CompanionRole | "limit unit" | "status" | "dilution" | "reportable" | "description" | "unread";

export interface LongColumns {
  companions: Companions;
  /** The columns that change no result, each with those of its texts that might, and so stay unread. */
  descriptions: { column: number; suspect: Set<string> }[];
  /** Tracebook's own verdict on each result, and the remarks on it. */
  status?: number;
  remarks?: number;
  dilution?: number;
  /** Says of a result and its rerun which one the laboratory reports. */
  reportable?: number;
}

export const VERDICTS: readonly string[] = ["pass", "warning", "fail"] satisfies Verdict[];
/** A column with more different texts than this holds figures or names. */
const MOST_TEXTS = 300;
/** Up to so many results of one sample, or of one analyte, may well all be non-detects. */
const TELLING = 8;
const OTHER_QUANTITY = /depth|height|weight|size|volume|mass|time|temp|\bte[fq]\b|uncert|spike|original|\bqc\b/;
const SAYS_NON_DETECT = /\b(?:non? ?det|not det|nd\b|cens|cen\b|below|less|lt\b|b[dq]l\b|undet)|</;
const SAYS_DETECT = /\b(?:det\b|detect(?:ed|ion)?\b(?! l)|hit\b|quantified)/;

/** The different texts of a column, without the header where it is repeated. */
function textsOf({ grid, firstRow, headerRow }: Table<string>, column: number): string[] {
  const texts = new Set<string>();
  for (let row = firstRow; row < grid.height && texts.size < MOST_TEXTS; row++) texts.add(textAt(grid, row, column));
  const header = textAt(grid, headerRow, column);
  return [...texts].filter((text) => text === "" || text !== header);
}

/**
 * Whether a column says the same in all rows of a sample, as its site would, or of an analyte, as its class would.
 * @param chance so many rows for each may be alike by chance
 */
function isAbout(
  field: "sample" | "analyte",
  { grid, firstRow, columns }: Table<string>,
  column: number,
  chance = 1,
): boolean {
  const texts = new Map<string, string>();
  for (let row = firstRow; row < grid.height; row++) {
    const [name, text] = [labelAt(grid, row, columns[field] ?? 0), labelAt(grid, row, column)];
    if ((texts.get(name) ?? text) !== text) return false;
    texts.set(name, text);
  }
  return grid.height - firstRow > chance * texts.size;
}

/** Yes and no under a header that does not say which is the non-detect can only repeat what the results say themselves. */
function repeatsResults({ grid, firstRow, columns: { value = 0 } }: Table<string>, column: number): boolean {
  return range(firstRow, grid.height).every((row) => {
    const truth = truthOf(textAt(grid, row, column));
    const cell = textAt(grid, row, value);
    return truth === undefined || truth === (readResultText(cell)?.verdict !== undefined);
  });
}

function useOfYesAndNo(table: Table<string>, column: number, header: string): Use | undefined {
  const words = wordsOf(header);
  if (/^reportable/.test(words)) return "reportable";
  if (SAYS_NON_DETECT.test(words)) return "censored";
  if (SAYS_DETECT.test(words)) return "detected";
  if (!namesFlags(header) && !limitNamedIn(header)) return undefined;
  return repeatsResults(table, column) ? "description" : "unread";
}

function judge(
  table: Table<string>,
  column: number,
  texts: string[],
  found: Companions,
  byHeader?: CompanionRole,
): Use {
  const { text: header = "", key = "" } = table.headers[column] ?? {};
  const words = wordsOf(header);
  const filled = texts.filter((text) => text !== "" && !meansNoValue(text));
  const all = (test: (text: string) => unknown): boolean => filled.length > 0 && filled.every(test);
  const limit = limitNamedIn(header);

  const isYesOrNo = all((text) => truthOf(text) !== undefined && !/[.,-]|^[mxtf]$/i.test(text));
  const mayBeLimit = limit && all(isPlainResult) && !SAYS_NON_DETECT.test(words) && !namesFlags(header);
  const mayBeLetters = byHeader === "flag" && filled.length === 1 && /^[a-z]$/i.test(filled[0]);
  const isNamedWell = byHeader === "detected" || byHeader === "censored";
  const yesOrNo = isYesOrNo && !mayBeLimit && !mayBeLetters && !isNamedWell && useOfYesAndNo(table, column, header);
  if (yesOrNo) return yesOrNo;
  if (/^(?:status|verdict)$/.test(key) && all((text) => VERDICTS.includes(text))) return "status";
  const hasOtherWords = filled.some((text) => readFlags(text).unknown?.length);
  // `ND` is also North Dakota.
  if (byHeader === "state" && hasOtherWords && isAbout("sample", table, column)) return "description";
  if (byHeader) return byHeader;
  if (filled.length === 0) return "description";

  const holdsUnits = 2 * filled.filter(isResultUnit).length > filled.length;
  if (holdsUnits || /\b(?:units?|uom)\b/.test(words)) {
    if (limit || /\blimit\b/.test(words)) return "limit unit";
    if (OTHER_QUANTITY.test(words) || !filled.some(isResultUnit)) return "description";
    return found.unit ? "unread" : "unit";
  }
  if (namesBasis(header) || (all(basisIn) && !DESCRIPTION.test(words))) return found.basis ? "unread" : "basis";
  if (/^(?:dil(?:ution)?(?: fact(?:or)?)?|df|verdünnung\w*)$/.test(words)) return "dilution";
  // The ICES column VFLAG says whether the originator accepts a result.
  if (key === "vflag") return all((text) => text === "A") ? "description" : "flag";
  const namesCensoring = /\bcens|\bnon? ?detect/.test(words);
  if (namesFlags(header) || namesCensoring || [...COMPANIONS.flag, ...COMPANIONS.sign].includes(key)) return "flag";
  if (limit && all(isResult)) return found[limit] ? "description" : limit;
  if (isAgencyLayout(table.headers.map(({ key }) => key))) return "description";
  if (DESCRIPTION.test(words) && (!areFlags(texts) || isAbout("sample", table, column))) return "description";
  if (areFlags(texts)) return "flag";
  const areCodes = all((text) => isFlagCode(text) || isVerdict(text));
  if (header === "") return areCodes ? "flag" : "unread";
  // Whatever has the form of a flag and belongs to neither the sample nor the analyte is about the result.
  const areKnownFlags = filled.some(isVerdict) && all((text) => !readFlags(text).unknown?.length);
  const isSparse = texts.includes("");
  const areMarks = areCodes && (isSparse || all(isShortFlag));
  if (!isYesOrNo && !areMarks && !areKnownFlags) return "description";
  const isOfSample =
    !REMARKS.test(header) &&
    isAbout("sample", table, column, isYesOrNo || isSparse || filled.length === 1 ? TELLING : 1);
  return isOfSample || isAbout("analyte", table, column, TELLING) ? "description" : "unread";
}

/** A column of `<`, `U` or units counts under any header: to overlook it would change results. */
export function readLongColumns(table: Table<string>): LongColumns {
  const { grid, reading, headers } = table;
  const found: LongColumns = { companions: {}, descriptions: [] };
  const { companions } = found;
  const fields = new Map(Object.entries(table.columns).map(([field, column]) => [column, field]));
  const limitUnits: number[] = [];
  const further = range(0, grid.width).filter(
    (column) => !["sample", "analyte", "value"].includes(fields.get(column) ?? ""),
  );

  for (const column of further.sort((a, b) => Number(fields.has(b)) - Number(fields.has(a)))) {
    const { text: header = "", unit = "", key = "" } = headers[column] ?? {};
    const byHeader = fields.get(column) as CompanionRole | undefined;
    const isSettled = byHeader === "unit" || (byHeader && roleNamed(header, reading.options.columns));
    const texts = isSettled ? [] : textsOf(table, column);
    const use = isSettled ? byHeader : judge(table, column, texts, companions, byHeader);
    if (use === "unread") continue;
    if (use === "limit unit") limitUnits.push(column);
    else if (use === "status" || use === "dilution" || use === "reportable" || use === "description") {
      if (use !== "description") found[use] = column;
      if (key === "remarks") found.remarks = column;
      const isExempt = use !== "description" || byHeader || DESCRIPTION.test(wordsOf(header)) || limitNamedIn(header);
      const isOurs = key === "reported" || (key === "remarks" && table.has("state"));
      found.descriptions.push({ column, suspect: new Set(isExempt || isOurs ? [] : texts.filter(soundsLikeFlag)) });
    } else {
      accompany(companions, use, { column, unit, header }, reading.options.flags);
      const what = use === "flag" ? "flags" : use === "detected" || use === "censored" ? `answer to "${use}?"` : use;
      if (use !== byHeader)
        reading.guessed(table.whereColumn(table.headerRow, column), `The column was read as the results' ${what}.`);
    }
  }
  assignLimitUnits(table, limitUnits, found);
  const unused = found.descriptions.map(({ column }) => headers[column]?.text ?? "").filter(Boolean);
  if (unused.length > 0) {
    const used = `The results are those under ${quote(headers[table.columns.value ?? 0].text)}.`;
    reading.skipped(table.where(table.headerRow), `${used} These columns only describe them: ${quoteList(unused)}.`);
  }
  return found;
}

/** A column of units belongs to the limit that it names. One alone holds for all limits that state none. */
function assignLimitUnits(
  { headers }: Table<string>,
  columns: number[],
  { companions, descriptions }: LongColumns,
): void {
  const unused = new Set(columns);
  for (const role of LIMIT_ROLES) {
    const limit = companions[role];
    if (!limit) continue;
    const named = columns.find((column) => limitNamedIn(headers[column].text) === role);
    const next = columns.find((column) => column - 1 === limit.column);
    const column = named ?? next ?? (columns.length === 1 && !limit.unit ? columns[0] : undefined);
    if (column === undefined) continue;
    limit.unitAt = { column };
    unused.delete(column);
  }
  for (const column of unused) descriptions.push({ column, suspect: new Set() });
}
