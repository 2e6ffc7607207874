/** What a column of a long table holds, by its header and by all of its cells. */
import type { Verdict } from "../../quantification/verdict";
import { truthOf } from "../batch/peaks-table";
import { meansNoValue } from "../cells/number-text";
import { labelAt, range, textAt } from "../grid/grid";
import type { Table } from "../tables/table";
import { isAgencyLayout } from "./agency-codes";
import { basisIn, namesBasis } from "./basis";
import { type Companions } from "./companions";
import { areFlags, isFlagCode, isShortFlag, isVerdict, soundsLikeFlag } from "./flag-columns";
import { readFlags } from "./flags";
import { isPlainResult, isResult, isStatedNonDetect, readResultText } from "./result-text";
import {
  ACCREDITATION,
  COMPANIONS,
  limitNamedIn,
  NAMES_CODES,
  namesFactor,
  namesFlags,
  REMARKS,
  roleOf,
  wordsOf,
  type CompanionRole,
} from "./roles";
import { DESCRIPTION } from "./sample-names";
import { isResultUnit } from "./unit-from-text";

export type Use = CompanionRole | "limit unit" | "status" | "dilution" | "reportable" | "description" | "unread";

export const VERDICTS: readonly string[] = ["pass", "warning", "fail"] satisfies Verdict[];
/** A column with more different texts than this holds figures or names. */
const MOST_TEXTS = 300;
/** Up to so many results of one sample, or of one analyte, may well all be non-detects. */
const TELLING = 8;
const OTHER_QUANTITY = /depth|height|weight|size|volume|mass|time|temp|\bte[fq]\b|uncert|spike|original|\bqc\b|blank/;
const KIND_OF_LIMIT = /limit.?(?:def|type|name)/i;
const SAYS_NON_DETECT = /\b(?:non? ?det|not det|nd\b|cens|cen\b|below|less|lt\b|b[dq]l\b|undet)|</;
const SAYS_DETECT = /\b(?:det\b|detect(?:ed|ion)?\b(?! l)|hit\b|quantified)/;

