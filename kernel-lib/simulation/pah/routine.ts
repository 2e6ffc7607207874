import { compoundName } from "../../chemistry/find-compound";
import type { Batch } from "../../quantification/batch";
import type { Evaluation } from "../../quantification/evaluation";
import type { Method } from "../../quantification/method";
import { evaluate } from "../../standards/evaluate";
import { ANALYTES } from "../../standards/iso-28540/tables";
import { isFromFile } from "../../standards/method-file/derive";
import { loadMethod, type MethodLike } from "../../standards/method-file/load-method";
import { requireChoice, requireCount, requireNumber, requireOptions } from "../../statistics/arguments";
import { seededRandom } from "../random";
import { simulatePahWater } from "./simulate";

export interface RoutineOptions {
  /** Default 1. */
  seed?: number;
  /** One batch in each, from 5 January 2026. Default 52. */
  weeks?: number;
  /** From the week `from` on, the analyte's response strays evenly from its calibration, by `percent` in the last. */
  drift?: { analyte: string; from: number; percent: number };
}

const DAY = 86_400_000;
const FIRST_DAY = Date.UTC(2026, 0, 5);

function inWeek(batch: Batch, week: number): Batch {
  const start = Date.parse(batch.injections[0].date!);
  const injections = batch.injections.map(({ date, ...row }) => ({
    ...row,
    date: new Date(FIRST_DAY + 7 * (week - 1) * DAY + Date.parse(date!) - start).toISOString().slice(0, 10),
  }));
  return { ...batch, name: `Simulated week ${week}`, injections };
}

/** The batch as a laboratory with this method file would run it: for its matrix, and for the analytes that it covers. */
function fittedTo(batch: Batch, method: Method): Batch {
  if (!isFromFile(method)) return batch;
  const { compounds, otherCompounds, matrix } = method.whole;
  const covered = Object.keys(compounds).map(compoundName);
  const isKept = ({ compound }: { compound: string }): boolean =>
    otherCompounds !== "warn" || covered.includes(compound) || !ANALYTES.includes(compound);
  const injections = batch.injections.map((row) =>
    matrix && row.details?.matrix ? { ...row, details: { ...row.details, matrix } } : row,
  );
  return { ...batch, injections, amounts: batch.amounts.filter(isKept), peaks: batch.peaks.filter(isKept) };
}

function drifted(batch: Batch, analyte: string, factor: number): Batch {
  const calibrated = batch.injections[0].date;
  const later = new Set(batch.injections.flatMap(({ injection, date }) => (date === calibrated ? [] : injection)));
  const peaks = batch.peaks.map((peak) =>
    peak.compound === analyte && peak.area && later.has(peak.injection) ? { ...peak, area: peak.area * factor } : peak,
  );
  return { ...batch, peaks };
}

/**
 * Simulated weekly batches of PAH in drinking water, evaluated by a method: something to try `loadHistory` on.
 * @example simulateRoutine("iso-28540", { drift: { analyte: "Pyrene", from: 30, percent: -12 } })
 */
export function simulateRoutine(method: MethodLike, options: RoutineOptions = {}): Evaluation[] {
  requireOptions(options, ["seed", "weeks", "drift"], "simulateRoutine");
  const weeks = requireCount(options.weeks ?? 52, "weeks");
  const { drift = { analyte: ANALYTES[0], from: 1, percent: 0 } } = options;
  requireOptions(drift, ["analyte", "from", "percent"], "drift");
  const analyte = requireChoice(compoundName(String(drift.analyte)), ANALYTES, "The analyte that drifts");
  if (requireCount(drift.from, "The week in which the drift starts") > weeks)
    throw new RangeError(`The drift starts in week ${drift.from}, but there are only ${weeks}.`);
  if (requireNumber(drift.percent, "The drift") <= -100) throw new RangeError("A drift must be above -100 %.");

  const [loaded, random] = [loadMethod(method), seededRandom(options.seed ?? 1)];
  return Array.from({ length: weeks }, (_, index) => {
    const seed = Math.floor(random.uniform(1, 2 ** 31));
    const { batch } = simulatePahWater({ seed, samples: [{ matrix: "drinking water" }] });
    const share = Math.max(0, index + 2 - drift.from) / (weeks + 1 - drift.from);
    const run = inWeek(fittedTo(batch, loaded), index + 1);
    return evaluate(drifted(run, analyte, 1 + (share * drift.percent) / 100), loaded);
  });
}
