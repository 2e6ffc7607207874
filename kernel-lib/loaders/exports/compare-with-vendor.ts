import { InputError } from "../../input-error";
import type { Batch } from "../../quantification/batch";
import type { Evaluation, Verdict } from "../../quantification/evaluation";

export interface VendorComparison {
  sample: string;
  analyte: string;
  /** Tracebook's result, in `unit`. */
  result: number;
  unit: string;
  /** The vendor software's concentration, in whatever unit its method uses. */
  vendor: number;
  /** The vendor's over Tracebook's: 1 where they agree, a round number where a unit or a factor differs. */
  ratio: number;
  /** That of Tracebook's result. */
  status: Verdict;
}

/**
 * Each quantified result beside the concentration that the vendor's software wrote into the batch's export.
 * Where a sample has several injections, the vendor's figure is that of the one which supplied the result.
 * @example compareWithVendor(evaluate(batch, "isotope-dilution"), batch)
 */
export function compareWithVendor(
  evaluation: Evaluation,
  batch: Pick<Batch, "injections" | "peaks">,
): VendorComparison[] {
  if (![evaluation?.results, batch?.injections, batch?.peaks].every(Array.isArray)) {
    const problem = "compareWithVendor needs an evaluation, and then the batch that it was made from.";
    throw new InputError({ problem, remedy: "Call it as compareWithVendor(evaluation, batch)." });
  }
  const injectionOf = new Map<string, string | undefined>();
  for (const { injection, sample = injection } of batch.injections) {
    injectionOf.set(sample, injectionOf.has(sample) ? undefined : injection);
  }
  const withVendor = batch.peaks.filter(({ vendorConcentration }) => vendorConcentration !== undefined);
  const vendors = new Map(
    withVendor.reverse().map((peak) => [`${peak.injection}\n${peak.compound}`, peak.vendorConcentration]),
  );

  return evaluation.results.flatMap(({ sample, analyte, state, value, unit, status, injection }) => {
    const vendor = vendors.get(`${injection ?? injectionOf.get(sample)}\n${analyte}`);
    if (state !== "quantified" || !value || vendor === undefined) return [];
    return [{ sample, analyte, result: value, unit, vendor, ratio: vendor / value, status }];
  });
}
