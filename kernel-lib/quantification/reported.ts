/** The one place where a result is rounded. */
import { InputError } from "../input-error";
import { compareNumbers } from "../statistics/compare";
import { roundSignificant, roundToUncertainty } from "../statistics/rounding";
import type { Finding } from "./finding";

/**
 * A limit is never rounded down: "less than" would then claim more than is known. Where rounding would lower it, it is
 * rounded up, or printed in full where one figure would have to stand for two.
 * @example roundLimit(0.0025, (limit) => limit.toFixed(3)) // "0.0025", not "0.002"
 */
export function roundLimit(limit: number, round: (limit: number) => string): string {
  const text = round(limit);
  const rounded = Number(text);
  if (!(rounded < limit) || compareNumbers(rounded, limit) === 0) return text;
  const figures = text.replace(".", "").replace(/^0+/, "").length;
  if (figures === 1 && compareNumbers(Number(roundSignificant(limit, 2)), limit) === 0)
    return roundSignificant(limit, 2);
  // The method's last place is the smallest that changes what it prints.
  for (let place = Math.floor(Math.log10(limit)) - 4; ; place++) {
    const raised = round(rounded + 10 ** place);
    if (!(Number(raised) < limit)) return raised;
  }
}

/** `0.0141 ± 0.0042`: the uncertainty to two figures, and the value to the same place. */
export function withUncertainty(value: number, uncertainty: number): string {
  const rounded = roundToUncertainty(value, uncertainty);
  return `${rounded.value} ± ${rounded.uncertainty}`;
}

/** The text for the test report: `0.014`, `< 0.005`. An uncertainty takes the place of the method's own rounding. */
export function reportedText(finding: Finding, own?: (value: number, finding: Finding) => string): string {
  const { sample, analyte, state, value, limit, lowerBound, uncertainty } = finding;
  const round = (number: number): string => {
    if (Number.isFinite(number)) return own?.(number, finding) ?? roundSignificant(number, 3);
    const problem = `${analyte} comes out as ${number}.`;
    throw new InputError({ place: `sample "${sample}"`, problem, remedy: "Check its areas, amounts and volume." });
  };
  if (state === "not-evaluated") return "not evaluated";
  if (uncertainty && Number.isFinite(value)) return withUncertainty(value!, uncertainty);
  if (state === "quantified") return lowerBound ? `≥ ${round(value!)}` : round(value!);
  if (state === "empc") return `≤ ${round(value!)} (EMPC)`;
  if (limit !== null) return `< ${roundLimit(limit, round)}`;
  return state === "below-loq" ? "< LOQ" : "not detected";
}
