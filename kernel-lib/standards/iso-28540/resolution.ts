/** Clause 5.2: whether the column separates the critical isomers. */
import { distinct, highest } from "../../collections";
import type { Analysis } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { isFound } from "../../quantification/signal";
import { type Pair, RESOLUTION_PAIRS } from "./tables";
import type { Work } from "./work";

/** The strongest ion of a compound, which may be a mere marker that no calibration holds. */
export function mainPeak(analysis: Analysis, compound: string): Peak | undefined {
  return highest((analysis.peaks.get(compound) ?? []).filter(isFound), (row) => row.area!);
}

/** From both peaks' times and widths at half height, R = 1.18 Δt / (w₁ + w₂); or else as the table states it. */
function resolutionIn(analysis: Analysis, pair: Pair): number | undefined {
  const [first, second] = pair.map((compound) => mainPeak(analysis, compound));
  if (first?.rt && first.width && second?.rt && second.width) {
    return (1.18 * 60 * Math.abs(second.rt - first.rt)) / (first.width + second.width);
  }
  const isOfPair = (peak: Peak | undefined): boolean => {
    const neighbour = peak?.details?.neighbour;
    return neighbour === undefined || pair.includes(String(neighbour));
  };
  const stated = [first, second].filter(isOfPair).flatMap((peak) => peak?.resolution ?? []);
  return stated.length > 0 ? Math.min(...stated) : undefined;
}

/** One check for each pair and calibration: the worst of the standards' runs or, if they do not show it, of the samples'. */
export function checkResolution({ batch, sequence, curves, judge }: Work): void {
  for (const pair of RESOLUTION_PAIRS.filter((names) => names.some((name) => batch.compounds.has(name)))) {
    const calibrationOf = (run: Analysis): unknown => sequence.serviceOf(run).calibrationOf(pair[0]);
    for (const calibration of distinct(pair.flatMap(sequence.inUse))) {
      const among = (types: string[]): { injection: string; value: number }[] =>
        sequence.order.flatMap((run) => {
          const value =
            types.includes(run.type) && calibrationOf(run) === calibration ? resolutionIn(run, pair) : undefined;
          return value === undefined ? [] : [{ injection: run.injection, value }];
        });
      const ofStandards = among(["calibration", "check"]);
      const worst = highest(ofStandards.length > 0 ? ofStandards : among(["sample", "spiked"]), ({ value }) => -value);
      judge.check("resolution", {
        ...curves.place(calibration, pair.join("/")),
        of: [...pair, pair.join("/")],
        observed: worst?.value,
        message: worst && `Lowest in ${worst.injection}.`,
        advice: "Trim or replace the column, or slow the temperature programme.",
      });
    }
  }
}
