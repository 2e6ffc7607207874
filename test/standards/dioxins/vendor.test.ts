import { expect, it } from "vitest";
import { compoundName } from "../../../kernel-lib/chemistry";
import { loadBatch } from "../../../kernel-lib/loaders";
import { evaluate } from "../../../kernel-lib/standards";
import { describeWithReferenceData, referenceFile } from "../../support/reference-data";

describeWithReferenceData("a real PCB batch from TargetLynx under ISO 16000-14", () => {
  it("gives the vendor's amounts when it is measured as the vendor did, by the quantifier's area", () => {
    const batch = loadBatch(referenceFile("exports/targetlynx-pcb-batch.xml"));
    const amounts = batch.amounts.map((row) => ({ ...row, unit: "pg" }));
    const peaks = batch.peaks.filter(({ ion }) => ion !== "qualifier");
    const { results } = evaluate({ ...batch, amounts, peaks }, "iso-16000-14", { settings: { heightUpTo: 0 } });
    const found = results.filter(({ value, sum }) => value !== null && !sum);
    expect(found).toHaveLength(183);
    for (const { sample, analyte, value } of found) {
      const row = peaks.find(({ injection, compound }) => injection === sample && compoundName(compound) === analyte);
      expect(Math.abs(value / row.vendorConcentration - 1), `${analyte} in ${sample}`).toBeLessThan(1e-9);
    }
  });
});
