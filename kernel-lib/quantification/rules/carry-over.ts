/** What a solvent blank shows of carry-over, and which samples that touches. */
import { highest } from "../../collections";
import { type Analysis, at } from "../analysis";
import type { Place } from "../judge";
import type { MethodContext } from "../method";
import { isFound, peaksOf, sameSignalIn, type Signal, signalOf } from "../signal";

/** A sample whose peak is this many times the solvent blank's is not troubled by it. */
const FAR_ABOVE = 20;

/** A compound that a solvent blank holds although its solution does not. */
export interface Trace {
  signal: Signal;
  /** It bears on the samples back to the solvent blank before and on to the next, unless they hold far more. */
  place: Place;
  /** The same ions in the next sample. */
  next?: Signal;
}

/** Each solvent blank with the injections that it stands among. */
export function solventBlanks({
  sequence,
}: MethodContext): { blank: Analysis; around: Analysis[]; after: Analysis[] }[] {
  const stretches: Analysis[][] = [[]];
  const blanks: Analysis[] = [];
  for (const analysis of sequence.order) {
    if (analysis.type === "solvent blank") {
      blanks.push(analysis);
      stretches.push([]);
    } else if (analysis.type !== "calibration" && analysis.type !== "check") stretches.at(-1)!.push(analysis);
  }
  return blanks.map((blank, index) => {
    const nearest = (some: Analysis[][]): Analysis[] => some.find((stretch) => stretch.length > 0) ?? [];
    const [before, after] = [nearest(stretches.slice(0, index + 1).reverse()), nearest(stretches.slice(index + 1))];
    return { blank, around: [...before, ...after], after };
  });
}

export function tracesIn(
  { judge }: MethodContext,
  { blank, around, after }: ReturnType<typeof solventBlanks>[0],
  counts: (compound: string) => boolean,
): Trace[] {
  const foreign = [...blank.peaks.keys()].filter(
    (compound) => counts(compound) && !blank.amounts.get(compound)?.amount,
  );
  return foreign.flatMap((compound) => {
    const read = (): Trace[] => {
      const signal = signalOf(compound, peaksOf(blank, compound).filter(isFound));
      if (signal.value === 0) return [];
      const areaIn = ({ peaks }: Analysis): number => signalOf(compound, peaks.get(compound) ?? []).value;
      const troubled = around.filter((sample) => areaIn(sample) > 0 && areaIn(sample) < FAR_ABOVE * areaIn(blank));
      const following = after.find(({ type, peaks }) => !type.endsWith("blank") && peaks.has(compound));
      return [
        {
          signal,
          place: { ...at(blank, compound), in: [blank, ...troubled] },
          next: following && sameSignalIn(following, signal),
        },
      ];
    };
    return judge.attempt(at(blank, compound), read, () => []);
  });
}

/** Holds each analyte's peak in a solvent blank against that of its lowest calibration level. */
export function checkCarryOver(context: MethodContext, analytes: readonly string[]): void {
  const { sequence, judge } = context;
  for (const entry of solventBlanks(context)) {
    const traces = tracesIn(context, entry, (compound) => analytes.includes(compound));
    for (const { signal, place } of traces) {
      const standards = sequence.serviceOf(entry.blank).calibrationOf(signal.compound)?.standards ?? [];
      const read = (): number[] => standards.flatMap((standard) => sameSignalIn(standard, signal)?.value ?? []);
      const lowest = highest(
        judge.attempt(place, read, () => []),
        (area) => -area,
      );
      const advice = "Clean the syringe and the inlet, and inject the samples around it again.";
      judge.check("carry-over", { ...place, observed: lowest && (100 * signal.value) / lowest, advice });
    }
    if (traces.length > 0 || entry.blank.peaks.size === 0) continue;
    judge.check("carry-over", {
      ...at(entry.blank, "all"),
      in: entry.around,
      observed: 0,
      message: "No peak was found.",
    });
  }
}
