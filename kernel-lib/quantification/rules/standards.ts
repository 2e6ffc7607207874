/** Our own checks of the standards in a sample: a wrong amount or area of one would change every result on it. */
import { convert, unitKind } from "../../chemistry/units";
import { groupBy, highest } from "../../collections";
import { InputError } from "../../input-error";
import { meanOf, median } from "../../statistics/descriptive";
import { type Analysis, at } from "../analysis";
import type { Recovery } from "../evaluation";
import { describeIntensity, intensitiesOf, patternIn } from "../measure/ion-pattern";
import type { MethodContext } from "../method";
import { deviation } from "../rule";
import { finalVolumeOf, portionOf } from "../sequence/portion";
import { isFound, quantifiers, signalOf, signalToNoise, VISIBLE } from "../signal";
import type { Inspection } from "./calibration";

/** With fewer figures than this, their median says nothing. */
const LEAST_FOR_A_MEDIAN = 3;
/** A weaker ion than this, in percent of the base peak, scatters too much to be judged, unless it is the second. */
const MAIN_ION = 20;

/** The ion that is furthest from its intensity in the calibration, in percent of that. */
export function ionRatioIn({ sequence }: MethodContext): Inspection {
  return (analysis, compound) => {
    const [calibration, rows] = [
      sequence.serviceOf(analysis).calibrationOf(compound),
      analysis.peaks.get(compound) ?? [],
    ];
    const ions =
      calibration && rows.some(isFound) ? intensitiesOf(rows, patternIn(calibration, compound, "area"), "area") : [];
    // An ion that would be lost in the noise is not expected.
    const strongest = rows.reduce((most, row) => Math.max(most, signalToNoise(row) ?? 0), 0) || Infinity;
    const main = ions.filter(
      ({ found, expected }, index) =>
        (index === 0 || expected >= MAIN_ION) && (found > 0 || (strongest * expected) / 100 > 2 * VISIBLE),
    );
    const worst = highest(main, ({ found, expected }) => Math.abs(deviation(found, expected)));
    return { observed: worst && deviation(worst.found, worst.expected), advice: worst && describeIntensity(worst) };
  };
}

/** Our limit on a recovery, for the side on which the method sets none. */
export function checkRecoveryIsLikely(
  { judge }: MethodContext,
  analysis: Analysis,
  { standard, percent, role }: Recovery,
): void {
  const rule = role === "sampling" ? "plausible-sampling-recovery" : "plausible-recovery";
  judge.check(rule, {
    ...at(analysis, standard),
    observed: percent,
    advice: "Check the amounts and the areas of both standards.",
  });
}

interface Response {
  analysis: Analysis;
  standard: string;
  /** Area per amount, over the same in the calibration. For a mass against a concentration it is per millilitre. */
  value: number;
  /** What that would be without losses, where the batch gives the figures. */
  expected?: number;
}

function responseOf({ sequence }: MethodContext, analysis: Analysis, standard: string): Response[] {
  const perAmount = (injection: Analysis): number[] => {
    const [row, found] = [
      injection.amounts.get(standard),
      quantifiers(injection.peaks.get(standard) ?? []).filter(isFound),
    ];
    if (!row?.amount || found.length === 0) return [];
    const unit = { mass: "ng", "mass/volume": "ng/ml" }[unitKind(row.unit) as string];
    return [signalOf(standard, found).value / (unit ? convert(row.amount, row.unit, unit) : row.amount)];
  };
  try {
    const levels = sequence.serviceOf(analysis).calibrationOf(standard)?.standards ?? [];
    const [[own], calibrated] = [perAmount(analysis), levels.flatMap(perAmount)];
    if (!own || calibrated.length === 0) return [];
    const kinds = [analysis, levels.find(({ amounts }) => amounts.has(standard))!].map(({ amounts }) =>
      unitKind(amounts.get(standard)!.unit),
    );
    const millilitres = kinds.join() === "mass,mass/volume" ? finalVolumeOf(analysis) : undefined;
    const value = (own / meanOf(calibrated)) * portionOf(analysis).extractDilution;
    return [{ analysis, standard, value, expected: millilitres && 1 / millilitres }];
  } catch (error) {
    // Whatever cannot be read here is reported by the result that needs it.
    if (error instanceof InputError || error instanceof RangeError) return [];
    throw error;
  }
}

/** A standard's response in percent of what is expected. */
interface Judged extends Pick<Response, "analysis" | "standard"> {
  observed: number;
  against: string;
}

/**
 * Responses are held against the final volume, or else against the other standards of the injection and the same
 * standard in the other samples, of which the worse counts.
 * @param byOthers whether the other standards of an injection are a yardstick
 */
export function standardResponses(
  context: MethodContext,
  chosen: ReadonlyMap<Analysis, Iterable<string>>,
  byOthers: boolean,
): Judged[] {
  const responses = [...chosen].flatMap(([analysis, standards]) =>
    [...standards].flatMap((name) => responseOf(context, analysis, name)),
  );
  const medians = <Key>(keyOf: (response: Response) => Key): Map<Key, number> => {
    const groups = [...groupBy(responses, keyOf)].filter(([, group]) => group.length >= LEAST_FOR_A_MEDIAN);
    return new Map(groups.map(([key, group]) => [key, median(group.map(({ value }) => value))]));
  };
  const keyOfStandard = ({ standard, analysis }: Response): string =>
    `${standard}|${analysis.amounts.get(standard)!.unit}`;
  const [ofInjection, ofStandard] = [medians(({ analysis }) => analysis), medians(keyOfStandard)];
  return responses.flatMap((response) => {
    const { analysis, standard, value, expected } = response;
    const yardsticks: [number | undefined, string][] = expected
      ? [[expected, "the final volume"]]
      : [
          [byOthers ? ofInjection.get(analysis) : undefined, "the other standards"],
          [ofStandard.get(keyOfStandard(response)), "the other samples"],
        ];
    const found = yardsticks.flatMap(([usual, against]) =>
      usual ? [{ analysis, standard, observed: (100 * value) / usual, against }] : [],
    );
    return highest(found, ({ observed }) => Math.abs(Math.log(observed / 100))) ?? [];
  });
}

/**
 * Checks the standards that no later standard vouches for.
 * @param last for each injection, the standards that were added last
 */
export function checkLastStandards(context: MethodContext, last: ReadonlyMap<Analysis, Iterable<string>>): void {
  const advice = 'Check its amount and its area. If the extract was diluted, say so under "extract dilution".';
  for (const { analysis, standard, observed, against } of standardResponses(context, last, true))
    context.judge.check("standard-response", {
      ...at(analysis, standard),
      observed,
      message: `Against ${against}.`,
      advice,
    });
}
