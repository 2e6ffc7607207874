/** Opens what earlier releases saved. */
import { distinct, groupBy } from "../collections";
import type { Evaluation } from "./evaluation";
import { createLedger, problemsIn, worstOf } from "./evidence";
import { worseOf } from "./verdict";

/**
 * Version 1 has no statuses, and does not say what serves what. So a result takes the worst of the checks of its own
 * sample, of the batch, and of every check and blank, as far as they concern its compound, its standard or everything.
 * A sum takes the worst of its sample. Nothing that was saved is changed.
 */
export function fromVersion1(saved: Evaluation): Evaluation {
  const { checks, results } = saved;
  const named = new Set([...results.flatMap(({ analyte, reference }) => [analyte, reference])]);
  const isSampling = new Set(
    saved.recoveries.filter(({ role }) => role === "sampling").map(({ standard }) => standard),
  );
  const samples = new Set(
    results.filter(({ type }) => type === "sample" || type === "spiked").map(({ sample }) => sample),
  );
  const ledger = createLedger((subject) => named.has(subject));
  for (const check of checks.filter(({ rule }) => !/^(emission-limit|drinking-water-)/.test(rule))) {
    const subject = isSampling.has(check.subject) ? "all" : check.subject;
    ledger.record(check, {
      sample: samples.has(check.sample!) ? check.sample : null,
      subject,
      ...(subject.includes("/") && { of: [subject, ...subject.split("/")] }),
    });
  }

  const places = new Map(checks.map((check, place) => [check, place]));
  const groups = new Map(results.map((result) => [result, ledger.groupsOf(result)]));
  const bySample = groupBy(results, ({ sample }) => sample);
  const ofSample = (sample: string): ReturnType<typeof ledger.groupsOf> =>
    distinct((bySample.get(sample) ?? []).flatMap((result) => groups.get(result)!));
  const all = distinct([...groups.values()].flat());
  const groupPlaces = new Map(all.map((group, place) => [group, place]));
  const judged = (own: typeof all, isIncomplete: boolean): Pick<Evaluation["results"][0], "status" | "problems"> => {
    const problems = problemsIn(own);
    const status = worseOf(worstOf(problems), isIncomplete ? "warning" : "pass");
    return { status, ...(problems.length > 0 && { problems: problems.map((check) => places.get(check)!) }) };
  };
  return {
    ...saved,
    formatVersion: 2,
    savedAsVersion: 1,
    results: results.map((result) => {
      const own = result.sum ? ofSample(result.sample) : groups.get(result)!;
      return {
        ...result,
        ...judged(own, result.state === "not-evaluated"),
        evidence: own.map((group) => groupPlaces.get(group)!),
      };
    }),
    teq: saved.teq.map((sum) => ({ ...sum, ...judged(ofSample(sum.sample), sum.missing.length > 0) })),
    evidence: all.map((group) => group.map((check) => places.get(check)!)),
    conformity: [],
    sequence: [],
    exclusions: [],
    repeats: [],
  };
}
