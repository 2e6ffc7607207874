/** Clause 12: a critical pair with too high a valley between its peaks is reported as a sum. */
import type { Peak } from "../../quantification/batch";
import { type Finding, notEvaluated } from "../../quantification/finding";
import { isAboveLimit, type Measured } from "./analyte";
import { resultOf } from "./concentration";
import { mainPeak } from "./resolution";
import { CRITICAL_PAIRS, type Pair } from "./tables";
import type { Work } from "./work";

/** `valley` is a percentage of the smaller peak. Without both heights it stands in, and is never too low. */
function valleyOfTaller(peak: Peak | undefined, partner: Peak | undefined): number | undefined {
  if (peak?.valleyOfTaller != null) return peak.valleyOfTaller;
  if (peak?.valley == null) return undefined;
  if (!peak.height || !partner?.height) return peak.valley;
  return (peak.valley * Math.min(peak.height, partner.height)) / Math.max(peak.height, partner.height);
}

/** Where the split between the two is arbitrary, a part below the reporting limit counts as well. */
function sumOf(pair: Pair, parts: Measured[], peaks: Peak[]): Finding {
  const lead = parts.find(({ finding }) => isAboveLimit(finding))!;
  const remarks = [...new Set(parts.flatMap(({ finding }) => finding.remarks ?? []))];
  const terms = pair.map((name, index) => {
    const part = parts.find(({ finding }) => finding.analyte === name);
    if (!part) remarks.push(`${name} is not calibrated, and was given the response of ${lead.finding.analyte}.`);
    const { comparison } = lead.basis;
    const borrowed = { ...comparison, signal: { ...comparison.signal, value: peaks[index].area ?? 0 } };
    return resultOf(part?.basis ?? { ...lead.basis, comparison: borrowed });
  });
  const { unit } = lead.finding;
  const [first, second] = terms.map(({ value }) => ({ value: Math.max(0, value), unit }));
  const value = first.value + second.value;
  return {
    ...lead.finding,
    analyte: pair.join("/"),
    state: parts.some(({ finding }) => finding.state === "empc") ? "empc" : "quantified",
    value,
    sum: true,
    parts: parts.map(({ finding }) => finding.analyte),
    remarks: ["The two are not separated, and are reported as a sum (clause 12).", ...remarks],
    calculation: [
      ...terms.flatMap(({ steps }, index) => steps.map((step) => ({ ...step, note: pair[index] }))),
      { equation: "pair-sum", inputs: { rho_1: first, rho_2: second }, value, unit },
    ],
  };
}

/** The sum of a pair if it is unresolved. A peak that overlaps with something else keeps its result, with a remark. */
function checkPair({ judge }: Work, pair: Pair, parts: Measured[]): Finding | undefined {
  const { analysis } = parts[0].basis;
  const peaks = pair.map((name) =>
    mainPeak(parts.find(({ finding }) => finding.analyte === name)?.basis.analysis ?? analysis, name),
  );
  const valleys = [valleyOfTaller(peaks[0], peaks[1]), valleyOfTaller(peaks[1], peaks[0])];
  const known = valleys.filter((valley) => valley !== undefined);
  const { sample } = analysis;
  if (peaks[0] && peaks[1]) {
    // Each peak states its worst valley, so the one that they share is no higher than the lower of the two.
    const observed = known.length > 0 ? Math.min(...known) : undefined;
    const status = judge.check("valley", {
      sample,
      subject: pair.join("/"),
      of: pair,
      observed,
      advice: "Reported as a sum.",
    });
    if (status === "warning") return sumOf(pair, parts, peaks as Peak[]);
  }
  for (const { finding } of parts.filter((part) => isAboveLimit(part.finding))) {
    const observed = valleys[pair.indexOf(finding.analyte)];
    if (peaks[0] && peaks[1] && (observed === undefined || judge.allows("valley", observed))) continue;
    const advice =
      "The peak overlaps with a neighbour, such as triphenylene or benzo[j]fluoranthene, and may include it.";
    if (judge.check("valley", { sample, subject: finding.analyte, observed, advice }) === "warning") {
      finding.remarks = [...(finding.remarks ?? []), advice];
    }
  }
  return undefined;
}

/** The results of a sample, with each unresolved pair's sum in place of its members' values. */
export function withUnresolvedPairs(work: Work, findings: Finding[], measured: readonly Measured[]): Finding[] {
  let results = findings;
  for (const pair of CRITICAL_PAIRS) {
    const parts = measured.filter(({ finding }) => pair.includes(finding.analyte));
    const sum = parts.some(({ finding }) => isAboveLimit(finding)) && checkPair(work, pair, parts);
    if (!sum) continue;
    results = results.flatMap((finding) => {
      const index = parts.findIndex((part) => part.finding === finding);
      if (index < 0) return [finding];
      const member = {
        ...notEvaluated(parts[0].basis.analysis, finding.analyte, finding.unit, `Included in ${sum.analyte}.`),
        basis: finding.basis,
      };
      return index === parts.length - 1 ? [member, sum] : [member];
    });
  }
  return results;
}
