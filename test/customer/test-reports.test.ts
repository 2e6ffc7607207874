import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { loadBatch, loadResults, loadTable } from "../../kernel-lib/loaders";
import { writeBatch } from "../../kernel-lib/loaders/batch/write-batch";
import { loadEvaluation, writeResults, writeTestReports } from "../../kernel-lib/presentation";
import { faultsInReports } from "../../kernel-lib/presentation/customer/write-test-reports";
import { evaluate } from "../../kernel-lib/standards";
import { linesOfPage } from "../../kernel-lib/verify/pages";
import { labOf } from "../engine/labs";
import { temporaryFolder, tracebook } from "../support/command-line";
import { describeWithBrowser, openBrowser } from "../support/optional";
import { smallBatch } from "../support/small-batch";

const laboratory = { name: "Test laboratory", address: "Test street", signatory: "Head of testing" };
const ORDER = { "customer address": "Test road", sampled: "2026-02-20", received: "2026-02-21" };
const FIRST = ["Run 1", "Run 2", "Run 3"];
const SECOND = ["Run 4", "Run 5", "Run 6"];

function reportsOf(evaluation, options = {}) {
  const paths = writeTestReports(evaluation, temporaryFolder(), options);
  return Object.fromEntries(paths.map((path) => [basename(path), readFileSync(path, "utf8")]));
}
const textOf = (html) => linesOfPage(html).join("\n");

function twoCustomers() {
  const lab = labOf("en-1948-3");
  lab.state(FIRST, { ...ORDER, client: "Northworks", "report no": "N/1" });
  lab.state(SECOND, { ...ORDER, client: "Southworks", "report no": "S/1", site: "South stack" });
  return lab;
}

function small(first, second) {
  const batch = smallBatch();
  [batch.injections[2].details, batch.injections[3].details] = [first, second];
  return batch;
}

it("has what ISO/IEC 17025 asks for, and states conformity on a pass", () => {
  const evaluation = twoCustomers().evaluate({ laboratory, uncertainty: 30 });
  const text = textOf(reportsOf(evaluation, { issued: "2026-03-09" })["Test report N-1.html"]);
  for (const part of [
    ...Object.values(laboratory),
    ...["Simulated data", "Report number | N/1", "Customer | Northworks", "Date of issue | 2026-03-09"],
    ...["Date of sampling | 2026-02-20", "Date of receipt | 2026-02-21", "Date of analysis | 2026-03-03"],
    ...["0.1 ng/m³ | Directive 2010/75/EU, Annex VI, Part 3 | simple acceptance | ✓ conforms", "k = 2"],
    `OCDD | ${evaluation.result("OCDD").reported} | ✓ pass`,
    "Concentrations refer to dry gas",
  ])
    expect(text).toContain(part);
  expect(text).not.toMatch(/missing/i);
});

it("has its conformity and uncertainty in the batch's own record and tables too", () => {
  const [evaluation, folder] = [labOf("en-1948-3").evaluate({ uncertainty: 30 }), temporaryFolder()];
  const text = textOf(readFileSync(writeResults(evaluation, folder)[0], "utf8"));
  expect(text).toMatch(
    /Run 1 \| I-TEQ \| .* ± .* \| 0.1 ng.m³ \| Directive 2010.75.EU.* \| simple acceptance \| ✓ conforms/,
  );
  expect(text).toContain(`OCDD | ${evaluation.result("OCDD").reported}`);
  const isOurs = ({ sample, analyte }) => sample === "Run 1" && analyte === "OCDD";
  const { value } = evaluation.result("OCDD");
  expect(loadTable(join(folder, "results.csv")).find(isOurs)["expanded uncertainty"]).toBeCloseTo(0.3 * value, 10);
  expect(loadResults(join(folder, "results.csv")).results.find(isOurs)).toMatchObject({ value, status: "pass" });
});

