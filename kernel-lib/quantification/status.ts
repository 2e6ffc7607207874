/** Gives every result and TEQ the worst status of the checks that bear on it, and the way to those checks. */
import { compoundsIn } from "../chemistry/find-compound";
import { type TefSet, tefSet } from "../chemistry/tef";
import { distinct, groupBy, kept, picked, remembered } from "../collections";
import type { Check, Evaluation, Repeat, Result, Teq } from "./evaluation";
import { type Group, type Ledger, problemsIn, worstOf } from "./evidence";
import { type Basis, type Finding, withParts } from "./finding";
import { mergeNotEvaluated } from "./judge";
import type { Findings } from "./method";
import type { Choice } from "./sequence/repeats";
import type { Sequence } from "./sequence/sequence";
import { teq } from "./teq";
import type { TeqOptions } from "./teq-terms";
import { type Verdict, worseOf } from "./verdict";

/** Follows results, sums and TEQs to their checks. */
export interface Tracer {
  /** A sum's parts are looked up among `siblings`, the results of its sample. */
  groupsOf(finding: Finding, siblings: readonly Finding[]): Group[];
  statusOf(what: readonly Finding[] | Teq): Verdict;
  teq(results: readonly Finding[], options: TeqOptions): Teq[];
  partsOf(sum: Teq): readonly Finding[] | undefined;
  /** What one unit of a part adds to a TEQ. */
  factorOf(sum: Teq, part: Finding): number;
}

/** What has no number is no pass, whatever its checks say. */
function statusWith(problems: readonly Check[], findings: readonly Finding[]): Verdict {
  const worst = worstOf(problems);
  return findings.some(({ state }) => state === "not-evaluated") ? worseOf(worst, "warning") : worst;
}

export function createTracer(ledger: Ledger, sequence: Sequence | undefined): Tracer {
  const parts = new Map<Teq, readonly Finding[]>();
  const schemes = new Map<string, TefSet["factors"]>();
  const groupsOf: Tracer["groupsOf"] = (finding, siblings) =>
    finding.parts
      ? distinct(([] as Group[]).concat(...withParts(finding, siblings).map((leaf) => ledger.groupsOf(leaf, sequence))))
      : ledger.groupsOf(finding, sequence);
  return {
    groupsOf,
    statusOf(what) {
      const findings = "lower" in what ? (parts.get(what) ?? []) : what;
      return statusWith(problemsIn(findings.flatMap((finding) => groupsOf(finding, findings))), findings);
    },
    teq(results, options) {
      const { factors } = tefSet(options.scheme ?? "who-2005");
      const groupOf = remembered((analyte: string) => {
        const toxic = compoundsIn(analyte).find(({ name }) => name in factors);
        return toxic && (toxic.family === "pcb" ? "dl-pcb" : "pcdd-f");
      });
      const bySample = groupBy(
        results.filter(({ analyte }) => groupOf(analyte)),
        ({ sample }) => sample,
      );
      const sums = teq(results, options);
      for (const sum of sums) {
        schemes.set(sum.scheme, factors);
        const own = bySample.get(sum.sample) ?? [];
        parts.set(sum, sum.group === "total" ? own : own.filter(({ analyte }) => groupOf(analyte) === sum.group));
      }
      return sums;
    },
    partsOf: (sum) => parts.get(sum),
    factorOf: ({ scheme }, { analyte }) =>
      Math.max(...compoundsIn(analyte).map(({ name }) => schemes.get(scheme)![name] ?? 0)),
  };
}

export interface Judged {
  findings: Findings;
  checks: readonly Check[];
  choices: readonly Choice[];
  ledger: Ledger;
  tracer: Tracer;
  sequence?: Sequence;
  report(finding: Finding): string;
}

/**
 * The checks and recoveries that concern nothing but measurements that a repeat has replaced: all of an injection that
 * supplies no result, and of any other those of the replaced peaks and their standards.
 */
function superseded(
  { choices, ledger, findings }: Judged,
  groups: Iterable<Group[]>,
): { checks: Set<Check>; standards: Set<string> } {
  const bases = choices.length > 0 ? picked(findings.results, ({ basis }) => basis) : [];
  const supplying = new Set(bases.map(({ analysis }) => analysis));
  const unused = choices.flatMap(({ findings: all, used }) =>
    all
      .filter((finding) => finding !== used)
      .map(({ basis }) => {
        const standards = supplying.has(basis!.analysis)
          ? [...basis!.standards, ...used.basis!.standards]
          : [...basis!.analysis.peaks.keys()];
        return { ...basis!, standards };
      }),
  );
  const keysOf = ({ analysis, standards }: Basis): string[] =>
    standards.map((name) => `${analysis.injection}\n${name}`);
  const checks = new Set(unused.flatMap((basis) => ledger.ownGroups(basis).flat()));
  const standards = new Set(unused.flatMap(keysOf));
  if (unused.length === 0) return { checks, standards };
  for (const group of new Set([...groups].flat())) for (const check of group) checks.delete(check);
  for (const key of bases.flatMap(keysOf)) standards.delete(key);
  return { checks, standards };
}

