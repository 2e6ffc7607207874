import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { dataset, loadBatch, loadStudy, saveCalibration } from "../../kernel-lib/loaders";
import { writeBatch } from "../../kernel-lib/loaders/batch/write-batch";
import { writeResults, writeTestReports, writeValidationReport } from "../../kernel-lib/presentation";
import { simulateTriazines } from "../../kernel-lib/simulation";
import { evaluate } from "../../kernel-lib/standards";
import { validationStudy } from "../../kernel-lib/validation";
import { verify } from "../../kernel-lib/verify";
import { temporaryFolder, tracebook } from "../support/command-line";
import { smallBatch } from "../support/small-batch";

function edit(path, from, to) {
  const text = readFileSync(path, "utf8");
  expect(text.replace(from, to)).not.toBe(text);
  writeFileSync(path, text.replace(from, to));
}
const found = ({ differences }) => differences.map(({ kind, subject, message }) => `${kind} ${subject}: ${message}`);
const having = (...patterns) => expect.arrayContaining(patterns.map((pattern) => expect.stringMatching(pattern)));

/** A batch and its results side by side. Sample A holds 50 pg, from an area of 300. */
function saved({ options = {}, read = {}, prepare = undefined } = {}) {
  const root = temporaryFolder();
  const [batch, out] = [join(root, "batch"), join(root, "out")];
  writeBatch(smallBatch(), batch);
  prepare?.(batch);
  const evaluation = evaluate(loadBatch(batch, read), "isotope-dilution", options);
  writeResults(evaluation, out);
  writeTestReports(evaluation, join(out, "test-reports"), { issued: "2026-03-09" });
  return { root, batch, out };
}

