/** The retention windows of the homologue groups, and whether the isomers that were summed lie inside them. */
import { homologueOfTotal } from "../../chemistry/find-compound";
import { type Analysis, at, isStandard } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Calibration } from "../../quantification/sequence/calibrations";
import { retentionTime } from "../../quantification/signal";
import { calibratedAs, structureOf } from "./compounds";
import { isomersIn } from "./sums";
import { labelOf } from "./tables";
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

/** The windows of a group that a calibration and its checks define, in their order. */
export function definedWindows(work: Work, total: string, calibration: Calibration | undefined): Window[] {
  const { sequence, judge } = work;
  const defines = (analysis: Analysis): boolean =>
    isStandard(analysis) && sequence.serviceOf(analysis).calibrationOf(calibratedAs(work, total)) === calibration;
  return work.once(["windows", total, calibration?.name], () =>
    sequence.order.filter(defines).flatMap(
      (analysis) =>
        judge.attempt(
          at(analysis, total),
          () => windowIn(analysis, total),
          () => undefined,
        ) ?? [],
    ),
  );
}

/** The retention time of the extraction standard that a group's window is relative to. */
export function anchorOf(analysis: Analysis, total: string): number | undefined {
  return retentionTime(analysis, labelOf(structureOf(total)!.name));
}

/** From the first to the last isomer that went into a total. */
function summedSpan(sample: Sample, { analysis, analyte }: Reading): Window | undefined {
  if (analysis) return windowIn(analysis, analyte);
  const isomers = isomersIn(sample, homologueOfTotal(analyte)!).filter(({ state }) => state === "quantified");
  const times = isomers.map((isomer) => retentionTime(isomer.analysis!, isomer.analyte) ?? NaN);
  return { analysis: isomers[0].analysis!, first: Math.min(...times), last: Math.max(...times) };
}

/**
 * Each total is held against the last window defined before its injection, or else the first. The window moves with
 * the group's extraction standard, where both injections state its retention time.
 */
export function checkIsomerWindows(work: Work, sample: Sample): void {
  const { sequence, judge } = work;
  for (const total of sample.readings.values()) {
    const { analyte } = total;
    if (!homologueOfTotal(analyte) || !total.mass) continue;
    const place = { sample: sample.name, subject: analyte };
    const span = judge.attempt(
      place,
      () => summedSpan(sample, total),
      () => undefined,
    );
    const outside = ({ analysis, first, last }: Window): number | undefined => {
      const windows = definedWindows(
        work,
        analyte,
        sequence.serviceOf(analysis).calibrationOf(calibratedAs(work, analyte)),
      );
      const { position } = sequence.momentOf(analysis);
      const window = windows.findLast((one) => sequence.momentOf(one.analysis).position < position) ?? windows.at(0);
      if (!window) return undefined;
      const shift = anchorOf(analysis, analyte)! / anchorOf(window.analysis, analyte)! || 1;
      return Number((60 * Math.max(0, shift * window.first - first, last - shift * window.last)).toFixed(9));
    };
    judge.check("isomer-window", { ...place, observed: span && outside(span) });
  }
}