function repeatsOf({ choices, tracer, report }: Judged, results: readonly Result[]): Repeat[] {
  const final = new Map(
    choices.length > 0 ? results.map((result) => [`${result.sample}\n${result.analyte}`, result]) : [],
  );
  return choices.flatMap(({ findings, aboveRange, used, reason }) =>
    findings.map((finding): Repeat => {
      const { sample, analyte, basis } = finding;
      const problems = problemsIn(tracer.groupsOf(finding, []));
      const own = { ...finding, reported: report(finding), status: statusWith(problems, [finding]) };
      const { state, value, limit, unit, reported, status } =
        (finding === used && final.get(`${sample}\n${analyte}`)) || own;
      const missed = distinct(problems.filter((check) => check.status !== "not-evaluated").map(({ rule }) => rule));
      const faults = [
        aboveRange.includes(finding) && "Above the calibrated range.",
        missed.length > 0 && `Missed: ${missed.join(", ")}.`,
      ];
      const whyNot = (state === "not-evaluated" ? (finding.remarks ?? []) : faults.filter(Boolean)).join(" ");
      const figures = { state, value, limit, unit, reported, status };
      return {
        sample,
        analyte,
        injection: basis!.analysis.injection,
        ...figures,
        used: finding === used,
        reason: finding === used ? reason : whyNot,
      };
    }),
  );
}

/** Which injection and calibration a result comes from. */
function originOf(leaves: readonly Finding[], sequence: Sequence | undefined): Partial<Result> {
  const calibrations = distinct(
    picked(
      leaves,
      ({ basis }) => basis && sequence?.serviceOf(basis.analysis).calibrationOf(basis.calibrated ?? basis.compounds[0]),
    ),
  );
  const [injection, dates] = [leaves[0].basis?.analysis.injection, distinct(picked(calibrations, ({ date }) => date))];
  return {
    ...(injection !== undefined && { injection }),
    ...(calibrations.length > 0 && { calibration: calibrations.map(({ name }) => name).join("; ") }),
    ...(dates.length > 0 && { calibrationDate: dates.join("; ") }),
  };
}

export function withStatus(
  judged: Judged,
): Pick<Evaluation, "results" | "teq" | "checks" | "evidence" | "repeats" | "recoveries"> {
  const { findings, tracer, sequence, report } = judged;
  const bySample = groupBy(findings.results, ({ sample }) => sample);
  const groups = new Map(
    findings.results.map((finding) => [finding, tracer.groupsOf(finding, bySample.get(finding.sample)!)]),
  );
  const replaced = superseded(judged, groups.values());
  const merged = new Map<Check, Check>();
  const checks = mergeNotEvaluated(
    judged.checks.filter((check) => !replaced.checks.has(check)),
    merged,
  );
  const places = new Map<Check, number>();
  checks.forEach((check, place) => places.set(check, place));
  for (const [check, line] of merged) places.set(check, places.get(line)!);
  const placesOf = (some: readonly Check[]): number[] => distinct(some.map((check) => places.get(check)!));

  const evidence: number[][] = [];
  const groupPlaces = new Map<Group, number>();
  const problemsOf = new Map<Finding, Check[]>();
  const results = findings.results.map((finding): Result => {
    const { sample, analyte, state, value, limit, unit, basis, parts, ...rest } = finding;
    const leaves = basis || parts ? withParts(finding, bySample.get(sample)!) : [finding];
    const problems = problemsIn(groups.get(finding)!);
    problemsOf.set(finding, problems);
    return {
      ...{
        sample,
        analyte,
        state,
        value,
        limit,
        unit,
        reported: report(finding),
        status: statusWith(problems, [finding]),
      },
      ...rest,
      ...originOf(leaves, sequence),
      ...(problems.length > 0 && { problems: placesOf(problems) }),
      evidence: groups.get(finding)!.map((group) => kept(groupPlaces, group, () => evidence.push(placesOf(group)) - 1)),
    };
  });

  const sums = (findings.teq ?? []).map((sum): Teq => {
    const parts = tracer.partsOf(sum) ?? bySample.get(sum.sample) ?? [];
    const problems = problemsIn(picked(parts, (part) => problemsOf.get(part)));
    // A sum that lacks congeners is too low.
    const status = worseOf(statusWith(problems, parts), sum.missing.length > 0 ? "warning" : "pass");
    return { ...sum, status, ...(problems.length > 0 && { problems: placesOf(problems) }) };
  });
  const recoveries = (findings.recoveries ?? []).filter(
    ({ injection, standard }) => !replaced.standards.has(`${injection}\n${standard}`),
  );
  return { results, teq: sums, recoveries, checks, evidence, repeats: repeatsOf(judged, results) };
}

/**
 * The checks that bear on a result, the passed ones included: those of its own peaks, its standards, its calibration,
 * and the checks and blanks that serve it.
 * @example checksOf(evaluation, evaluation.results[0])
 */
export function checksOf({ checks, evidence }: Evaluation, result: Result): Check[] {
  if (!Array.isArray(evidence) || !Array.isArray(result?.evidence)) {
    throw new RangeError("checksOf needs an evaluation, and then one of its results.");
  }
  const places = distinct(result.evidence.flatMap((group) => evidence[group])).sort((a, b) => a - b);
  return places.map((place) => checks[place]);
}
