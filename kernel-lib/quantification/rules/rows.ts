/** A row of `peaks` must agree with itself. */
import { homologueOfTotal } from "../../chemistry/find-compound";
import { kept } from "../../collections";
import { median } from "../../statistics/descriptive";
import { type Analysis, at } from "../analysis";
import type { Peak } from "../batch";
import type { MethodContext } from "../method";
import { isFound, signalToNoise, VISIBLE } from "../signal";
import { checkUnrecorded } from "./unrecorded";

/** With fewer rows than this, a compound has no usual shape. */
const LEAST_ROWS = 3;

const shapeOf = (peak: Peak): number | undefined =>
  isFound(peak) && peak.height ? peak.area! / peak.height / (peak.width || 1) : undefined;

/** Vendors state areas in different units, so a peak is compared with the others of its compound. */
function usualShapes(analyses: readonly Analysis[]): (peak: Peak) => number | undefined {
  const [withWidth, without] = [new Map<string, number[]>(), new Map<string, number[]>()];
  for (const { peaks } of analyses) {
    for (const rows of peaks.values()) {
      for (const peak of rows) {
        const shape = shapeOf(peak);
        if (shape) kept(peak.width ? withWidth : without, peak.compound, () => []).push(shape);
      }
    }
  }
  const [first, second] = [withWidth, without].map((shapes) => {
    // A total is many peaks under the height of one.
    const single = [...shapes].filter(([name, all]) => all.length >= LEAST_ROWS && !homologueOfTotal(name));
    return new Map(single.map(([name, all]) => [name, median(all)]));
  });
  return (peak) => (peak.width ? first : second).get(peak.compound);
}

function doubtAbout(peak: Peak): string | undefined {
  if (peak.saturated && isFound(peak))
    return "The detector was saturated, so the area is too small. Inject it again diluted.";
  const isUnexplained =
    !isFound(peak) && (peak.height || peak.sn) && !peak.saturated && (signalToNoise(peak) ?? Infinity) > VISIBLE;
  return isUnexplained
    ? "A row has no area, but shows a peak. Enter the area, or empty its height and S/N."
    : peak.doubt;
}

/** An export may give a single row for what it did not find. Where it otherwise gives all ions, a row was lost. */
function checkLostRows({ batch, judge }: Pick<MethodContext, "batch" | "judge">): void {
  const ions = new Map<string, number>();
  const absent: { analysis: Analysis; compound: string; rows: number }[] = [];
  for (const analysis of batch.analyses) {
    for (const [compound, rows] of analysis.peaks) {
      if (analysis.type === "calibration") ions.set(compound, Math.min(rows.length, ions.get(compound) ?? Infinity));
      else if (!rows.some(isFound) && !analysis.excluded.has(compound))
        absent.push({ analysis, compound, rows: rows.length });
    }
  }
  const short = absent.filter(({ compound, rows }) => rows < (ions.get(compound) ?? 0));
  for (const { analysis, compound } of short.length <= absent.length / 5 ? short : []) {
    const message = `${compound} has fewer rows in ${analysis.injection} than in the calibration, so its limit rests on fewer ions. Add the row.`;
    judge.flag(at(analysis, compound), "warning", message);
  }
}

/** Each rule gives a line for a peak that misses it, or else one line for the batch. */
export function checkRows({ batch, judge }: Pick<MethodContext, "batch" | "judge">): void {
  checkLostRows({ batch, judge });
  checkUnrecorded({ batch, judge });
  const usualShape = usualShapes(batch.analyses);
  const seen = new Map<string, boolean>();
  for (const analysis of batch.analyses) {
    for (const [compound, rows] of analysis.peaks) {
      const missed = new Set<string>();
      const test = (rule: string, observed: number, advice: () => string): void => {
        const isMet = judge.allows(rule, observed);
        if (!isMet || !seen.has(rule)) seen.set(rule, isMet);
        if (isMet || missed.has(rule)) return;
        missed.add(rule);
        judge.check(rule, { ...at(analysis, compound), observed, advice: advice() });
      };
      for (const peak of rows) {
        const { area, height, noise, sn, mz } = peak;
        const ion = (): string => (mz == null ? "The" : `At m/z ${mz} the`);
        const [shape, usual, doubt] = [shapeOf(peak), usualShape(peak), doubtAbout(peak)];
        if (shape && usual) {
          test(
            "peak-shape",
            (100 * shape) / usual,
            () => `${ion()} area ${area} does not fit the height ${height}. Check the row.`,
          );
        }
        if (sn && height && noise && isFound(peak) && !homologueOfTotal(compound)) {
          const advice = (): string =>
            `${ion()} S/N ${sn} does not fit the height ${height} and the noise ${noise}. Check the row.`;
          test("stated-signal-to-noise", (100 * sn * noise) / height, advice);
        }
        if (doubt) test("peak-doubts", 1, () => doubt);
      }
    }
  }
  for (const [rule, isMet] of seen) {
    if (isMet)
      judge.check(rule, {
        sample: null,
        subject: "all",
        observed: undefined,
        status: "pass",
        message: "Every row fits.",
      });
  }
}
