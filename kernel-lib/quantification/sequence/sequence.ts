/** Which calibration, checks and blanks serve each injection. It is decided here, once, for every method. */
import { distinct, groupBy, kept, remembered } from "../../collections";
import { type Analysis, at, faultIn, holds as holdsByName, type IndexedBatch, isBlank, isStandard } from "../analysis";
import type { InjectionType } from "../batch";
import { textDetail } from "../details";
import type { Judge } from "../judge";
import { type Blank, createBlanks } from "./blanks";
import { byPreference, type Calibration, columnOf, findCalibrations, namedBy } from "./calibrations";
import { createTimeline, isWithinHours, type Moment, type Timeline } from "./time";

/** What stands behind some injections. Those with the same calibrations, checks and blanks share one. */
export interface Service {
  analyses: Analysis[];
  /** The calibration and check injections within their hours. */
  standards: readonly Analysis[];
  /** The calibration that a compound is measured with; `undefined` if the batch has none. */
  calibrationOf(compound: string): Calibration | undefined;
  /** The checks of that calibration that bracket them: the last before and the next after that hold the compound. */
  checksOf(compound: string): readonly Analysis[];
  /** Closing checks that came too late to vouch for them. One that fails casts doubt all the same. */
  lateChecks: readonly Analysis[];
  blanks: readonly Blank[];
}

export interface Sequence extends Timeline {
  calibrations: readonly Calibration[];
  /** The injections of each sample of these types, in the order of the table. */
  samplesOf(types: readonly InjectionType[]): Analysis[][];
  serviceOf(analysis: Analysis): Service;
  /** Those of samples and blanks. */
  services: readonly Service[];
  /** As its service gives it. A name that fits no calibration is an error. */
  calibrationOf(analysis: Analysis, compound: string): Calibration | undefined;
  /** The calibrations of a compound that an injection is measured with; in a batch of standards alone, all. */
  inUse(compound: string): Calibration[];
  /** Whether a standard solution's injection measures a compound. */
  holds(analysis: Analysis, compound: string): boolean;
  /** The blanks and field blanks, each with the services that it belongs to. */
  blanks: ReadonlyMap<Blank, readonly Service[]>;
}

/** A check of the calibration as such, like an independent stock or a test of the clean-up, vouches for no hours. */
export function isRoutineCheck(analysis: Pick<Analysis, "type" | "details">): boolean {
  const isIndependent = /^independent/i.test(textDetail(analysis, "stock") ?? "");
  return (
    analysis.type === "check" && !isIndependent && !/^(linearity|clean.?up)/i.test(textDetail(analysis, "test") ?? "")
  );
}

/** An injection that differs in type from the first of its sample is left out. */
function groupSamples(analyses: readonly Analysis[], judge: Pick<Judge, "flag">): Analysis[][] {
  return [...groupBy(analyses, (analysis) => (isStandard(analysis) ? analysis : analysis.sample)).values()].map((all) =>
    all.filter((analysis) => {
      const { sample, type } = all[0];
      if (analysis.type === type) return true;
      const problem = `It is a ${analysis.type}, but "${sample}" is already a ${type}, so it was left out.`;
      const fault = faultIn(analysis, "injections", problem, 'Give it its own name under "sample".');
      judge.flag({ sample, subject: analysis.injection }, "fail", fault.message);
      return false;
    }),
  );
}