describe("a saved evaluation", () => {
  it.each([
    ["stack-gas-faulty", "en-1948-3"],
    ["pah-water-faulty", "iso-28540"],
    ["sccp-water", "iso-12010"],
  ])("of %s passes untouched", (name, method) => {
    const out = temporaryFolder();
    writeResults(evaluate(loadBatch(dataset(name)), method, { uncertainty: 30 }), out);
    expect(verify(out, { inputs: dataset(name) })).toMatchObject({
      outcome: "verified",
      differences: [],
      simulated: true,
    });
  });

  it("names a changed area, with the result that follows from it", () => {
    const { batch, out } = saved();
    expect(verify(out).outcome).toBe("verified");
    edit(join(batch, "peaks.csv"), ",300", ",330");
    expect(found(verify(out))).toEqual(
      having(
        /^input peaks.csv: The file was changed/,
        /^result Result A, 2,3,7,8-TCDD: value: 50 saved, 55 recalculated.*300 saved, 330 recalculated/,
      ),
    );
    expect(found(verify(out)).join()).not.toContain("Result B");
  });

  it("compares a test report that was renamed", () => {
    const { out } = saved();
    const sent = join(out, "test-reports/sent.html");
    renameSync(join(out, "test-reports/Test report A.html"), sent);
    expect(verify(out).outcome).toBe("verified");
    edit(sent, ">50.0<", ">5.0<");
    expect(found(verify(out))).toEqual([expect.stringMatching(/^file test-reports.sent.html: It says .*5\.0/)]);
  });

  it("names a changed statement of conformity in another version's record", () => {
    const { out } = saved({ options: { legalLimits: [{ analyte: "2,3,7,8-TCDD", max: 60, source: "A permit" }] } });
    edit(join(out, "evaluation.json"), /"Tracebook \d[^"]*"/, '"Tracebook 0.0.1"');
    edit(join(out, "evaluation.json"), '"does-not-conform"', '"conforms"');
    expect(found(verify(out))).toEqual(having(/^result Conformity B.*outcome/));
  });

  it("names a changed area of a calibration", () => {
    const { batch, out } = saved();
    edit(join(batch, "peaks.csv"), ",220", ",240");
    expect(found(verify(out))).toEqual(having(/Calibration 2,3,7,8-TCDD.*of C1: 0.22 saved, 0.24 recalculated/));
  });

  it.each([
    [
      "evaluation.json",
      '"value":50,',
      '"value":40,',
      /^result Result A, 2,3,7,8-TCDD: value: 40 saved, 50 recalculated/,
    ],
    ["evaluation.json", '"verdict": "pass"', '"verdict": "warning"', /^result verdict: "warning" saved/],
    [
      "evaluation.json",
      '"scheme":"i-tef"}}',
      '"scheme":"who-1998"}}',
      /Change to the method.*"i-tef" saved, "who-1998"/,
    ],
    ["evaluation.json", '"method": "isotope-dilution"', '"method": "general"', /^method title/],
    [
      "results.csv",
      "50.0",
      "40.0",
      /^file results.csv: Row 2 \(A, 2,3,7,8-TCDD\), column "reported" is "40.0", and in evaluation.json "50.0"/,
    ],
    ["results.csv", /B,sample.*\r\n/, "", /^file results.csv: It has 1 rows/],
    ["report.html", ">50.0<", ">40.0<", /^file report.html: It says .*40\.0.* gives .*50\.0/],
    ["test-reports/Test report A.html", ">50.0<", ">40.0<", /^file test-reports.Test report A.html: It says .*40\.0/],
    ["results.xlsx", /^PK/, "", /^file results.xlsx/],
  ])("names an edit of %s: %s", (file, from, to, message) => {
    const { out } = saved({ options: { settings: { scheme: "i-tef" } } });
    // The list of what was written must not be the only witness.
    for (const folder of [out, join(out, "test-reports")]) rmSync(join(folder, ".tracebook-written"));
    edit(join(out, file), from, to);
    expect(found(verify(out))).toEqual(having(message));
  });

  it("names a change to the method file, or to the record's copy of it", () => {
    const { root, batch, out } = saved();
    const [method, again] = [join(root, "method.yaml"), join(root, "again")];
    writeFileSync(method, "name: Ours\nextends: isotope-dilution\nuncertainty: 30\n");
    writeResults(evaluate(loadBatch(batch), method), again);
    expect([verify(again).outcome, verify(out).outcome]).toEqual(["verified", "verified"]);
    edit(method, "30", "20");
    expect(found(verify(again))).toEqual([
      expect.stringMatching(/^method method.yaml: .*was changed.*uncertainty: 30 in the record, 20 in the file/),
    ]);
    edit(method, "20", "30");
    edit(join(again, "evaluation.json"), '"uncertainty":30}', '"uncertainty":10}');
    expect(found(verify(again))).toEqual(having(/^method method.yaml: uncertainty: 10 in the record, 30 in the file/));
  });

  it("is not verified without its inputs, and is once they are named", () => {
    const { root, batch, out } = saved();
    renameSync(batch, join(root, "archive"));
    expect(verify(out)).toMatchObject({ outcome: "incomplete", gaps: [expect.stringMatching(/--inputs/)] });
    expect(verify(out, { inputs: join(root, "archive") }).outcome).toBe("verified");
    rmSync(join(root, "archive/amounts.csv"));
    expect(found(verify(out, { inputs: join(root, "archive") }))).toEqual(["input amounts.csv: The file is missing."]);
    expect(() => verify(root)).toThrow(/holds neither/);
  });

  it("replays the options of reading and the decisions, and notices a decision that was added", () => {
    const decide = (batch) => writeFileSync(join(batch, "decisions.csv"), "injection,action,reason\nB,exclude,spilt\n");
    const prepare = (batch) => [edit(join(batch, "peaks.csv"), "area", "Zahl"), decide(batch)];
    expect(verify(saved({ read: { columns: { area: "Zahl" } }, prepare }).out).outcome).toBe("verified");
    const { batch, out } = saved();
    decide(batch);
    expect(found(verify(out))).toEqual(
      having(/^input decisions.csv: .*was no input then/, /Result B.*does not give it/),
    );
  });

  it("finds an earlier calibration, and tables that were given one by one", () => {
    const { root, batch } = saved();
    const [later, out, calibration] = ["later", "second", "march.json"].map((name) => join(root, name));
    const { injections, amounts, peaks } = smallBatch();
    const isSample = ({ injection }) => !injection.startsWith("C");
    writeBatch({ injections: injections.filter(isSample), amounts, peaks: peaks.filter(isSample) }, later);
    saveCalibration(loadBatch(batch), calibration);
    for (const earlier of [batch, calibration]) {
      writeResults(evaluate(loadBatch(later, { calibration: earlier }), "isotope-dilution"), out);
      expect(verify(out)).toMatchObject({ outcome: "verified" });
    }
    edit(calibration, '"area": 220', '"area": 200');
    expect(found(verify(out))).toEqual(having(/^input march.json \(earlier calibration\)/));

    const tables = Object.fromEntries(
      ["injections", "amounts", "peaks"].map((name) => [name, join(batch, `${name}.csv`)]),
    );
    writeResults(evaluate(loadBatch(tables), "isotope-dilution"), out);
    expect(verify(out, { inputs: batch }).outcome).toBe("verified");
  });

  it("is verified by the command line, which remembers where the inputs were", () => {
    const cwd = temporaryFolder();
    mkdirSync(join(cwd, "a/data"), { recursive: true });
    writeBatch(smallBatch(), join(cwd, "a/data/batch"));
    tracebook(
      ["evaluate", "a/data/batch", "--method", "isotope-dilution", "--decimal", "point", "--out", "a/out/march"],
      { cwd },
    );
    cpSync(join(cwd, "a"), join(cwd, "b"), { recursive: true });
    edit(join(cwd, "b/data/batch/peaks.csv"), ",300", ",330");
    expect(tracebook(["verify", "a/out/march"], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^✓ Verified/),
    });
    // The intact original does not vouch for the copy.
    expect(tracebook(["verify", "b/out/march"], { cwd })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/✗ peaks.csv/),
    });
    rmSync(join(cwd, "a/data"), { recursive: true });
    const { status, stdout } = tracebook(["verify", "a/out/march", "--json"], { cwd });
    expect([status, JSON.parse(stdout).outcome]).toEqual([2, "incomplete"]);
  });

  it("reads the first version of that note", () => {
    const { root, batch, out } = saved();
    renameSync(batch, join(root, "archive"));
    cpSync(join(__dirname, "fixtures/whereabouts-1.json"), join(out, ".tracebook-inputs"));
    expect(verify(out).outcome).toBe("verified");
  });
});

