/** Holds one analyte's figures against the criteria. */
import { tefSet } from "../chemistry/tef";
import { convert } from "../chemistry/units";
import type { Range } from "../quantification/evaluation";
import type { Judge, Observation } from "../quantification/judge";
import { compareNumbers } from "../statistics/compare";
import { roundSignificant } from "../statistics/rounding";
import { applies, type Criteria, type CriterionId } from "./criteria";
import { largest } from "./linearity";
import { levelName, SAME_LEVEL } from "./spike-levels";
import type { AnalyteValidation, Reference, SpikeLevel, ToleranceInterval } from "./study";
import { meanBlank } from "./study-limits";

export type AnalyteFigures = Omit<AnalyteValidation, "verdict">;
type CheckOf = (id: CriterionId, observed: number | null | undefined, more?: Partial<Observation>) => void;

/** A spike within this factor of the legal limit speaks for it. */
const NEAR_LIMIT = 3;
const NOTABLE_BLANK_PERCENT = 10;
const USUAL_UNCERTAINTY = 50;

export function judgeAnalyte(figures: AnalyteFigures, criteria: Criteria, judge: Judge<CriterionId>): void {
  const check: CheckOf = (id, observed, more) => {
    if (applies(criteria.rules[id])) judge.check(id, { sample: null, subject: figures.analyte, observed, ...more });
  };
  if (figures.linearity || !criteria.hasNoCurve) judgeLinearity(figures, check);
  check("blanks", figures.limits.blanks.length);
  judgeLimits(figures, criteria, check);
  if (figures.levels.length === 0) check("recovery", null);
  for (const level of figures.levels) judgeLevel(level, figures, check);
  for (const { basis, percent } of figures.matrixEffects ?? []) {
    if (basis === "spikes")
      check("matrix-effect", percent, { advice: "Calibrate in this matrix, or clean up further." });
  }
  for (const reference of figures.references ?? []) judgeReference(reference, check);
  judgeAgainstLaw(figures, criteria, check);
}

function judgeReference({ name: sample, result, z, zeta }: Reference, check: CheckOf): void {
  if (result === null) return check("zeta-score", null, { sample, status: "fail", message: "It was not found." });
  if (z !== null) check("z-score", z, { sample });
  if (zeta !== null || z === null)
    check("zeta-score", zeta, { sample, advice: "The spikes alone understate the uncertainty." });
}

/** The end that lies further out, measured from the limit on its side. */
function worseEnd({ lower, upper }: ToleranceInterval, { min = -Infinity, max = Infinity }: Range): number {
  return min - lower > upper - max ? lower : upper;
}

function judgeLinearity({ linearity }: AnalyteFigures, check: CheckOf): void {
  const errors = linearity?.levels.map((level) => level.worstErrorPercent) ?? [];
  const known = errors.filter((error) => error !== null);
  const unread = known.length < errors.length && {
    status: "fail" as const,
    message: "A standard has no response, or cannot be read back.",
  };
  check("calibration-levels", linearity?.levelCount);
  check("calibration-span", linearity?.span);
  check("back-calculation", known.length > 0 ? largest(known) : null, {
    advice: "Check that standard, try another model or weighting, or narrow the range.",
    ...unread,
  });
  check("response-factor-rsd", linearity?.responseFactorRsd);
  check("slope-rsd", linearity?.slopeRsd);
}

function judgeLimits({ analyte, unit, limits }: AnalyteFigures, { rules, tefScheme }: Criteria, check: CheckOf): void {
  for (const [id, limit] of [
    ["lod", limits.detection],
    ["loq", limits.quantification],
  ] as const) {
    const ruleUnit = rules[id].unit;
    // A limit without a unit is the laboratory's own, in the unit of its results.
    if (ruleUnit === "") {
      check(id, limit, { unit });
      continue;
    }
    const factor = tefScheme ? tefSet(tefScheme).factors[analyte] : 1;
    if (!factor) continue;
    try {
      check(id, limit === null ? null : factor * convert(limit, unit, ruleUnit));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      check(id, null, { needs: `results in a unit like ${ruleUnit}` });
    }
  }
}

function judgeLevel(level: SpikeLevel, { unit, limits, accuracyProfile }: AnalyteFigures, check: CheckOf): void {
  const sample = levelName(level, unit);
  check("days", level.days.length, { sample });
  check("spikes-found", (100 * level.resultCount) / (level.resultCount + level.missed), {
    sample,
    advice: "The figures of this level leave out the spikes that were missed.",
  });
  const blankShare = (100 * meanBlank(limits.blanks)) / level.nominal;
  const advice =
    blankShare > NOTABLE_BLANK_PERCENT
      ? `The mean blank is ${roundSignificant(blankShare, 2)} % of the addition.`
      : undefined;
  check("recovery", level.recovery, { sample, advice });
  check("repeatability", level.repeatabilityCv, { sample });
  check("intermediate-precision", level.intermediateCv, { sample });
  const needs = level.intermediateCv === null ? undefined : "a bias from the chosen source";
  check("uncertainty", level.uncertainty?.expanded, { sample, needs });
  check("accuracy-profile", level.tolerance && worseEnd(level.tolerance, accuracyProfile?.limits ?? {}), { sample });
}

function judgeAgainstLaw(
  { legalLimit, limits, levels, workingRange, unit }: AnalyteFigures,
  { rules }: Criteria,
  check: CheckOf,
): void {
  if (!legalLimit) return;
  const share = (value: number): number => (100 * value) / legalLimit.value;
  const { quantification } = limits;
  const allowed = rules["loq-share"].range.max ?? Infinity;
  const isUncalibrated =
    quantification !== null &&
    workingRange?.unit === unit &&
    compareNumbers(share(quantification), allowed) <= 0 &&
    compareNumbers(share(workingRange.min), allowed) > 0;
  check("loq-share", quantification === null ? null : share(quantification), {
    ...(limits.definition.includes("spikes") && {
      advice: "If the lowest spike is far above the noise, a lower one may show a lower LOQ.",
    }),
    ...(isUncalibrated && {
      status: "warning",
      message: "The LOQ is low enough, but the calibration does not reach down to it.",
    }),
  });

  const distance = ({ nominal }: SpikeLevel): number =>
    Math.max(nominal / legalLimit.value, legalLimit.value / nominal);
  const [nearest] = levels
    .filter((level) => compareNumbers(distance(level), NEAR_LIMIT) <= 0)
    .filter(({ nominal }) => workingRange?.unit !== unit || compareNumbers(nominal, SAME_LEVEL * workingRange.max) <= 0)
    .sort((a, b) => distance(a) - distance(b));
  check("uncertainty-at-limit", nearest?.uncertainty?.expanded, {
    sample: nearest ? levelName(nearest, unit) : null,
    scale: (legalLimit.uncertainty ?? USUAL_UNCERTAINTY) / USUAL_UNCERTAINTY,
  });
}
