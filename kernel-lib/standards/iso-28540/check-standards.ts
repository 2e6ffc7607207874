/** The injections of the type `check`: the daily check (10.3), the independent stock (6.8), the verification (13.3). */
import { type Analysis, analysesOf } from "../../quantification/analysis";
import { textDetail } from "../../quantification/details";
import { calibrationPoint } from "../../quantification/response-factors";
import { amountRatioAt, type PahCalibration } from "./calibration";
import { quantifierSignal, standardResponse } from "./ions";
import { deviation, type Work } from "./work";

/** A check solution read as if it were a sample. */
interface Reading {
  sample: string;
  subject: string;
  /** Found against nominal, in percent; `undefined` if the compound has no row. */
  observed: number | undefined;
  needs: string;
  reference: string;
  responseFactor?: number;
}

export function isIndependent(analysis: Analysis): boolean {
  return /^independent/i.test(textDetail(analysis, "stock") ?? "");
}

function readingsOf(work: Work, run: Analysis, calibrations: readonly PahCalibration[]): Reading[] {
  const held = calibrations.filter(({ compound }) => run.amounts.get(compound)?.amount);
  return held.flatMap((calibration) => {
    const { compound, reference } = calibration;
    const place = { sample: run.sample, subject: compound };
    const read = (): Reading[] => {
      const point = calibrationPoint(run, quantifierSignal(work, compound), standardResponse(work, run, reference));
      const nothingFound = run.peaks.has(compound) ? -100 : undefined;
      const observed = point
        ? deviation(amountRatioAt(calibration, point.responseRatio), point.amountRatio)
        : nothingFound;
      return [{ ...place, observed, needs: "its row in peaks", reference, responseFactor: point?.responseFactor }];
    };
    return work.judge.attempt(place, read, () => []);
  });
}

/** Each dated check against the last one of the same solution on an earlier day. */
function checkChanges({ judge }: Work, runs: readonly Analysis[], readings: Map<Analysis, Reading[]>): void {
  type Factor = { day: string; value: number };
  const history = new Map<string, { latest: Factor; before?: Factor }>();
  const dated = runs.filter((run) => run.date).sort((a, b) => a.date!.localeCompare(b.date!));
  for (const run of dated) {
    const day = run.date!.slice(0, 10);
    for (const { sample, subject, reference, responseFactor } of readings.get(run)!) {
      if (responseFactor === undefined) continue;
      const key = `${run.solution}\n${subject}\n${reference}`;
      const known = history.get(key);
      const before = known?.latest.day === day ? known.before : known?.latest;
      history.set(key, { latest: { day, value: responseFactor }, before });
      if (!before) continue;
      const observed = deviation(responseFactor, before.value);
      judge.check("daily-change", { sample, subject, observed, message: `Against ${before.day}.` });
    }
  }
}

/** The checks that directly follow a diluted sample with a poor recovery must find their nominal concentrations. */
function checkVerifications(work: Work, doubtful: ReadonlySet<Analysis>, readings: Map<Analysis, Reading[]>): void {
  let waiting: Analysis[] = [];
  let isVerifying = false;
  for (const analysis of work.batch.analyses) {
    isVerifying = readings.has(analysis) && (isVerifying || waiting.length > 0);
    if (doubtful.has(analysis)) waiting.push(analysis);
    if (!isVerifying) continue;
    waiting = [];
    const advice = "Prepare a fresh standard or correct the fault, tune, and verify or calibrate again.";
    for (const reading of readings.get(analysis)!) work.judge.check("verification", { ...reading, advice });
  }
  for (const { sample } of waiting) work.judge.check("verification", { sample, subject: "all", observed: undefined });
}

/** @param doubtful the diluted samples in which an internal standard's recovery is out of range */
export function checkStandards(work: Work, calibrations: readonly PahCalibration[], doubtful: Set<Analysis>): void {
  const { judge } = work;
  const runs = analysesOf(work.batch, ["check"]);
  const readings = new Map(runs.map((run) => [run, readingsOf(work, run, calibrations)]));
  for (const [run, found] of readings) {
    const [rule, advice] = isIndependent(run)
      ? ([
          "independent-stock",
          "One of the two stocks is wrong. If it is the calibration's, so is every result.",
        ] as const)
      : (["daily-factor", "Find the cause, or calibrate again."] as const);
    for (const reading of found) judge.check(rule, { ...reading, advice });
  }
  if (!runs.some(isIndependent)) judge.check("independent-stock", { sample: null, subject: "all", observed: null });
  checkChanges(
    work,
    runs.filter((run) => !isIndependent(run)),
    readings,
  );
  checkVerifications(work, doubtful, readings);
}
