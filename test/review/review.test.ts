import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as xlsx from "@e965/xlsx";
import { describe, expect, it, vi } from "vitest";
import { checksOf, dataset, evaluate, loadBatch, review, simulatePahWater, writeBatch } from "../../kernel-lib";
import { bundlesOf } from "../../kernel-lib/presentation/notebook/show";
import { unpack } from "../../kernel-lib/presentation/review/bundle";
import { REVIEW_MIME_TYPE } from "../../kernel-lib/presentation/review/format";
import { answerer } from "../../kernel-lib/reviewing/answer";
import { sourceOf } from "../../kernel-lib/reviewing/batch-source";
import { placesIn } from "../../lab/browser/review/checks";
import { temporaryFolder } from "../support/command-line";

const copyOf = (name) => {
  const folder = join(temporaryFolder(), name);
  cpSync(dataset(name), folder, { recursive: true });
  return folder;
};
const askerOf = (path, method = "iso-28540") => answerer(sourceOf(evaluate(loadBatch(path), method)));
const filesIn = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]);
const EXCLUDE = { injection: "Calibration 2", action: "exclude", reason: "Bad vial" };

describe("a review", () => {
  it.each([
    ["indoor-air-faulty", "iso-16000-14"],
    ["stack-gas-faulty", "en-1948-3"],
    ["pah-water-faulty", "iso-28540"],
    ["sccp-water-faulty", "iso-12010"],
    ["first-batch", "isotope-dilution"],
    ["first-batch", "general"],
  ])("of %s under %s holds each result with its checks and its place on the calibration", (name, method) => {
    const evaluation = evaluate(loadBatch(dataset(name)), method);
    const data = unpack(bundlesOf(review(evaluation))[0][REVIEW_MIME_TYPE].packed);
    expect(data.cells).toHaveLength(evaluation.results.length + evaluation.teq.length);
    const places = new Map(evaluation.checks.map((check, place) => [check, place]));
    evaluation.results.forEach((result, index) => {
      const cell = data.cells[index];
      expect([cell.text, cell.status]).toEqual([result.reported, result.status]);
      expect(placesIn(data, cell.evidence)).toEqual(checksOf(evaluation, result).map((check) => places.get(check)));
      if (result.state !== "quantified" || result.sum) return;
      const [[x, y], [a, b]] = [cell.at, data.curves[cell.curve].line];
      expect((a + b * x) / y).toBeCloseTo(1, 2);
    });
  });

  it("is a plain table in stock Jupyter, in which names stay text", () => {
    vi.stubEnv("TRACEBOOK_DRAWS_FIGURES", "");
    const batch = JSON.parse(JSON.stringify(loadBatch(dataset("pah-water-faulty"))).replaceAll("Water 2", "<b>W</b>"));
    const [bundle] = bundlesOf(review(evaluate(batch, "iso-28540")));
    expect(bundle["text/html"]).toContain("&lt;b&gt;W&lt;/b&gt;");
    expect(bundle["text/html"]).not.toMatch(/<b>W|<script/);
    expect(bundle["text/plain"]).toMatch(/Simulated data[^]*<b>W<\/b> +✗ fail/);
  });

  it("of 30 samples stores less than 100 kB", () => {
    const [bundle] = bundlesOf(review(evaluate(simulatePahWater({ seed: 1, samples: 30 }).batch, "iso-28540")));
    expect(bundle[REVIEW_MIME_TYPE].packed.length).toBeLessThan(100_000);
  });
});

