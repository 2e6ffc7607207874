/** Rules of `general` that have no limit, and apply only to the compounds that a method file or an option gives one. */
import { highest } from "../../collections";
import { type Analysis, at } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import type { Observation } from "../../quantification/judge";
import { statedIonRatio } from "../../quantification/measure/ion-pattern";
import type { Rule } from "../../quantification/method";
import { identifyInStandards } from "../../quantification/rules/calibration";
import { isFound, retentionTime } from "../../quantification/signal";
import type { Work } from "./work";

const unset = { clause: "own limit", standard: "Laboratory", range: {} };

export const OPTIONAL_RULES = {
  "ion-ratio-window": {
    ...unset,
    title: "Area of the first ion over the second",
    unit: "",
    needs: 'both ions, or the column "ion ratio", in peaks',
  },
  "relative-retention": {
    ...unset,
    title: "Retention time over that of its standard",
    unit: "",
    needs: 'an internal standard, and the column "rt (min)" in peaks',
  },
  "factor-rsd": {
    ...unset,
    title: "RSD of the response factors, where their mean is used",
    unit: "%",
    needs: "two or more calibration injections",
  },
  "spiked-recovery": {
    ...unset,
    title: "Recovery from a spiked sample",
    unit: "%",
    needs: 'an injection of the type "spiked" in the same series, with the amount added in its solution',
  },
} satisfies Record<string, Rule>;

export function hasLimit({ judge, isGeneral }: Work, rule: string, compound: string): boolean {
  const { min, max } = isGeneral ? judge.rule(rule, compound).range : {};
  return min !== undefined || max !== undefined;
}

/** Whether a compound has a limit of its own under a rule. */
export const hasOwnLimit = ({ judge, isGeneral }: Work, rule: string, compound: string): boolean =>
  isGeneral && !!judge.rule(rule).bySubject?.has(compound);

type Observed = Pick<Observation, "observed" | "status" | "message">;

/** The two ions that the method names; or else the quantifier and its qualifier, or the lighter and the heavier of two. */
function ionPair(rows: readonly Peak[], ions: readonly number[] = []): (Peak | undefined)[] {
  if (ions.length > 1 && rows.every(({ mz }) => mz != null)) {
    const near = (ion: number): Peak[] => rows.filter(({ mz }) => Math.abs(mz! - ion) < 0.5);
    return ions.slice(0, 2).map((ion) => highest(near(ion), ({ mz }) => -Math.abs(mz! - ion)));
  }
  const rank = ({ ion }: Peak): number => Number(ion === "qualifier");
  return rows.length === 2 ? rows.toSorted((a, b) => rank(a) - rank(b) || (a.mz ?? 0) - (b.mz ?? 0)) : [];
}

function ionRatioOf({ described }: Work, { peaks }: Analysis, compound: string): Observed {
  const rows = peaks.get(compound) ?? [];
  const [first, second] = ionPair(rows, described?.get(compound)?.ions);
  const stated = statedIonRatio(rows);
  if (stated) return { observed: !first && second ? 1 / stated : stated };
  if (!first || !second) return { observed: undefined };
  return {
    observed: isFound(second) ? (first.area ?? 0) / second.area! : 0,
    ...(!isFound(second) && { message: "The second ion has no peak." }),
  };
}

function relativeRetention(
  { described }: Work,
  analysis: Analysis,
  compound: string,
  standard: string | undefined,
): Observed {
  const anchor = described?.get(compound)?.retentionReference ?? standard ?? "";
  const [own, ofStandard] = [retentionTime(analysis, compound), retentionTime(analysis, anchor)];
  return { observed: own && ofStandard && own / ofStandard };
}

const WINDOWS = [
  { rule: "ion-ratio-window", criterion: "ion ratio", observe: ionRatioOf },
  { rule: "relative-retention", criterion: "retention time", observe: relativeRetention },
];

/** Records the checks of a peak against fixed windows, and returns the criteria that it fails. */
export function checkWindows(work: Work, analysis: Analysis, compound: string, standard: string | undefined): string[] {
  // The last standard has nothing to be relative to.
  const isLast = work.roles.has(compound) && !standard && !work.described?.get(compound)?.retentionReference;
  const applies = (rule: string): boolean =>
    hasLimit(work, rule, compound) && !(isLast && rule === "relative-retention");
  return WINDOWS.filter(({ rule }) => applies(rule)).flatMap(({ rule, criterion, observe }) => {
    const status = work.judge.check(rule, {
      ...at(analysis, compound),
      ...observe(work, analysis, compound, standard),
    });
    return status === "fail" ? criterion : [];
  });
}

/** The windows in the calibration, and the spread of its factors. */
export function checkCalibrationLimits(work: Work): void {
  const curves = work.curves.listed();
  const references = new Map(curves.map(({ signal, reference }) => [signal.compound, reference?.compound]));
  const isMean = (compound: string): boolean => !!work.described?.get(compound)?.members;
  for (const { rule, observe } of WINDOWS) {
    const applies = (compound: string): boolean =>
      hasLimit(work, rule, compound) && !isMean(compound) && (rule === "ion-ratio-window" || references.has(compound));
    if (![...work.batch.compounds].some(applies)) continue;
    identifyInStandards(
      work,
      () => rule,
      (analysis, compound) =>
        analysis.type !== "check" && applies(compound)
          ? observe(work, analysis, compound, references.get(compound))
          : undefined,
    );
  }
  for (const { calibration, fitted } of curves) {
    if (fitted.line || !hasLimit(work, "factor-rsd", fitted.compound)) continue;
    const advice = 'Calibrate again, or use a curve with the setting "model".';
    work.judge.check("factor-rsd", {
      ...work.curves.place(calibration, fitted.compound),
      observed: fitted.rsd,
      advice,
    });
  }
}