it("names what is missing", () => {
  const text = textOf(reportsOf(evaluate(smallBatch(), "isotope-dilution"))["Test report A.html"]);
  expect(text).toMatch(
    /Missing: Laboratory; Customer; .*Report number; .*Date of receipt; Date of analysis; Measurement uncertainty\./,
  );
  expect(text).not.toMatch(/±|Simulated/);
});

it("shows nothing of another customer, whatever went wrong", () => {
  const lab = twoCustomers();
  lab.row("Control blank").sample = "North gate";
  lab.state([...FIRST, "Control blank"], { series: "north" });
  lab.state(SECOND, { series: "south" });
  delete lab.row("Run 5").details.oxygen;
  lab.empty(lab.peaks("Run 4", lab.standard));
  const evaluation = lab.evaluate();
  evaluation.statements.push("Run 4 was injected twice.");
  evaluation.result("OCDD").remarks = ["It follows Run 6."];
  const { "Test report N-1.html": north, "Test report S-1.html": south } = reportsOf(evaluation);
  expect(north).not.toMatch(/Run [456]|South|S\/1|stack-gas|\.csv/i);
  expect(south).not.toMatch(/Run [123]|North|N\/1|stack-gas|\.csv/i);
  expect(textOf(north)).toMatch(/Status \| Field blank North gate/);
  expect(textOf(north)).toMatch(/Concentrations of North gate refer to the mean volume/);
  expect(textOf(south)).toMatch(/No field blank is reported/);
  expect(textOf(south)).toMatch(/Concentrations of Run 5 refer to/);
  expect(textOf(south)).toMatch(/✗ fail[^]*A check failed|A check failed[^]*✗ fail/);
});

it("shows a field blank that serves two customers only to the one that it names", () => {
  const lab = twoCustomers();
  const shown = () => Object.values(reportsOf(lab.evaluate())).map((html) => html.includes("Control blank"));
  expect(shown()).toEqual([false, false]);
  expect(faultsInReports(lab.evaluate()).join()).toContain('leave out the field blank "Control blank"');
  lab.state("Control blank", { customer: "southworks" });
  expect(shown()).toEqual([false, true]);
  expect(faultsInReports(lab.evaluate()).join()).not.toContain("field blank");
});

it("states a customer's own permit to that customer alone", () => {
  const legalLimits = ["Permit of NORTHWORKS", "A law"].map((source) => ({ analyte: "TEQ", max: 0.08, source }));
  const [north, south] = Object.values(reportsOf(twoCustomers().evaluate({ legalLimits })));
  expect(north).toContain("Permit of NORTHWORKS");
  expect(south).not.toMatch(/northworks/i);
  expect(textOf(south)).toMatch(/A law[^]*limits that were set for others/);
});

it("joins two spellings of a customer, but not two addresses", () => {
  const [first, second] = [
    { customer: "Acme", order: "a", "customer address": "1 Road" },
    { customer: "ACME", order: "A" },
  ];
  const reports = (more) => reportsOf(evaluate(small(first, { ...second, ...more }), "isotope-dilution"));
  expect(textOf(reports({})["Test report a.html"])).toContain("Customer | Acme\n");
  expect(Object.keys(reports({ "customer address": "1, road" }))).toHaveLength(1);
  expect(() => reports({ "customer address": "2 Lane" })).toThrow(/address is not the same/);
});

it.each([
  ["2026-02-19", "Run 1: the date of receipt is before that of sampling."],
  ["2026-02-20", undefined],
  ["2026-03-03", undefined],
  ["2026-03-04", "Run 1: the date of analysis is before that of receipt."],
  ["19.02.2026", undefined],
])("holds a receipt on %s against sampling and analysis", (received, doubt) => {
  const lab = twoCustomers();
  lab.state("Run 1", { received });
  expect(/Run 1: the date.*/.exec(textOf(reportsOf(lab.evaluate())["Test report N-1.html"]))?.[0]).toBe(doubt);
});