/** The different texts of a column, without the header where it is repeated. */
export function textsOf({ grid, firstRow, headerRow }: Table<string>, column: number): string[] {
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

/** Whether the table has a way of its own to write non-detects, so that no other column need be it. */
function showsNonDetects({ grid, firstRow, columns: { value = 0 } }: Table<string>, found: Companions): boolean {
  if (found.flags) return true;
  for (let row = firstRow; row < grid.height; row++) {
    const cell = grid.cell(row, value);
    if (typeof cell === "string" && (isStatedNonDetect(cell) || (/^\D/.test(cell) && isVerdict(cell)))) return true;
  }
  return false;
}

function useOfYesAndNo(table: Table<string>, column: number, header: string): Use | undefined {
  const words = wordsOf(header);
  if (/^reportable/.test(words)) return "reportable";
  if (SAYS_NON_DETECT.test(words)) return "censored";
  if (SAYS_DETECT.test(words)) return "detected";
  if (!namesFlags(header) && !limitNamedIn(header)) return undefined;
  return repeatsResults(table, column) ? "description" : "unread";
}

export function useOfColumn(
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

  if (ACCREDITATION.test(header) || (!byHeader && namesFactor(header))) return "description";
  if (byHeader === "empc" && !filled.every((text) => isResult(text) && !isVerdict(text))) return "unread";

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
    if (OTHER_QUANTITY.test(words)) return "description";
    // Units in a database's own codes cannot be converted, but they must keep different ones out of one sum.
    if (!filled.some(isResultUnit))
      return found.unit || table.unit("value") || isAbout("sample", table, column, 0) ? "description" : "unit";
    return found.unit ? "unread" : "unit";
  }
  if (namesBasis(header) || (all(basisIn) && !DESCRIPTION.test(words))) return found.basis ? "unread" : "basis";
  if (/^(?:dil(?:ution)?(?: fact(?:or)?)?|df|verdünnung\w*)$/.test(words)) return "dilution";
  // The ICES column VFLAG says whether the originator accepts a result.
  if (key === "vflag") return all((text) => text === "A") ? "description" : "flag";
  const namesCensoring = /\bcens|\bnon? ?detect/.test(words);
  if (namesFlags(header) || namesCensoring || [...COMPANIONS.flag, ...COMPANIONS.sign].includes(key)) return "flag";
  if (limit && all(isResult)) return found[limit] ? "description" : limit;
  if (KIND_OF_LIMIT.test(header) || isAgencyLayout(table.headers.map(({ key }) => key))) return "description";
  if (DESCRIPTION.test(words) && (!areFlags(texts) || isAbout("sample", table, column))) return "description";
  if (areFlags(texts)) return "flag";
  if (/^lab(?:oratory)?$|\bdup(?:licate)?\b|^validated/.test(words)) return "description";
  const areCodes = all((text) => isFlagCode(text) || isVerdict(text));
  if (header === "") return areCodes ? "flag" : "unread";
  // Whatever has the form of a flag and belongs to neither the sample nor the analyte is about the result.
  const areKnownFlags = filled.some(isVerdict) && all((text) => !readFlags(text).unknown?.length);
  const isSparse = texts.includes("");
  const areMarks = areCodes && (isSparse || all(isShortFlag));
  const areNumbered =
    NAMES_CODES.test(words) && filled.length > 1 && filled.length <= 5 && all((text) => /^(?:\d|10)$/.test(text));
  const isQuantity = OTHER_QUANTITY.test(words) || table.headers[column].unit !== "" || roleOf(header) === "other";
  if (areNumbered && !isYesOrNo) return showsNonDetects(table, found) ? "description" : "unread";
  if (!isYesOrNo && !areMarks && !areKnownFlags) return "description";
  // A blank has nothing but non-detects, and a rare congener is found in no sample: such flags are constant too.
  const hasTellingLetter = filled.some((text) => (filled.length > 1 ? /^[a-zKLNQU]$/ : /^[a-mo-x]$/).test(text));
  const partsResults = isSparse || hasTellingLetter || (isYesOrNo && filled.length > 1);
  if (partsResults && !isQuantity && !showsNonDetects(table, found)) return "unread";
  const mayAllBeNonDetects = !found.flags && (isYesOrNo || isSparse || filled.length === 1);
  const isOfSample = !REMARKS.test(header) && isAbout("sample", table, column, mayAllBeNonDetects ? TELLING : 1);
  return isOfSample || isAbout("analyte", table, column, TELLING) ? "description" : "unread";
}

/** A test for the texts of a description that may be about a result all the same; none if it has no such text. */
export function suspectTexts(
  table: Table<string>,
  column: number,
  texts: string[],
): ((text: string) => boolean) | undefined {
  const { text: header = "", key = "" } = table.headers[column] ?? {};
  const words = wordsOf(header);
  // Tracebook's own tables say in words what their column of states says.
  const isOurs = table.has("state") && (key === "reported" || key === "remarks");
  if (isOurs || limitNamedIn(header) || KIND_OF_LIMIT.test(header) || ACCREDITATION.test(header)) return undefined;
  const mayRepeatResult = !DESCRIPTION.test(words) && !OTHER_QUANTITY.test(words) && roleOf(header) !== "other";
  const isSuspect = (text: string): boolean =>
    /[^\d.,]/.test(text) && (soundsLikeFlag(text) || (mayRepeatResult && isStatedNonDetect(text)));
  const suspect = new Set(texts.filter(isSuspect));
  const areAll = texts.length < MOST_TEXTS - 1;
  if (areAll && suspect.size === 0) return undefined;
  if (DESCRIPTION.test(words) && ((!areAll && suspect.size === 0) || isAbout("sample", table, column)))
    return undefined;
  return areAll ? (text) => suspect.has(text) : isSuspect;
}
