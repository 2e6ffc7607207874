/** A saturated peak gives the least that can be there, and so does every sum that holds it. */
import { groupBy } from "../collections";
import { type Finding, hasSaturatedPeak, withParts } from "./finding";
import type { Findings } from "./method";
import type { Tracer } from "./status";

const isSaturated = (finding: Finding): boolean => finding.state === "quantified" && hasSaturatedPeak(finding);

export function markSaturated({ results, teq = [] }: Findings, { partsOf }: Tracer): void {
  if (!results.some(isSaturated)) return;
  for (const own of groupBy(results, ({ sample }) => sample).values()) {
    for (const finding of own.filter((one) => one.state === "quantified" && withParts(one, own).some(isSaturated))) {
      const remark = `${finding.parts ? "A" : "The"} peak saturated the detector.`;
      Object.assign(finding, { lowerBound: true, remarks: [...(finding.remarks ?? []), remark] });
    }
  }
  for (const sum of teq) {
    const names = (partsOf(sum) ?? []).filter(isSaturated).map(({ analyte }) => analyte);
    if (names.length > 0)
      (sum.remarks ??= []).push(`all bounds too low: ${names.join(" and ")} saturated the detector`);
  }
}
