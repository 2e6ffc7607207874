import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compoundName } from "../../../kernel-lib/chemistry";
import { writeBatch } from "../../../kernel-lib/loaders/batch/write-batch";
import { temporaryFolder, tracebook } from "../../support/command-line";
import { describeWithReferenceData, referenceFile } from "../../support/reference-data";
import { peak, smallBatch } from "../../support/small-batch";

function evaluate(batch, ...words) {
  const cwd = temporaryFolder();
  writeBatch(batch, join(cwd, "batch"));
  return { cwd, ...tracebook(["evaluate", "batch", "--method", "isotope-dilution", ...words], { cwd }) };
}

it("prints the results and writes the report", () => {
  const { cwd, status, stdout } = evaluate(smallBatch(), "--out", "out");
  expect(status).toBe(0);
  expect(stdout).toMatch(/2,3,7,8-TCDD +pg +50\.0 +100/);
  expect(existsSync(join(cwd, "out/report.html"))).toBe(true);
});

it("ends with status 1 when a check fails, and still gives the other sample", () => {
  const batch = smallBatch();
  peak(batch, "A", "13C-2378-TCDD").area = 0;
  const { status, stdout } = evaluate(batch, "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ verdict: "fail", results: [{ value: null }, { value: 100 }] });
});

it("passes a laboratory's overrides on", () => {
  const words = [
    "--set",
    "scheme=i-tef",
    "--limit",
    "calibrated-range=1..120",
    "--reference",
    "2378-TCDD=13C-1234-TCDD",
  ];
  expect(JSON.parse(evaluate(smallBatch(), "--json", ...words).stdout).provenance.options).toEqual({
    settings: { scheme: "i-tef" },
    limits: { "calibrated-range": { min: 1, max: 120 } },
    references: { "2378-TCDD": "13C-1234-TCDD" },
  });
});

it.each([
  [["--method", "iso-9001"], "Use one of"],
  [["--limit", "calibrated-range=120"], "Write it like"],
  [["--set", "per=kg"], "Use one of"],
])("refuses %j with status 2", (words, message) => {
  expect(evaluate(smallBatch(), ...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

describeWithReferenceData("a real TargetLynx batch", () => {
  it("gives the vendor's concentrations and recoveries from areas and amounts alone", () => {
    const xml = readFileSync(referenceFile("exports/targetlynx-pcb-batch.xml"), "latin1");
    // In this copy every figure that the vendor calculated is 1.
    const blinded = join(temporaryFolder(), "blinded.xml");
    writeFileSync(blinded, xml.replace(/ (analconc|empc|response|percrecovery|cc)="[\d.]+"/g, ' $1="1"'), "latin1");
    const { results, recoveries } = JSON.parse(
      tracebook(["evaluate", blinded, "--method", "isotope-dilution", "--json"]).stdout,
    );

    const deviations = { natives: [], labels: [], absent: 0 };
    for (const [, sample, type, body] of xml.matchAll(
      /<SAMPLE [^>]*? name="(.*?)"[^>]*? type="(.*?)"(.*?)<\/SAMPLE>/gs,
    )) {
      if (type === "Standard") continue;
      const compounds = /<COMPOUND [^>]*? name="(.*?)"[^>]*><PEAK [^>]*? analconc="(.*?)"[^>]*? percrecovery="(.*?)"/g;
      for (const [, typed, amount, percent] of body.matchAll(compounds)) {
        const name = compoundName(typed);
        const result = results.find((row) => row.sample === sample && row.analyte === name);
        const recovery = recoveries.find((row) => row.sample === sample && row.standard === name);
        if (recovery) deviations.labels.push(recovery.found.value / amount - 1, recovery.percent / percent - 1);
        else if (result && amount) deviations.natives.push(result.value / amount - 1);
        else if (result?.state === "not-detected") deviations.absent++;
      }
    }
    // Ten injections, of 20 natives and 15 extraction standards each.
    expect([deviations.natives.length, deviations.absent, deviations.labels.length]).toEqual([183, 17, 2 * 150]);
    expect(Math.max(...[...deviations.natives, ...deviations.labels].map(Math.abs))).toBeLessThan(1e-8);
  });
});