export function createSequence(
  { analyses }: IndexedBatch,
  judge: Pick<Judge, "flag" | "attempt">,
  holds: Sequence["holds"] = holdsByName,
): Sequence {
  const timeline = createTimeline(analyses);
  const { order, momentOf } = timeline;
  const calibrations = findCalibrations(timeline);
  const samples = groupSamples(analyses, judge);
  const blanksOf = createBlanks(samples, timeline);
  const calibrates = remembered((calibration: Calibration, compound: string) =>
    calibration.standards.some((standard) => holds(standard, compound)),
  );
  const standards = order.filter((analysis) => analysis.type === "calibration" || isRoutineCheck(analysis));
  // Checks with no sample between them are one bracket: a low and a high standard, say.
  const bracketOf = new Map<Analysis, number>();
  let bracket = 0;
  for (const analysis of order) {
    if (analysis.type === "sample" || analysis.type === "spiked") bracket++;
    bracketOf.set(analysis, bracket);
  }

  // A check that serves no sample within its hours can only have closed what came before it.
  const checks = standards.filter(({ type }) => type === "check");
  const closing = checks.filter(
    (check) => !order.some((one) => one.type === "sample" && isWithinHours(momentOf(check), momentOf(one))),
  );
  function lateChecksAfter({ position }: Moment): Analysis[] {
    const next = closing.length > 0 && checks.find((check) => momentOf(check).position > position);
    return next ? closing.filter((check) => bracketOf.get(check) === bracketOf.get(next)) : [];
  }

  function createService(
    first: Analysis,
    preferred: Calibration[],
    [near, lateChecks]: Analysis[][],
    blanks: readonly Blank[],
  ): Service {
    const { position } = momentOf(first);
    const calibrationOf = remembered(
      (name: string) => preferred.find((one) => calibrates(one, name)) ?? preferred.at(0),
    );
    const checksOf = remembered((compound: string) => {
      const isFor = (check: Analysis): boolean =>
        check.type === "check" &&
        holds(check, compound) &&
        serviceOf(check).calibrationOf(compound) === calibrationOf(compound);
      const own = near.filter(isFor);
      const before = own.findLast((check) => momentOf(check).position < position);
      const after = own.find((check) => momentOf(check).position > position);
      const brackets = [before, after].map((check) => check && bracketOf.get(check));
      return own.filter((check) => brackets.includes(bracketOf.get(check)));
    });
    return { analyses: [], standards: near, calibrationOf, checksOf, lateChecks, blanks };
  }

  const byKey = new Map<string, Service>();
  const services = new Map<Analysis, Service>();
  const serviceOf = (analysis: Analysis): Service => services.get(analysis)!;
  const ids = new Map<unknown, number>();
  const idOf = (item: unknown): number => kept(ids, item, () => ids.size);
  for (const analysis of order) {
    const moment = momentOf(analysis);
    const own = analysis.type === "calibration" && calibrations.find((one) => one.standards.includes(analysis));
    const named =
      own ||
      judge.attempt(
        at(analysis, "calibration"),
        () => namedBy(analysis, calibrations),
        () => undefined,
      );
    const preferred = named ? [named] : byPreference(analysis, moment, calibrations);
    const near = isStandard(analysis) ? [] : standards.filter((standard) => isWithinHours(momentOf(standard), moment));
    const blanks = isStandard(analysis) || isBlank(analysis) ? [] : blanksOf.serving(analysis);
    const before = near.filter((standard) => momentOf(standard).position < moment.position).length;
    const kind = isStandard(analysis) || isBlank(analysis) ? analysis.type : "sample";
    const late = isStandard(analysis) ? [] : lateChecksAfter(moment);
    const lists = [preferred, near, late, blanks].map((list) => list.map(idOf).join());
    const key = [kind, moment.day, columnOf(analysis), textDetail(analysis, "series"), before, ...lists].join("|");
    const service = kept(byKey, key, () => createService(analysis, preferred, [near, late], blanks));
    service.analyses.push(analysis);
    services.set(analysis, service);
  }

  const all = [...byKey.values()];
  const measuring = all.filter(({ analyses: [first] }) => first.type !== "calibration");
  const ofSamples = all.filter(({ analyses: [first] }) => !isStandard(first));
  return {
    ...timeline,
    calibrations,
    samplesOf: (types) => samples.filter(([first]) => types.includes(first.type)),
    serviceOf,
    services: ofSamples,
    calibrationOf(analysis, compound) {
      if (analysis.type !== "calibration") namedBy(analysis, calibrations);
      return serviceOf(analysis).calibrationOf(compound);
    },
    inUse: remembered((compound: string) => {
      const used = distinct(measuring.map((service) => service.calibrationOf(compound)));
      return calibrations.filter((one) => calibrates(one, compound) && (ofSamples.length === 0 || used.includes(one)));
    }),
    holds,
    blanks: new Map(blanksOf.all.map((blank) => [blank, ofSamples.filter(({ blanks }) => blanks.includes(blank))])),
  };
}