it.each([
  [{ order: "7" }, { order: "7" }, {}, ["7"]],
  [{ order: "7" }, { order: "7" }, { per: "sample" }, ["A", "B"]],
  [{ order: "a", customer: "X" }, { order: "A", customer: "Y" }, {}, ["a", "A (2)"]],
  [{ customer: "X" }, { customer: "X" }, {}, ["A", "B"]],
  [{ order: "../../up" }, { order: "<b>" }, {}, ["up", "b-"]],
])("puts %j and %j, with %j, into %j", (first, second, options, names) => {
  const reports = reportsOf(evaluate(small(first, second), "isotope-dilution"), options);
  expect(Object.keys(reports)).toEqual(names.map((name) => `Test report ${name}.html`));
  expect(Object.values(reports).join("")).not.toContain("<b>");
});

it("refuses one report number for two customers, and a report that was edited", () => {
  const shared = small({ "report number": 1, customer: "X" }, { "report number": 1, customer: "Y" });
  expect(() => reportsOf(evaluate(shared, "isotope-dilution"))).toThrow(/not the same customer/);
  const [evaluation, folder] = [evaluate(small({}, {}), "isotope-dilution"), temporaryFolder()];
  appendFileSync(writeTestReports(evaluation, folder)[0], "signed");
  expect(() => writeTestReports(evaluation, folder)).toThrow(/would replace/);
});

it("reads the columns as typed, without a warning", () => {
  const folder = temporaryFolder();
  writeBatch(smallBatch(), folder);
  const rows = [
    "C1,calibration,low,,,",
    "C2,calibration,high,,,",
    "A,sample,spike,2026.10,4711,20260220",
    "B,sample,spike,2026.1,4711,20260220",
  ];
  writeFileSync(
    join(folder, "injections.csv"),
    ["injection,type,solution,Berichtsnummer,Kunde,Sampled on", ...rows].join("\n"),
  );
  const evaluation = evaluate(loadBatch(folder), "isotope-dilution");
  expect(evaluation.verdict).toBe("pass");
  expect(Object.keys(reportsOf(evaluation))).toEqual(["Test report 2026.10.html", "Test report 2026.1.html"]);
});

it("is made from an evaluation of the first version too", () => {
  const saved = loadEvaluation(join(__dirname, "../verify/fixtures/release-0.1.0/results/evaluation.json"));
  expect(textOf(reportsOf(saved)["Test report Soil.html"])).toContain(saved.results.at(-1).reported);
});

it("is written by the command line if the batch names orders, or on request", () => {
  const written = (batch, ...words) => {
    const cwd = temporaryFolder();
    writeBatch(batch, join(cwd, "batch"));
    const { status, stdout } = tracebook(
      ["evaluate", "batch", "--method", "isotope-dilution", "--out", "out", ...words],
      { cwd },
    );
    expect(status).toBe(0);
    const folder = join(cwd, "out/test-reports");
    return { stdout, files: existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".html")) : [] };
  };
  expect(written(small({ order: "X" }, { order: "X" }))).toEqual({
    files: ["Test report X.html"],
    stdout: expect.stringMatching(/not complete.*"received"/),
  });
  const inRunOrder = {
    ...smallBatch(),
    injections: smallBatch().injections.map((row, index) => ({ ...row, details: { order: index + 1 } })),
  };
  expect(written(inRunOrder).files).toEqual([]);
  expect(written(inRunOrder, "--test-reports").files).toEqual(["Test report A.html", "Test report B.html"]);
});

describeWithBrowser("on A4 paper", () => {
  it.each(["en-1948-3", "iso-16000-14"])("a sample of %s fits two pages", async (method) => {
    const legalLimits = [{ analyte: "TEQ", max: 500, source: "A permit" }];
    const [path] = writeTestReports(
      labOf(method).evaluate({ laboratory, uncertainty: 30, legalLimits }),
      temporaryFolder(),
    );
    const { page } = await openBrowser();
    await page.goto(pathToFileURL(path).href);
    expect((await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g).length).toBeLessThanOrEqual(
      2,
    );
  });
});
