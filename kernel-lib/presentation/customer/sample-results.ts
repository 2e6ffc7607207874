/** One sample's figures as its customer gets them: each with its uncertainty and status, and its field blanks beside it. */
import { distinct, groupBy, kept } from "../../collections";
import type { Check, Conformity, Evaluation, Result, Teq } from "../../quantification/evaluation";
import { roundLimit, withUncertainty } from "../../quantification/reported";
import { boundOf } from "../../quantification/uncertainty";
import { roundSignificant, roundToUncertainty } from "../../statistics/rounding";
import { conformityRows } from "../evaluation/conformity-table";
import { GROUP_NAMES, schemeName, teqRemarks, teqRows } from "../evaluation/teq-table";
import { notesHtml, tableHtml } from "../tables/html";
import { tableOfRows, withoutEmptyColumns } from "../tables/table";
import { capitalised, formatUnit, STATUS_WORDS, titleWithUnit, withUnit } from "../text/words";
import type { Discretion } from "./discretion";
import type { OrderedSample } from "./orders";

export interface Figures {
  results: Result[];
  teq: Teq[];
  conformity: Conformity[];
}

/** More notes than this run on in one paragraph, to keep a sample on two pages. */
const MOST_NOTE_LINES = 6;
const WITHHELD = "A remark on this result is in the laboratory's record.";
const OTHER_LIMITS = "Comparisons with limits that were set for others are in the laboratory's record.";
const UNMET = { fail: "Failed", warning: "Warning", "not-evaluated": "Not checked", pass: "Passed" };

export function figuresBySample({ results, teq, conformity = [] }: Evaluation): (sample: string) => Figures {
  const bySample = <Row extends { sample: string }>(rows: Row[]): Map<string, Row[]> =>
    groupBy(rows, (row) => row.sample);
  const [own, sums, statements] = [bySample(results), bySample(teq), bySample(conformity)];
  return (name) => ({
    results: own.get(name) ?? [],
    teq: teqRows(sums.get(name) ?? []),
    conformity: statements.get(name) ?? [],
  });
}

/** By its requirement alone: a check's message and figure may speak of other samples. */
function problemText({ rule, status, standard, clause }: Check, { rules }: Evaluation): string {
  if (rule === "input") return `${UNMET[status]}: completeness and consistency of the data.`;
  return `${UNMET[status]}: ${rules[rule] ?? rule} (${standard}, ${clause}).`;
}

/** The lower and the upper bound, to the place of their uncertainty. */
function boundTexts(sum: Teq): [lower: string, upper: string] {
  const { lower, upper, uncertainty, missing } = sum;
  const round = (value: number): string => (value === 0 ? "0" : roundSignificant(value, 3));
  if (!uncertainty)
    return [
      (missing.length > 0 ? "≥ " : "") + round(lower),
      upper === null || missing.length > 0 ? "–" : lower === 0 ? roundLimit(upper, round) : round(upper),
    ];
  const stated = withUncertainty(boundOf(sum), uncertainty);
  return upper === null ? [stated, "–"] : [roundToUncertainty(lower, uncertainty).value, stated];
}

export function sampleFiguresHtml(
  sample: OrderedSample,
  evaluation: Evaluation,
  figuresOf: (sample: string) => Figures,
  { allows, isOthers }: Discretion,
): string {
  const { results, teq, conformity } = figuresOf(sample.name);
  if (results.length === 0) return '<p class="warning">▲ There are no results for this sample.</p>';
  const blanks = sample.fieldBlanks
    .map(({ name }) => ({ name, ...figuresOf(name) }))
    .filter((blank) => blank.results.length > 0);
  const blankHeaders = blanks.map(({ name }) => (/blank/i.test(name) ? name : `Field blank ${name}`));

  const notes = new Map<string, number>();
  const notesOn = ({ problems = [] }: Result | Teq, remarks: readonly string[]): string => {
    const texts = [
      ...problems.map((place) => problemText(evaluation.checks[place], evaluation)),
      ...remarks.filter(Boolean).map((remark) => (allows(remark) ? remark : WITHHELD)),
    ];
    const numbers = distinct(texts).map((text) => kept(notes, text, () => notes.size + 1));
    return numbers
      .sort((a, b) => a - b)
      .map((number) => `(${number})`)
      .join(" ");
  };
  const ofBlank = (text: string, own: Result | Teq, unit: string): string =>
    (own.status && own.status !== "pass" ? `${STATUS_WORDS[own.status][0]} ` : "") +
    (own.unit === unit || !/\d/.test(text) ? text : withUnit(text, own.unit));

  const sumRows = teq.map((sum) => {
    const beside = blanks.map((blank) => {
      const own = blank.teq.find(({ scheme, group }) => scheme === sum.scheme && group === sum.group);
      return own
        ? ofBlank(
            distinct(boundTexts({ ...own, uncertainty: undefined }))
              .filter((text) => text !== "–")
              .join(" to "),
            own,
            sum.unit,
          )
        : "–";
    });
    const remark = teqRemarks(sum) && `${capitalised(teqRemarks(sum))}.`;
    const name = `${schemeName(sum.scheme)}, ${GROUP_NAMES[sum.group]}`;
    return [name, ...boundTexts(sum), formatUnit(sum.unit), sum.status, ...beside, notesOn(sum, [remark])];
  });
  const units = distinct(results.filter(({ state }) => state !== "not-evaluated").map(({ unit }) => unit));
  const resultRows = results.map((result) => {
    const beside = blanks.map((blank) => {
      const own = blank.results.find(({ analyte }) => analyte === result.analyte);
      return own ? ofBlank(own.reported, own, result.unit) : "–";
    });
    const unit = units.length === 1 ? "" : formatUnit(result.unit);
    return [result.analyte, result.reported, unit, result.status, ...beside, notesOn(result, result.remarks ?? [])];
  });

  const html = (title: string, columns: string[], rows: unknown[][]): string =>
    rows.length > 0
      ? tableHtml(
          withoutEmptyColumns(tableOfRows([...columns, "Unit", "Status", ...blankHeaders, "Notes"], rows, { title })),
        )
      : "";
  const lines = [...notes].map(([text, number]) => `(${number})\u00a0${text}`);
  const stated = conformity.filter(({ source }) => !isOthers(source));
  const heading = results.some(({ uncertainty }) => uncertainty) ? "Result ± U" : "Result";
  return [
    stated.length > 0 ? tableHtml(conformityRows(stated)) : "",
    stated.length < conformity.length ? notesHtml([OTHER_LIMITS]) : "",
    html("Toxic equivalents (TEQ)", ["Factors", "Lower bound", "Upper bound"], sumRows),
    html("Results", ["Analyte", titleWithUnit(heading, units.length === 1 ? units[0] : "")], resultRows),
    notesHtml(notes.size > MOST_NOTE_LINES ? [lines.join(" ")] : lines),
  ].join("");
}
