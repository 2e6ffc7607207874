/** The retention windows of the homologue groups, and whether the isomers that were summed lie inside them. */
import { homologueOfTotal } from "../../chemistry/find-compound";
import { type Analysis, analysesOf } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import { retentionTime } from "./ions";
import { isomersIn } from "./sums";
import type { Reading, Sample, Work } from "./work";

/** In minutes. */
export interface Window {
  analysis: Analysis;
  first: number;
  last: number;
}

/** What the row of a total says under `first rt` and `last rt`. */
function windowIn(analysis: Analysis, total: string): Window | undefined {
  const details = analysis.peaks.get(total)?.find((peak) => peak.details?.["first rt"] !== undefined)?.details;
  const row = { ...analysis, details, files: { ...analysis.files, injections: analysis.files.peaks } };
  const [first, last] = ["first rt", "last rt"].map((column) => numberDetail(row, column, "min", { min: 0 }));
  return first === undefined || last === undefined ? undefined : { analysis, first, last };
}

/** The windows of a group that the calibration and check injections define, in their order. */
export function definedWindows(work: Work, total: string): Window[] {
  return work.once(`windows of ${total}`, () =>
    analysesOf(work.batch, ["calibration", "check"]).flatMap((analysis) => {
      const place = { sample: null, subject: total };
      return (
        work.judge.attempt(
          place,
          () => windowIn(analysis, total),
          () => undefined,
        ) ?? []
      );
    }),
  );
}

/** From the first to the last isomer that went into a total. */
function summedSpan(sample: Sample, { analysis, analyte }: Reading): Window | undefined {
  if (analysis) return windowIn(analysis, analyte);
  const isomers = isomersIn(sample, homologueOfTotal(analyte)!).filter(({ state }) => state === "quantified");
  const times = isomers.map((isomer) => retentionTime(isomer.analysis!, isomer.analyte) ?? NaN);
  return { analysis: isomers[0].analysis!, first: Math.min(...times), last: Math.max(...times) };
}

/** Each total is held against the last window defined before its injection, or else the first of the batch. */
export function checkIsomerWindows(work: Work, sample: Sample): void {
  const positions = work.once(
    "positions",
    () => new Map(work.batch.analyses.map((analysis, index) => [analysis, index])),
  );
  for (const total of sample.readings.values()) {
    if (!homologueOfTotal(total.analyte) || !total.mass) continue;
    const place = { sample: sample.name, subject: total.analyte };
    const span = work.judge.attempt(
      place,
      () => summedSpan(sample, total),
      () => undefined,
    );
    const windows = definedWindows(work, total.analyte);
    const window =
      span &&
      (windows.findLast(({ analysis }) => positions.get(analysis)! < positions.get(span.analysis)!) ?? windows[0]);
    const minutesOutside = span && window && Math.max(0, window.first - span.first, span.last - window.last);
    work.judge.check("isomer-window", { ...place, observed: minutesOutside && 60 * minutesOutside });
  }
}
