/** The rules that every calibration is held to. A method supplies its limits and clauses. */
import { groupBy, highest } from "../../collections";
import { median } from "../../statistics/descriptive";
import type { Analysis } from "../analysis";
import type { Judge, Observation } from "../judge";
import { levelsOf } from "../measure/curve";
import type { Curve } from "../measure/curves";
import type { MethodContext } from "../method";
import { isFound } from "../signal";
import { placeOfCheck } from "./controls";

/** The advice to a calibration that has too few levels, if exclusions or another calibration took some. */
export function levelsAdvice(
  { calibration, fitted }: Curve,
  { batch, sequence }: Pick<MethodContext, "batch" | "sequence">,
): string | undefined {
  const isOwn = ({ injection }: { injection: string }): boolean =>
    calibration.standards.some((one) => one.injection === injection);
  const lost = batch.exclusions.filter(
    ({ type, compound, ...rest }) =>
      type === "calibration" &&
      (compound === undefined || (isOwn(rest) && [fitted.compound, fitted.reference].includes(compound))),
  );
  const names = [...new Set(lost.map(({ injection }) => injection))].join(", ");
  if (names) return `Too few levels are left without ${names}: only ${levelsOf(fitted)}.`;
  return sequence.calibrations.length > 1
    ? 'Standards of another day or GC column are another calibration. To join them, give them one name in the column "calibration".'
    : undefined;
}

/** How the points of each compound read back, on whichever of its curves is worst. */
export function checkReadBack(
  { curves, judge }: MethodContext,
  ruleFor: (curve: Curve) => string = () => "read-back",
): void {
  for (const variants of groupBy(curves.all(), ({ fitted }) => `${fitted.calibration}|${fitted.compound}`).values()) {
    const points = variants.flatMap((curve) => curve.fitted.points.map((point) => ({ curve, point })));
    const worst = highest(points, ({ point }) => Math.abs(point.readBack ?? Infinity))!;
    const { calibration, fitted } = worst.curve;
    // A single point lies on its own factor, whatever is wrong with it.
    if (fitted.points.length < 2) continue;
    judge.check(ruleFor(worst.curve), {
      ...curves.place(calibration, fitted.compound),
      observed: worst.point.readBack ?? 100,
      message: `In ${worst.point.injection}.`,
      advice:
        'Check that level and exclude it if it is faulty; or narrow the range, or use the settings "model" and "weighting".',
    });
    if (!fitted.line) continue;
    // A weighted curve bends to its lowest point, which then reads back well whatever its amount.
    const factors = fitted.points.map(({ responseFactor }) => responseFactor);
    const usual = median(factors);
    const odd = highest(fitted.points, ({ responseFactor }) => Math.abs(Math.log(responseFactor / usual)))!;
    const observed = (100 * odd.responseFactor) / usual;
    if (
      judge.allows("standard-response", observed) ||
      !judge.allows(ruleFor(worst.curve), worst.point.readBack ?? 100, fitted.compound)
    )
      continue;
    const advice = `Check the amount and the area in ${odd.injection}.`;
    judge.check("standard-response", { ...curves.place(calibration, fitted.compound), observed, advice });
  }
}

/** Levels that were injected twice must agree, or they are two calibrations. One line for each calibration and outcome. */
export function checkDrift({ curves, judge }: MethodContext): void {
  const drifts = curves.listed().flatMap(({ calibration, fitted, kind }) => {
    const repeated = [...groupBy(fitted.points, ({ amount }) => amount).values()].filter((level) => level.length > 1);
    if (kind === "standard" || repeated.length < 3) return [];
    const ratio = median(repeated.map((level) => level.at(-1)!.responseFactor / level[0].responseFactor));
    return { calibration, compound: fitted.compound, observed: 100 * (Math.max(ratio, 1 / ratio) - 1) };
  });
  const outcomeOf = ({ calibration, observed }: (typeof drifts)[0]): string =>
    `${calibration.name}|${judge.allows("calibration-drift", observed)}`;
  for (const group of groupBy(drifts, outcomeOf).values()) {
    const { calibration, compound, observed } = highest(group, (one) => one.observed)!;
    judge.check("calibration-drift", {
      ...curves.place(calibration, group.length > 1 ? `${compound} and others` : compound),
      of: group.map((one) => one.compound),
      observed,
      advice: 'If they are two calibrations, name them in the column "calibration".',
    });
  }
}

/** A rule's finding in one injection: `undefined` where the rule has nothing to say about it. */
export type Inspection = (analysis: Analysis, compound: string) => Omit<Observation, "sample" | "subject"> | undefined;

const SEVERITY = { pass: 0, "not-evaluated": 1, warning: 2, fail: 3 };

/** One line for several injections: the one that is worst. */
function checkWorst(judge: Judge, rule: string, observations: Observation[]): void {
  const rank = ({ observed, status, subject }: Observation): number =>
    status
      ? 1e9 * SEVERITY[status]
      : observed == null
        ? 1e9
        : (judge.allows(rule, observed, subject) ? 0 : 2e9) + Math.abs(observed);
  const worst = highest(observations, rank);
  if (worst) judge.check(rule, worst);
}

/**
 * Identification applies to all that a result rests on. This holds a rule against every calibrated compound and its
 * reference, in each calibration (one line, for its worst injection) and in each check injection.
 */
export function identifyInStandards(
  context: MethodContext,
  ruleFor: (compound: string) => string,
  inspect: Inspection,
): void {
  const { curves, judge, sequence } = context;
  const checks = sequence.order.filter(({ type }) => type === "check");
  for (const [calibration, own] of groupBy(curves.listed(), (curve) => curve.calibration)) {
    const compounds = new Set(
      own.flatMap(({ signal, reference }) => [signal.compound, ...(reference ? [reference.compound] : [])]),
    );
    for (const compound of compounds) {
      const observe = (analysis: Analysis, place: Pick<Observation, "sample" | "subject">): Observation[] => {
        if (!sequence.holds(analysis, compound) || !analysis.peaks.get(compound)?.some(isFound)) return [];
        const found = judge.attempt(
          place,
          () => inspect(analysis, compound),
          () => undefined,
        );
        return found ? [{ ...place, ...found }] : [];
      };
      const inLevels = calibration.standards.flatMap((standard) =>
        observe(standard, curves.place(calibration, compound)).map((found) => {
          const where = found.observed == null && !found.status ? "" : `In ${standard.injection}.`;
          return { ...found, message: [where, found.message].filter(Boolean).join(" ") };
        }),
      );
      checkWorst(judge, ruleFor(compound), inLevels);
      for (const check of checks.filter((one) => sequence.serviceOf(one).calibrationOf(compound) === calibration)) {
        checkWorst(judge, ruleFor(compound), observe(check, placeOfCheck(context, check, compound)));
      }
    }
  }
}
