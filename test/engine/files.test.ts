import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compareWithVendor, dataset, loadBatch, saveCalibration, writeBatch } from "../../kernel-lib/loaders";
import { evaluate } from "../../kernel-lib/standards";
import { temporaryFolder, tracebook } from "../support/command-line";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";
import { exactBatch } from "./exact-batch";
import { before, expectSameResults, labOf, METHODS, quantity } from "./labs";

function copyOf(name, edits = {}) {
  const folder = join(temporaryFolder(), name);
  cpSync(dataset(name), folder, { recursive: true });
  for (const [file, edit] of Object.entries(edits))
    writeFileSync(join(folder, file), typeof edit === "string" ? edit : edit(readFileSync(join(folder, file), "utf8")));
  return folder;
}

describe("the headers of injections", () => {
  const renamed = (names) => ({
    "injections.csv": (text) =>
      Object.entries(names).reduce((all, [from, to]) => (expect(all).toContain(from), all.replace(from, to)), text),
  });

  it("may be O2, H2O and Temp", () => {
    const folder = copyOf(
      "stack-gas",
      renamed({ "oxygen (%)": "O2 (%)", "moisture (%)": "H2O (%)", "temperature (°C)": "Temp (°C)" }),
    );
    const evaluation = evaluate(loadBatch(folder), "en-1948-3");
    expectSameResults(evaluation, before("en-1948-3"));
    expect(evaluation.verdict).toBe("pass");
  });

  it("that Tracebook does not know are pointed out, until --column names them", () => {
    const folder = copyOf("pah-water", renamed({ ",dilution": ",Thinned by" }));
    const run = (...more) =>
      JSON.parse(tracebook(["evaluate", folder, "--method", "iso-28540", "--json", ...more]).stdout);
    expect(run().checks.filter(({ status }) => status !== "pass")).toMatchObject([
      { rule: "unread-column", subject: "thinned by" },
    ]);
    const mapped = run("--column", "dilution=Thinned by");
    expectSameResults(mapped, before("iso-28540"));
    expect(mapped.verdict).toBe("pass");
  });
});

describe("a table of decisions", () => {
  const withDecisions = (text) => () =>
    evaluate(loadBatch(copyOf("pah-water", { "decisions.csv": text })), "iso-28540");

  it("excludes an injection or a peak, and is on record with its hash", () => {
    const { exclusions, provenance } = withDecisions(
      "injection;compound;action;reason;by;date\nCalibration 3;;exclude;air;AB;3.3.2026\nTap;pyrene;Exclude;shoulder;;\n",
    )();
    expect(exclusions).toEqual([
      { injection: "Calibration 3", type: "calibration", reason: "air", by: "AB", date: "3.3.2026" },
      { injection: "Tap", type: "sample", compound: "Pyrene", reason: "shoulder" },
    ]);
    expect(provenance.sources.map(({ name }) => name)).toContain("decisions.csv");
  });

  it.each([
    ["injection,action,reason\nTapp,exclude,air\n", /decisions.csv.*no injection "Tapp"/s],
    ["injection,which,action,reason\nTap,Pyrene,exclude,air\n", /decisions.csv.*not understood.*"compound"/s],
    ["injection,action,reason\nTap,delete,air\n", /decisions.csv.*not an action.*exclude/s],
    ["injection,action,reason\nTap,exclude,\n", /decisions.csv.*reason/s],
    ["injection,compound,action,reason\nTap,Pirin,exclude,air\n", /no peak of "Pirin"/],
  ])("is refused where a row would do nothing, or something else: %j", (text, message) => {
    expect(withDecisions(text)).toThrow(message);
  });

  it("and the columns of a sequence come back from writeBatch", () => {
    const lab = labOf("iso-28540");
    lab.copy("Well", "Well again", { sample: "Well", details: { aliquot: quantity(100, "%"), series: "A" } });
    lab.state("Calibration 3", { exclude: "air" });
    lab.peaks("Tap", "Pyrene").forEach((peak) => (peak.exclude = "shoulder"));
    lab.peaks("Tap", "Chrysene")[0].saturated = true;
    lab.batch.decisions = [{ injection: "Well", action: "use", reason: "=1+1", by: "AB" }];
    const folder = temporaryFolder();
    writeBatch(lab.batch, folder);
    expect(() => writeBatch({ ...lab.batch, decisions: [] }, folder)).toThrow(/holds decisions/);
    const [written, read] = [lab.evaluate(), evaluate(loadBatch(folder), "iso-28540")];
    for (const part of ["exclusions", "repeats"]) expect(read[part]).toEqual(written[part]);
    expect(read.results.map(({ status }) => status)).toEqual(written.results.map(({ status }) => status));
  });
});

