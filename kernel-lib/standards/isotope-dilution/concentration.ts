/** From the amount in a sample to its concentration. */
import { type Analysis, faultIn } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Equation } from "../../quantification/evaluation";
import type { Finding } from "../../quantification/method";

/** What results can refer to, with the column of `injections` and the unit that it is taken in. */
const BASES: Record<string, string> = { g: "mass", l: "volume", m3: "volume" };

export const PER_CHOICES = ["sample", ...Object.keys(BASES)];

export const CONCENTRATION: Equation = {
  title: "Concentration",
  source: "Amount over the size of the sample",
  symbol: "c",
  expression: "m / V",
  terms: { m: "amount in the sample", V: "mass or volume of the sample" },
};

export function perSampleSize(finding: Finding, analysis: Analysis, per: string): Finding {
  if (per === "sample") return finding;
  const [column, sizeUnit] = [BASES[per], per.replace("3", "³")];
  const size = numberDetail(analysis, column, sizeUnit, { min: 0, exclusive: true });
  if (size === undefined) {
    const remedy = `Enter it under "${column} (${per})"; for a blank, that of a usual sample.`;
    throw faultIn(analysis, "injections", `Results per ${sizeUnit} need its ${column}.`, remedy);
  }
  const unit = `${finding.unit || "amount"}/${sizeUnit}`;
  const field = finding.value === null ? "limit" : "value";
  const amount = finding[field];
  if (amount === null) return { ...finding, unit };
  const inputs = { m: { value: amount, unit: finding.unit }, V: { value: size, unit: sizeUnit } };
  const step = { equation: "concentration", inputs, value: amount / size, unit };
  return { ...finding, [field]: step.value, unit, calculation: [...finding.calculation, step] };
}