describe("a folder of release 0.1.0", () => {
  function copy() {
    const root = temporaryFolder();
    cpSync(join(__dirname, "fixtures/release-0.1.0"), root, { recursive: true });
    return root;
  }

  it("passes, with a note on the limit that it rounded down", () => {
    const { outcome, notes } = verify(join(copy(), "results"));
    expect([outcome, notes]).toEqual(["verified", having(/"< 0.551" saved, "< 0.552" recalculated/)]);
  });

  it.each([
    [
      "results/evaluation.json",
      '"reported":"< 0.551"',
      '"reported":"< 0.455"',
      /^result Result Blank.*"< 0.455" saved/,
    ],
    ["results/evaluation.json", /("state":"quantified","value":)/, "$11", /^result Result Soil.*value/],
    ["results/evaluation.json", /"status":"pass"/, '"status":"fail"', /^result Verdict/],
    ["results/results.csv", "< 0.551", "< 0.455", /^file results.csv: Row \d \(Blank/],
    [
      "results/report.html",
      '"number">&lt; 0.551<',
      '"number">&lt; 0.455<',
      /^file report.html: It does not give .* in Blank as < 0.551/,
    ],
    ["batch/peaks.csv", /(Soil,"2,3,7,8-TCDD",)/, "$11", /^input peaks.csv/],
  ])("names an edit of %s: %s", (file, from, to, message) => {
    const root = copy();
    edit(join(root, file), from, to);
    expect(found(verify(join(root, "results")))).toEqual(having(message));
  });
});

describe("a saved study", () => {
  const FIXTURES = join(__dirname, "../validation/fixtures");
  function study() {
    const root = temporaryFolder();
    const [table, out] = [join(root, "study.csv"), join(root, "out")];
    cpSync(join(FIXTURES, "simulated-study.csv"), table);
    writeValidationReport(validationStudy(loadStudy(table, { decimal: "." }), { weighting: "1/x" }), out);
    return { table, out };
  }

  it("passes untouched, in either version", () => {
    expect(verify(study().out)).toMatchObject({ outcome: "verified" });
    expect(verify(join(FIXTURES, "study-version-1.json"))).toMatchObject({ outcome: "verified" });
  });

  it("finds no difference in one of a batch that was never saved, until its method file is edited", () => {
    const { batch } = simulateTriazines({ spikes: { days: 3, levels: [0.02, 0.1] } });
    const out = temporaryFolder();
    writeValidationReport(validationStudy(batch, { method: { extends: "general", unit: "µg/l" } }), out);
    expect(verify(out)).toMatchObject({ outcome: "incomplete", differences: [] });
    edit(join(out, "validated-method.yaml"), "µg/l", "mg/l");
    expect(found(verify(out))).toEqual([expect.stringMatching(/^file validated-method.yaml/)]);
  });

  it("names a changed row, figure or report", () => {
    const { table, out } = study();
    edit(table, /(spiked.*\.)/, "$11");
    edit(join(out, "validation-report.html"), "</h1>", " (final)</h1>");
    expect(found(verify(out))).toEqual(
      having(/^input study.csv/, /^result Data of .*row \d+/, /^file validation-report.html/),
    );
    const other = study();
    edit(join(other.out, "validation-study.json"), '"expanded":', '"expanded":1');
    rmSync(other.table);
    expect(found(verify(other.out))).toEqual(having(/^result .*uncertainty > expanded/));
  });
});
