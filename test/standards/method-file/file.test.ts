import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { InputError } from "../../../kernel-lib/input-error";
import { dataset, loadBatch, loadRun, loadTargets } from "../../../kernel-lib/loaders";
import { writeMethod } from "../../../kernel-lib/presentation";
import { simulatePahWater } from "../../../kernel-lib/simulation";
import { evaluate, integrateRun, loadMethod, methodTargets } from "../../../kernel-lib/standards";
import { checkOf, fixture, resultOf, worked } from "./batches";

const folder = mkdtempSync(join(tmpdir(), "method-"));
afterAll(() => rmSync(folder, { recursive: true }));
function fileWith(text) {
  const path = join(folder, "method.yaml");
  writeFileSync(path, text);
  return path;
}

const { batch } = worked("quadratic");
const FILE = fixture("version-1.yaml");
const { content } = evaluate(batch, FILE).provenance.method;
const withCompounds = (compounds, more = {}) => ({
  ...content,
  compounds: { ...content.compounds, ...compounds },
  ...more,
});

describe("a faulty method file", () => {
  it.each([
    ["compunds: {}", 2, 'Did you mean "compounds"?'],
    ["compounds:\n  A:\n    reportinglimit: 1", 4, 'Did you mean "reportingLimit"?'],
    ["compounds:\n  A: { reportingLimit: -1 }", 3, "zero or more"],
    ["compounds:\n  A: { reportingLimit: 0,01 }", 3, "decimals with a point"],
    ["compounds:\n  A: { reportingLimit: .inf }", 3, "Infinity"],
    ["compounds:\n  A: { reference: 13C12-2,3,7,8-TCDD }", 3, "in quotes"],
    ["compounds:\n  A: { reference: a }", 3, "assigned to itself"],
    ["compounds:\n  A:\n    model: quadratik", 4, 'Did you mean "quadratic"?'],
    ["compounds:\n  A:\n    range: { min: 2, max: 1 }", 4, "down to"],
    ["compounds:\n  A:\n    from: 3", 4, "no clear place"],
    ["compounds:\n  A:", 3, "is empty"],
    ["compounds:\n  Pyrene: {}\n  pyrene: {}", 4, "listed twice"],
    ["compounds:\n  __proto__: { model: linear }", 3, "cannot be a name"],
    ["settings:\n  wieghting: 1/x", 3, 'Did you mean "weighting"?'],
    ["limits:\n  check-deviaton: { max: 1 }", 3, 'Did you mean "check-deviation"?'],
    ["limits:\n  recovery: { min: 200 }", 3, "down to 130"],
    ["limits:\n  recovery: { max: 20 % }", 3, "without a unit"],
    ["uncertainty:\n  - { level: 2, percent: 5 }\n  - { level: 1, percent: 9 }", 4, "rising"],
    ["legalLimits:\n  - { analyte: A, max: 1 }", 3, '"source" is missing'],
    ["decisionRule: guarded-acceptence", 2, '"guarded-acceptance"?'],
    ["sums:\n  S: [A, B]\n  T: [S, C]", 4, "a sum itself"],
    ["tefs:\n  Atrazine: 1", 3, "no congener"],
    ["unit: ppx", 2, "such as µg/l"],
    ["id: iso-28540", 2, "another method"],
    ["formatVersion: 2", 2, "Update Tracebook"],
    ["name: a\nname: b", 3, "twice"],
    ['name: !!js/function "function () {}"', 2, "no YAML tag"],
    ["name: a\n---\nname: b", 3, "second document"],
    ["name: a\n\tunit: g", 3, "not valid YAML"],
    ["compounds: &all\n  A: *all", 3, 'no key "A"'],
  ])("%j is refused at line %i", (text, line, words) => {
    const load = () => loadMethod(fileWith(`extends: general\n${text}\n`));
    expect(load).toThrow(InputError);
    expect(load).toThrow(`method.yaml, line ${line}: `);
    expect(load).toThrow(words);
  });

  it("names what cannot be extended, or is not there", () => {
    expect(() => loadMethod(fileWith("extends: iso-28504"))).toThrow(
      'line 1: There is no method "iso-28504". Did you mean "iso-28540"?',
    );
    expect(() => loadMethod(fileWith(""))).toThrow("The method is empty.");
    expect(() => loadMethod(join(folder, "none.yaml"))).toThrow("no such file");
    expect(() => loadMethod({ extends: "general", compounds: { A: { rt: "1" } } })).toThrow(
      "the method > compounds > A",
    );
    expect(() => loadMethod({ extends: "iso-28540", compounds: { A: { role: "recovery" } } })).toThrow("not possible");
  });

  it("never gives anything but a method or an InputError", () => {
    const text = readFileSync("notebooks/templates/method.yaml", "utf8");
    const junk = fc.constantFrom(..."{}[]:,&*!#-'\"\n 0x".split(""), "~", "null");
    const edit = fc.property(fc.nat(text.length), fc.nat(12), junk, (at, cut, put) => {
      try {
        expect(loadMethod(fileWith(text.slice(0, at) + put + text.slice(at + cut))).rules).toBeDefined();
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(edit, { seed: 1, numRuns: 100 });
  });
});

describe("a method of the laboratory's own", () => {
  it("enters the record whole, and gives the same again from there", () => {
    const options = { settings: { weighting: "1/x" } };
    const { provenance, ...first } = evaluate(batch, FILE, options);
    const sha256 = createHash("sha256").update(readFileSync(FILE)).digest("hex");
    expect(provenance).toMatchObject({ method: { file: FILE, sha256 } });
    expect(provenance.options).toEqual(options);
    const saved = JSON.parse(JSON.stringify(provenance));
    expect({ ...evaluate(batch, saved.method.content, saved.options), provenance: 0 }).toEqual({
      ...first,
      provenance: 0,
    });
    expect(evaluate(batch, writeMethod(content, join(folder, "copy.yaml"))).provenance.method.content).toEqual(content);
  });

  it("departs from nothing, until an option overrides it", () => {
    const own = withCompounds({
      Simazine: { reference: "external", model: "origin", limits: { "check-deviation": { max: 40 } } },
    });
    expect(evaluate(batch, own).overrides).toEqual([]);
    const changed = evaluate(batch, own, { settings: { model: "linear" }, limits: { "check-deviation": { max: 5 } } });
    expect(changed.calibrations.map(({ model }) => model)).toEqual(["linear", "linear"]);
    expect(checkOf(changed, "check-deviation", "Check", "Simazine").limit).toBe("−5 to 5 %");
    const standards = changed.overrides.map(({ standard }) => standard);
    expect(standards).toEqual(["−15 to 15 %", "quadratic", "origin", "−40 to 40 %"]);
  });

  it("does not read its limits in another unit", () => {
    expect(() => evaluate(batch, FILE, { settings: { unit: "ng/l" } })).toThrow("are in µg/l, not in ng/l");
  });

  it("points out a compound that the batch lacks, and gives no sum without it", () => {
    const own = withCompounds({ Prometon: { reference: "Prometon-d3" } }, { sums: { All: ["Atrazine", "Prometon"] } });
    const evaluation = evaluate(batch, own);
    expect(evaluation.missing).toEqual(["Prometon"]);
    expect(checkOf(evaluation, "input", null, "method").status).toBe("warning");
    expect(resultOf(evaluation, "Well", "All").state).toBe("not-evaluated");
    expect(resultOf(evaluation, "Well", "Atrazine").value).toBe(
      resultOf(evaluate(batch, FILE), "Well", "Atrazine").value,
    );
  });

  it("gives no result where the batch lacks the standard", () => {
    const evaluation = evaluate(batch, withCompounds({ Atrazine: { reference: "Atrazine-d5" } }));
    expect(resultOf(evaluation, "Well", "Atrazine")).toMatchObject({ state: "not-evaluated", status: "fail" });
    expect(resultOf(evaluation, "Well", "Simazine").state).toBe("quantified");
  });

  it.each([
    [{ compounds: { Simazin: { model: "linear" } } }, "spell them alike"],
    [{ compounds: { Atrazine: {} }, otherCompounds: "warn" }, "does not cover Simazine"],
    [{ compounds: { Simazine: { warning: "Not validated." } } }, "Not validated."],
  ])("marks what it does not vouch for: %j", (change, words) => {
    const evaluation = evaluate(batch, { ...content, ...change });
    const said = (analyte) =>
      resultOf(evaluation, "Well", analyte)
        .problems.map((place) => evaluation.checks[place].message)
        .join();
    expect(said("Simazine")).toContain(words);
    expect(said("Atrazine")).not.toContain(words);
  });

  it("sums what is quantified, or else the limits, with the status of the parts", () => {
    const limited = (reportingLimit) => ({ reference: "external", reportingLimit });
    const evaluation = evaluate(batch, withCompounds({ Atrazine: limited(0.1), Simazine: limited(0.2) }));
    expect(resultOf(evaluation, "Well", "Triazines")).toMatchObject({ state: "below-loq", reported: "< 0.300" });
    expect(resultOf(evaluation, "River", "Triazines").value).toBe(resultOf(evaluation, "River", "Atrazine").value);
    const strict = withCompounds({ Simazine: { limits: { "check-deviation": { max: 0.001 } } } });
    const statuses = ["Atrazine", "Triazines"].map((name) => resultOf(evaluate(batch, strict), "Well", name).status);
    expect(statuses).toEqual(["warning", "fail"]);
  });

  it("takes its own TEFs", () => {
    const evaluation = evaluate(loadBatch(dataset("first-batch")), { extends: "general", tefs: { OCDD: 0.5 } });
    const { sample, value } = evaluation.results.find(
      (one) => one.analyte === "OCDD" && one.state === "quantified" && one.type === "sample",
    );
    expect(evaluation.teq.find((sum) => sum.sample === sample)).toMatchObject({
      scheme: "method file",
      lower: value / 2,
    });
  });

  it("gives the targets for raw data", () => {
    expect(methodTargets("notebooks/templates/method.yaml").slice(0, 2)).toEqual([
      { compound: "Atrazine", mz: [200, 215], rt: 12.4, reference: "Atrazine-d5" },
      { compound: "Simazine", mz: [201, 186], rt: 12.2 },
    ]);
    expect(() => methodTargets("general")).toThrow("gives no compound its ions");
  });
});

it("integrates a simulated run by the ions and times of a method", () => {
  const raw = dataset("pah-water-raw");
  const [target] = loadTargets(join(raw, "targets.csv")).filter(({ compound }) => compound === "Pyrene");
  const run = loadRun(join(raw, "raw/Calibration-6.cdf"));
  const { peaks } = integrateRun(run, { extends: "general", compounds: { Pyrene: { ions: [202], rt: target.rt } } });
  expect(peaks).toEqual(integrateRun(run, [{ compound: "Pyrene", mz: 202, rt: target.rt }]).peaks);
  expect(peaks[0].area).toBeGreaterThan(0);
});

describe("a method file that extends a standard", () => {
  const water = simulatePahWater().batch;
  const changes = {
    settings: { weighting: "1/x2" },
    limits: { "read-back": { max: 10 } },
    compounds: { Pyrene: { reportingLimit: 0.02 } },
  };

  it("is the standard with those options, each a departure", () => {
    const [byFile, byOptions] = [
      evaluate(water, { extends: "iso-28540", unit: "ug/L", ...changes }),
      evaluate(water, "iso-28540", changes),
    ];
    expect(byFile.overrides).toHaveLength(3);
    expect({ ...byFile, provenance: 0 }).toEqual({ ...byOptions, provenance: 0 });
  });

  it("records a changed severity, and refuses another unit", () => {
    const { overrides } = evaluate(water, { extends: "iso-28540", limits: { "carry-over": { severity: "fail" } } });
    expect(overrides).toEqual([{ kind: "limit", subject: "carry-over, if missed", standard: "warning", used: "fail" }]);
    expect(() => evaluate(water, { extends: "iso-28540", unit: "ng/l" })).toThrow("gives results in µg/l");
  });
});