describe("a decision", () => {
  it("changes no other file, and once withdrawn stays on record without effect", () => {
    const folder = copyOf("pah-water");
    const [files, untouched, ask] = [filesIn(folder), evaluate(loadBatch(folder), "iso-28540"), askerOf(folder)];
    const { decisions, curves } = unpack(ask({ ask: "decide", decision: EXCLUDE }).packed);
    expect(curves[0].points.map(({ injection }) => injection)).not.toContain("Calibration 2");
    expect(ask({ ask: "withdraw", decision: decisions[0], reason: "Wrong vial", by: "AB" }).error).toBeUndefined();
    expect(evaluate(loadBatch(folder), "iso-28540").results).toEqual(untouched.results);
    expect(readFileSync(join(folder, "decisions.csv"), "utf8")).toMatch(/withdrawn\n.*Bad vial.*, AB: Wrong vial"\n$/);
    expect(filesIn(folder).filter(([name]) => name !== "decisions.csv")).toEqual(files);
  });

  it("chooses a repeat", () => {
    const [folder, { batch }] = [temporaryFolder(), simulatePahWater({ seed: 1, samples: 2 })];
    const again = (row) => (row.injection === "Water 2" ? [row, { ...row, injection: "Water 2 b" }] : row);
    const injections = batch.injections
      .flatMap(again)
      .map((row) => (/^Water 2/.test(row.injection) ? { ...row, sample: "Water 2" } : row));
    writeBatch({ ...batch, injections, peaks: batch.peaks.flatMap(again) }, folder);
    const suppliers = ({ cells }) =>
      cells
        .filter((cell) => cell.sample === "Water 2" && /^(Pyrene|Chrysene)$/.test(cell.analyte))
        .map((cell) => cell.injection);
    const decision = { injection: "Water 2", compound: "Pyrene", action: "use", reason: "Sharper" };
    expect(suppliers(unpack(askerOf(folder)({ ask: "decide", decision }).packed))).toEqual(["Water 2", "Water 2 b"]);
  });

  it.each([
    [{ ...EXCLUDE, reason: " " }, "no reason"],
    [{ ...EXCLUDE, injection: "Nowhere" }, 'no injection "Nowhere"'],
    [{ ...EXCLUDE, action: "integrate", compound: "Pyrene", from: 1, to: 2 }, "raw files"],
  ])("that cannot stand leaves the folder as it was: %j", (decision, message) => {
    const folder = copyOf("pah-water");
    const ask = askerOf(folder);
    for (const next of [EXCLUDE, undefined]) {
      const files = filesIn(folder);
      expect(ask({ ask: "decide", decision }).error).toContain(message);
      expect(filesIn(folder)).toEqual(files);
      if (next) ask({ ask: "decide", decision: next });
    }
  });

  it("is refused for a shipped dataset, and for a batch that code has made", () => {
    expect(askerOf(dataset("pah-water"))({ ask: "state" }).readOnly).toContain("belongs to Tracebook");
    const copy = evaluate({ ...loadBatch(copyOf("pah-water")) }, "iso-28540");
    expect(answerer(sourceOf(copy))({ ask: "decide", decision: EXCLUDE }).error).toContain("from a folder");
  });

  it("lies beside a workbook that has a folder of its own, and never hides a sheet of decisions", () => {
    const [folder, book] = [join(temporaryFolder(), "own"), xlsx.utils.book_new()];
    mkdirSync(folder);
    const add = (name, text) =>
      xlsx.utils.book_append_sheet(book, xlsx.read(text, { type: "string", raw: true }).Sheets.Sheet1, name);
    const save = () => writeFileSync(join(folder, "batch.xlsx"), xlsx.write(book, { type: "buffer" }));
    for (const name of ["injections", "amounts", "peaks"])
      add(name, readFileSync(dataset(`first-batch/${name}`), "utf8").replace("\ufeff", ""));
    const decide = (path) =>
      askerOf(path, "isotope-dilution")({ ask: "decide", decision: { ...EXCLUDE, injection: "CS2" } });
    save();
    expect(decide(join(folder, "batch.xlsx")).error).toContain("folder of its own");
    const plain = readFileSync(join(folder, "batch.xlsx"));
    add("decisions", "injection,action,reason\nCS1,exclude,Old");
    save();
    expect(decide(folder).error).toContain("move them to decisions.csv");
    expect(existsSync(join(folder, "decisions.csv"))).toBe(false);
    writeFileSync(join(folder, "batch.xlsx"), plain);
    expect(decide(folder).error).toBeUndefined();
    expect(loadBatch(folder).decisions).toMatchObject([{ injection: "CS2" }]);
  });
});

it("draws no chromatogram that is not the one behind the numbers", () => {
  const folder = copyOf("sccp-water-raw");
  const ask = askerOf(folder, "iso-12010");
  const [[, humps]] = ask({ ask: "traces", injection: "Water-1" }).traces.filter(([name]) => name === "SCCP");
  const [from, to] = [humps[0].limits[0], (humps[0].limits[0] + humps[0].limits[1]) / 2];
  const decision = {
    injection: "Water-1",
    compound: "SCCP",
    action: "integrate",
    reason: "Half",
    mz: humps[0].mz,
    from,
    to,
  };
  expect(ask({ ask: "decide", decision }).error).toBeUndefined();
  const moved = new Map(ask({ ask: "traces", injection: "Water-1" }).traces).get("SCCP");
  expect(moved.map(({ limits }) => limits)).toEqual([
    [from, expect.closeTo(to, 2)],
    ...humps.slice(1).map(({ limits }) => limits),
  ]);
  const fileOf = (name) =>
    join(
      folder,
      "raw",
      readdirSync(join(folder, "raw")).find((file) => file.startsWith(name)),
    );
  cpSync(fileOf("Water-3"), fileOf("Water-2"));
  expect(ask({ ask: "traces", injection: "Water-2" }).error).toContain("no longer give the peaks");
});
