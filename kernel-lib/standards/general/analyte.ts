/** One analyte in one injection: its amount or its limit, and the checks on its peak. */
import { normaliseUnit } from "../../chemistry/units";
import { InputError } from "../../input-error";
import {
  addedAmount,
  type Analysis,
  at,
  faultIn,
  isBlank,
  lackOfRows,
  unknownSolution,
} from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { type Calculated, type Finding, notEvaluated } from "../../quantification/finding";
import { EXTERNAL, levelsOf, spanOf } from "../../quantification/measure/curve";
import { atSignalToNoise, NOISE_LIMIT, noiseLimit } from "../../quantification/measure/noise-limit";
import { atRatio, type Comparison, measureAmount } from "../../quantification/measure/quantify";
import { defaultReference } from "../../quantification/roles";
import { limitForPortion } from "../../quantification/sequence/portion";
import {
  isFound,
  peaksOf,
  quantifiers,
  signalOf,
  sizeOf as responseOf,
  standardSignal,
  VISIBLE,
  weakestSignalToNoise,
} from "../../quantification/signal";
import { compareNumbers } from "../../statistics/compare";
import { extractStrength, inResultUnit, type InUnit, shareOfUsualSize } from "./concentration";
import { identify } from "./identification";
import type { Work } from "./work";

export interface Measured {
  finding: Finding;
  isAboveRange?: boolean;
  /** What the noise could hide, and the lowest figure that is reported, in the unit of the result. */
  detectionLimit?: number;
  reportingLimit?: number;
}

type Limit = Calculated & { definition: string };

export function referenceOf(work: Work, analysis: Analysis, compound: string): string | undefined {
  const reference = work.assignedReference(analysis, compound) ?? defaultReference(analysis, compound, work.roles);
  return reference ?? (work.isGeneral && work.roles.size === 0 ? EXTERNAL : undefined);
}

/** The ions with a peak are summed; if none has one, the response is zero. */
export function compare(work: Work, analysis: Analysis, compound: string, standard: string, only?: Peak): Comparison {
  const rows = only ? [only] : quantifiers(peaksOf(analysis, compound));
  const reference = standard === EXTERNAL ? undefined : standardSignal(analysis, standard);
  const hasRatio = ({ peaks }: Analysis): boolean => !!peaks.get(compound)?.some((row) => responseOf(row, "ratio"));
  const isByRatio =
    !reference &&
    !work.assignedReference(analysis, compound) &&
    work.sequence.calibrationOf(analysis, compound)?.standards.some(hasRatio);
  if (isByRatio && rows.some((row) => isFound(row) && responseOf(row, "ratio") === undefined)) {
    throw faultIn(
      analysis,
      "peaks",
      `${compound} has an area, but no ratio to its internal standard.`,
      "Check that standard's peak.",
    );
  }
  const signal = signalOf(compound, rows.some(isFound) ? rows.filter(isFound) : rows, isByRatio ? "ratio" : "area");
  return {
    signal,
    reference,
    calibration: work.curves.of(analysis, signal, reference, work.roles.has(compound) ? "standard" : "analyte"),
  };
}

/** The laboratory's own limit, which follows the sample's portion and, without an internal standard, its extract's. */
function statedLimit(
  work: Work,
  analysis: Analysis,
  { signal, reference }: Comparison,
  unit: string,
): Limit | undefined {
  const analyte = signal.compound;
  const stated = work.compounds.get(analyte)?.reportingLimit ?? (work.settings.reportingLimit as number | undefined);
  if (!stated || analysis.type === "check") return undefined;
  const share = shareOfUsualSize(work, analysis);
  const strength = reference || signal.measure === "ratio" ? 1 : extractStrength(work, analysis);
  return { ...limitForPortion(analysis, stated, unit, share * strength), definition: "reporting limit" };
}

/** One level spans no range. */
function rangeRemarks(
  { judge, isGeneral }: Work,
  analysis: Analysis,
  { signal, calibration }: Comparison,
  ratio: number,
): string[] {
  const [lowest, highest] = spanOf(calibration);
  const place = at(analysis, signal.compound);
  const [above, below] = [
    "The result is extrapolated above the highest calibration level.",
    "The result lies below the lowest calibration level.",
  ];
  const status = judge.check("calibrated-range", {
    ...place,
    observed: lowest < highest ? (100 * ratio) / highest : null,
    advice: above,
  });
  if (status === "warning") return [above];
  if (status !== "pass" || compareNumbers(ratio, lowest) >= 0) return [];
  if (isGeneral && !isBlank(analysis))
    judge.check("lowest-level", { ...place, observed: (100 * ratio) / lowest, advice: below });
  return [below];
}