describe("a saved calibration", () => {
  function laterBatch(lab) {
    const folder = temporaryFolder();
    const injections = lab.batch.injections.filter(
      ({ type, details }) =>
        type !== "calibration" && !/independent/.test(details?.stock) && !/^(linearity|clean)/.test(details?.test),
    );
    writeBatch({ ...lab.batch, injections, peaks: lab.peaks(injections.map(({ injection }) => injection)) }, folder);
    return folder;
  }

  it.each(METHODS)("gives a batch without standards the same results under %s", (method) => {
    const lab = labOf(method);
    const calibration = saveCalibration(lab.batch, join(temporaryFolder(), "march.json"));
    const evaluation = labOf(method, loadBatch(laterBatch(lab), { calibration })).evaluate();
    expectSameResults(evaluation, before(method));
    expect(evaluation.verdict).toBe("pass");
  });

  it("of format version 1 opens, and keeps its model unless another is chosen", () => {
    const batch = loadBatch(laterBatch(labOf("general", exactBatch())), {
      calibration: join(__dirname, "fixtures/calibration-version-1.json"),
    });
    const { results, calibrations } = evaluate(batch, "general");
    expect(results.find(({ sample }) => sample === "S1")).toMatchObject({
      reported: "8.00",
      unit: "ng/l",
      calibrationDate: "2026-03-02",
    });
    expect(calibrations[0]).toMatchObject({ model: "quadratic", weighting: "1/x2" });
    expect(evaluate(batch, "general", { settings: { model: "origin" } }).calibrations[0]).toMatchObject({
      model: "origin",
      weighting: "1/x",
    });
  });
});

describeWithReferenceData("a real export", () => {
  it("of MassHunter agrees with the vendor as closely as its printed ratios allow", () => {
    const batch = loadBatch(referenceFile("exports/masshunter-calibration.csv"));
    const evaluation = evaluate(batch, "general", { settings: { model: "quadratic", weighting: "1/x2" } });
    const deviations = compareWithVendor(evaluation, batch).map(({ ratio }) => Math.abs(ratio - 1));
    // Response ratios have two decimals, and so the smallest, 0.96, is 0.52 % uncertain, and the level beside it, 1.28, 0.39 %.
    expect(deviations.length).toBeGreaterThanOrEqual(41);
    expect(Math.max(...deviations)).toBeLessThan(0.0052 + 0.0039);
    expect(deviations.filter((deviation) => deviation > 0.004)).toHaveLength(1);
  });

  it("of TargetLynx has its points excluded where the vendor flags them", () => {
    const xml = readFileSync(referenceFile("exports/targetlynx-pcb-batch.xml"), "latin1");
    const file = join(temporaryFolder(), "flagged.xml");
    const flagged = xml.replace(/(<SAMPLE [^>]*? type="Analyte".*?<PEAK [^>]*? pkflags=")[^"]*/s, "$1bbX");
    writeFileSync(file, flagged, "latin1");
    expect(evaluate(loadBatch(file), "isotope-dilution").exclusions).toMatchObject([
      { reason: "excluded in the instrument's software" },
    ]);
  });
});
