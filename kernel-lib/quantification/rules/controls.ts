/** The check injections: how they read, and what they leave uncovered. */
import { groupBy, kept } from "../../collections";
import { type Analysis, at } from "../analysis";
import type { Observation, Place } from "../judge";
import { calibrationPoint, readBack } from "../measure/curve";
import type { Curve } from "../measure/curves";
import type { MethodContext } from "../method";
import { isRoutineCheck, type Service } from "../sequence/sequence";
import { ionOf, isFound, peaksOf, type Signal, standardSignal } from "../signal";

/** A check solution read as if it were a sample. */
export interface CheckReading extends Observation {
  /** Found against nominal, in percent. */
  observed: number;
  reference: string;
  responseFactor?: number;
}

/** A routine check bears on the samples that it brackets; any other on its calibration. */
export function placeOfCheck({ sequence }: Pick<MethodContext, "sequence">, check: Analysis, compound: string): Place {
  const calibration = isRoutineCheck(check) ? undefined : sequence.serviceOf(check).calibrationOf(compound);
  return { ...at(check, compound), in: calibration ? [check, calibration] : [check] };
}

function readCheck({ curves }: MethodContext, check: Analysis, curve: Curve): Omit<CheckReading, "sample" | "subject"> {
  const { reference, unit } = curve.fitted;
  const onFoundIons = (like: Signal): Signal => {
    const found = peaksOf(check, like.compound).filter(isFound).map(ionOf);
    return { ...like, ions: like.ions.filter((ion) => found.includes(ion)) };
  };
  const signal = onFoundIons(curve.signal);
  const standard = curve.reference && onFoundIons(curve.reference);
  if (standard?.ions.length === 0) standardSignal(check, reference, () => []);
  const point = signal.ions.length > 0 ? calibrationPoint(check, signal, standard, unit) : undefined;
  if (!point) return { observed: -100, reference, message: "It has no peak." };
  const observed = readBack(curves.of(check, signal, standard, curve.kind), point) ?? 100;
  return { observed, reference, responseFactor: point.responseFactor };
}

/** Each check injection, in their order, against the curves of its own calibration. */
export function readChecks(context: MethodContext, curves: readonly Curve[]): Map<Analysis, CheckReading[]> {
  const { sequence, judge } = context;
  const readingsOf = (check: Analysis): CheckReading[] =>
    curves.flatMap((curve) => {
      const { compound } = curve.fitted;
      if (!sequence.holds(check, compound) || sequence.serviceOf(check).calibrationOf(compound) !== curve.calibration)
        return [];
      const place = placeOfCheck(context, check, compound);
      return judge.attempt(
        place,
        () => [{ ...place, ...readCheck(context, check, curve) }],
        () => [],
      );
    });
  return new Map(sequence.order.filter(({ type }) => type === "check").map((check) => [check, readingsOf(check)]));
}

/**
 * A check covers the compounds and hours that it saw. For the rest the rule is not evaluated.
 * A calibration of the same hours stands in where no check serves at all, provided that it is dated.
 * @param needsCheck a batch without any check is not evaluated, however fresh its calibration
 */
export function checkCoverage(
  { sequence, judge }: MethodContext,
  rule: string,
  compounds: readonly string[],
  { needsCheck = true } = {},
): void {
  const mayStandIn = !needsCheck || sequence.order.some(isRoutineCheck);
  const gaps = new Map<string, Service[]>();
  for (const service of sequence.services.filter(({ analyses: [first] }) => first.type !== "solvent blank")) {
    const measured = compounds.filter((compound) => service.analyses.some(({ peaks }) => peaks.has(compound)));
    const hasChecks = measured.some((compound) => service.checksOf(compound).length > 0);
    for (const compound of measured.filter((name) => service.checksOf(name).length === 0)) {
      const calibration = service.calibrationOf(compound);
      const isFresh =
        calibration?.start.day !== undefined && calibration.standards.some((one) => service.standards.includes(one));
      if (hasChecks || !isFresh || !mayStandIn) kept(gaps, compound, () => []).push(service);
    }
  }
  for (const [compound, services] of gaps) {
    const needs = 'an injection of the type "check" that holds the compound, within the hours of the samples';
    judge.check(rule, { sample: null, subject: compound, in: services, observed: undefined, needs });
  }
}

/**
 * A rule on the standards that were injected within the hours of the samples: one line for each day and outcome.
 * @param count what the rule counts among those standards that belong to a service; `undefined` if that cannot be told
 */
export function checkHours(
  { judge }: MethodContext,
  rule: string,
  services: readonly Service[],
  count: (service: Service) => number | undefined,
  describe: (date: string | undefined) => Pick<Observation, "subject" | "of" | "message" | "advice">,
): void {
  const counted = services.map((service) => ({
    service,
    date: service.analyses[0].date?.slice(0, 10),
    observed: count(service),
  }));
  const outcomeOf = ({ date, observed }: (typeof counted)[0]): string =>
    `${date}|${observed !== undefined && judge.allows(rule, observed)}|${observed === undefined}`;
  for (const group of groupBy(counted, outcomeOf).values()) {
    const observed = group.reduce((least, one) => Math.min(least, one.observed ?? NaN), Infinity);
    judge.check(rule, { sample: null, in: group.map(({ service }) => service), observed, ...describe(group[0].date) });
  }
}

/** The longest run of samples that nothing of a kind interrupts. A run that is too long marks its own samples. */
export function checkFrequency(
  { sequence, judge }: MethodContext,
  rule: string,
  interrupts: (analysis: Analysis) => boolean,
  { subject, what, counts = () => true }: { subject: string; what: string; counts?: (analysis: Analysis) => boolean },
): void {
  const runs: Analysis[][] = [[]];
  for (const analysis of sequence.order) {
    if (interrupts(analysis)) runs.push([]);
    else if ((analysis.type === "sample" || analysis.type === "spiked") && counts(analysis))
      runs.at(-1)!.push(analysis);
  }
  const lengthOf = (run: Analysis[]): number => new Set(run.map(({ sample }) => sample)).size;
  const tooLong = runs.filter((run) => !judge.allows(rule, lengthOf(run)));
  for (const run of tooLong) {
    const advice = `There is no ${what} from ${run[0].sample} to ${run.at(-1)!.sample}.`;
    judge.check(rule, { sample: null, subject, in: run, observed: lengthOf(run), advice });
  }
  const longest = runs.reduce((most, run) => Math.max(most, lengthOf(run)), 0);
  if (tooLong.length === 0)
    judge.check(rule, { sample: null, subject, observed: runs.length > 1 ? longest : undefined });
}