export function measureAnalyte(work: Work, analysis: Analysis, analyte: string): Measured {
  const { judge, isGeneral } = work;
  const { sample, type } = analysis;
  const reference = referenceOf(work, analysis, analyte);
  if (!reference || reference === analyte) {
    const remedy = 'Add its label to the solution, or name its standard, or "external", in a column "reference".';
    if (analysis.amounts.size === 0 && !analysis.unspiked) throw unknownSolution(analysis);
    throw new InputError({ file: analysis.files.amounts, problem: `${analyte} has no internal standard.`, remedy });
  }
  const rows = quantifiers(peaksOf(analysis, analyte));
  if (rows.length === 0) {
    const { message } = lackOfRows(analysis, analyte);
    judge.flag(at(analysis, analyte), "warning", message);
    return { finding: notEvaluated(analysis, analyte, "", message) };
  }
  const comparison = compare(work, analysis, analyte, reference);
  const { calibration } = comparison;
  const amountUnit = normaliseUnit(comparison.reference ? addedAmount(analysis, reference).unit : calibration.unit);
  const asResult = (found: Calculated): InUnit =>
    inResultUnit(work, analysis, { ...found, unit: amountUnit }, !comparison.reference || !!analysis.unspiked);
  const amount = measureAmount(analysis, comparison, amountUnit);
  const { value, unit, steps } = asResult(amount);

  const noisy = rows.find(isFound) ?? rows.find(({ noise }) => noise);
  const needsNoise = noisy && (isGeneral || !isFound(noisy));
  const noise =
    needsNoise &&
    noiseLimit(
      work.sequence,
      analysis,
      noisy,
      isFound(noisy) ? comparison : compare(work, analysis, analyte, reference, noisy),
      amountUnit,
    );
  const needed = isGeneral ? (judge.rule("signal-to-noise", analyte).range.min ?? VISIBLE) : VISIBLE;
  const definition = needed > VISIBLE ? `${needed} times the noise in this injection` : NOISE_LIMIT;
  const detection = noise ? { ...asResult(atSignalToNoise(noise, needed, amountUnit)), definition } : undefined;
  const lowestLevel = (): Limit => ({
    ...asResult(measureAmount(analysis, atRatio(comparison, spanOf(calibration)[0]), amountUnit)),
    definition: "lowest calibration level",
  });
  const stated = statedLimit(work, analysis, comparison, unit);
  const least = stated ?? (isGeneral && type !== "check" && levelsOf(calibration) > 1 ? lowestLevel() : undefined);
  const members = comparison.reference ? (work.described?.get(reference)?.members ?? [reference]) : [];
  const standards = members.flatMap((name) => [name, referenceOf(work, analysis, name) ?? []].flat());
  const base = { sample, analyte, unit, type, reference, basis: { analysis, compounds: [analyte], standards } };
  const limits = { detectionLimit: detection?.value, reportingLimit: least?.value };
  const below = (
    limit: Limit | undefined,
    earlier: Calculated["steps"] = [],
  ): Pick<Finding, "limit" | "calculation"> =>
    limit
      ? { limit: limit.value, calculation: [...earlier, ...limit.steps], ...{ limitDefinition: limit.definition } }
      : { limit: null, calculation: earlier };

  const signalToNoise = isGeneral ? weakestSignalToNoise(rows.filter(isFound).slice(0, 1)) : undefined;
  if (
    !rows.some(isFound) ||
    (signalToNoise !== undefined && !judge.allows("signal-to-noise", signalToNoise, analyte))
  ) {
    const limit = least && least.value > (detection?.value ?? 0) ? least : detection;
    return { finding: { ...base, state: "not-detected", value: null, ...below(limit) }, ...limits };
  }
  if (value <= 0 || (least && compareNumbers(value, least.value) < 0)) {
    return {
      finding: {
        ...base,
        state: "below-loq",
        value: value > 0 ? value : null,
        ...below(least ?? lowestLevel(), steps),
      },
      ...limits,
    };
  }
  const missed = identify(work, analysis, analyte, comparison.reference?.compound);
  const remarks = rangeRemarks(work, analysis, comparison, amount.ratio);
  if (!rows.every(isFound)) remarks.push("Not every ion has a peak; those that have one were used.");
  if (missed.length > 0) remarks.push(`Not identified by its ${missed.join(" and ")}.`);
  const state = missed.length > 0 && type !== "check" ? "empc" : "quantified";
  const finding: Finding = {
    ...base,
    state,
    value,
    limit: null,
    calculation: steps,
    ...(remarks.length > 0 && { remarks }),
  };
  return { finding, isAboveRange: levelsOf(calibration) > 1 && amount.ratio > spanOf(calibration)[1], ...limits };
}
