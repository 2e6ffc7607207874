/** A saved validation study against the same one recalculated. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { groupBy, isRecord } from "../collections";
import { loadBatch } from "../loaders/batch/load-batch";
import { loadStudy } from "../loaders/load-study";
import { count } from "../presentation/text/numbers";
import { methodFilesOf } from "../presentation/validation/method-file";
import { validationReport } from "../presentation/validation/report";
import type { ValidationStudy } from "../validation/study";
import { validationStudy } from "../validation/validation-study";
import { type Change, changesBetween, changeText, paired, pathText } from "./differences";
import { orGap, reload } from "./recalculate";
import type { Log, VerifyOptions } from "./verification";
import { isAsWritten } from "./written-files";

const REPORT = "validation-report.html";
const MOST_FIELDS = 3;

/** What an earlier version has to reproduce: the numbers that it saved. */
const isFigure = ({ saved, now }: Change): boolean => typeof saved === "number" || (isRecord(saved) && now === null);

function compareStudies(saved: ValidationStudy, now: ValidationStudy, isEarlier: boolean, log: Log): void {
  const differ = (subject: string, changes: readonly Change[]): void => {
    const more = changes.length > MOST_FIELDS ? `; and ${changes.length - MOST_FIELDS} more` : "";
    const message = `${changes
      .slice(0, MOST_FIELDS)
      .map((change) => changeText(change))
      .join("; ")}${more}.`;
    if (changes.length > 0) log.differences.push({ kind: "result", subject, message });
  };
  const [rows = [], today = []] = [saved.provenance.rows, now.provenance.rows];
  for (const [place, changes] of groupBy(
    rows.length > 0 ? changesBetween(rows, today) : [],
    ({ path }) => path[0] as number,
  )) {
    const { analyte, place: where } = rows[place] ?? today[place];
    differ(
      `Data of ${analyte}, ${where ?? pathText([place])}`,
      changes.map((change) => ({ ...change, path: change.path.slice(1) })),
    );
  }
  const before = log.differences.length;
  const pairs = paired(saved.analytes, now.analytes, ({ analyte, matrix }) =>
    [analyte, matrix].filter(Boolean).join(" in "),
  );
  for (const pair of pairs)
    differ(
      pair.name,
      [...changesBetween(pair.saved, pair.now)].filter((change) => !isEarlier || isFigure(change)),
    );
  const agreeing = pairs.length - (log.differences.length - before);
  if (agreeing > 0) log.confirmed.push(`The figures of ${count(agreeing, "analyte")}, recalculated.`);
  if (isEarlier) {
    log.notes.push(
      "An earlier version of Tracebook saved this. Its figures are compared; its checks and wording are not.",
    );
    if (now.verdict !== saved.verdict)
      log.notes.push(`The verdict was "${saved.verdict}". With today's checks it is "${now.verdict}".`);
    return;
  }
  for (const field of Object.keys(saved) as (keyof ValidationStudy)[]) {
    if (!["analytes", "provenance", "summary"].includes(field))
      differ(field, [...changesBetween(saved[field], now[field])]);
  }
}

/** The report may hold details and a ruggedness test that the study does not, so it is known by its hash. */
function compareReport(path: string, study: ValidationStudy, log: Log): void {
  if (!existsSync(path)) return;
  const asWritten = isAsWritten(path);
  if (asWritten || readFileSync(path, "utf8") === validationReport(study))
    log.confirmed.push(`The file beside it: ${REPORT}.`);
  else if (asWritten === false)
    log.differences.push({ kind: "file", subject: REPORT, message: "It was changed after Tracebook wrote it." });
  else log.notes.push(`${REPORT} was not compared: the folder keeps no hash of it.`);
}

/** Routine results take their uncertainties and limits from these. */
function compareMethodFiles(folder: string, study: ValidationStudy, log: Log): void {
  for (const [name, content] of Object.entries(methodFilesOf(study))) {
    const path = join(folder, name);
    if (!existsSync(path)) continue;
    if (isAsWritten(path) || readFileSync(path, "utf8") === content().join(""))
      log.confirmed.push(`The file beside it: ${name}.`);
    else log.differences.push({ kind: "file", subject: name, message: "It is not the method that the study gives." });
  }
}

export function verifyStudy(
  file: string,
  saved: ValidationStudy,
  isEarlier: boolean,
  options: VerifyOptions,
  log: Log,
): void {
  const { provenance } = saved;
  const data = reload(dirname(file), provenance, options, log, (source, read) =>
    typeof source === "string" && !read.calibration ? loadStudy(source, read) : loadBatch(source, read),
  );
  // The rows of a batch are the results of its evaluation, whose checks they do not hold.
  const isOfTable =
    !("method-checks" in saved.criteria) && provenance.sources.every(({ format }) => format === "validation table");
  const source = data ?? (isOfTable ? provenance.rows : undefined);
  if (source && !data) log.notes.push("The study was recalculated from the rows that it holds itself.");
  const now =
    source && orGap("The study cannot be recalculated", log, () => validationStudy(source, provenance.options));
  if (now) compareStudies(saved, now, isEarlier, log);
  compareReport(join(dirname(file), REPORT), saved, log);
  compareMethodFiles(dirname(file), saved, log);
}
