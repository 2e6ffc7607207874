// The benchmarks. Each makes or finds its input, checks the answers, and returns rows of
// { work, ours, other, otherName, target }.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { answerOf, race, requireAgreement } from "./measure.mjs";
import { review } from "./review.mjs";
import { writtenReports } from "./written-reports.mjs";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const library = createRequire(import.meta.url)("../..");
const node = process.execPath;
const tracebook = (...words) => [node, inProject("dist/cli.js"), ...words];
const PYTHONS = [process.env.PYTHON, "/usr/bin/python3", "python3", "python"];
const generator = mersenne(1);
const random = () => uniformFloat64(generator);

function findProgram(candidates, words, wanted) {
  const found = candidates.find((program) => program && spawnSync(program, words).status === 0);
  if (found) return found;
  throw new Error(`This benchmark needs ${wanted}.`);
}

function teq(folder) {
  const python = findProgram(PYTHONS, ["-c", "import pandas"], "Python with pandas (set PYTHON to choose one)");
  const { factors } = library.tefSet("who-2005");
  const lines = ["sample,analyte,value,unit"];
  for (let sample = 1; sample <= 30_000; sample++) {
    for (const congener of Object.keys(factors)) {
      lines.push(`S${sample},"${congener}",${random() < 0.25 ? "<" : ""}${(0.01 + 50 * random()).toFixed(3)},pg/g`);
    }
  }
  const [table, factorFile] = [join(folder, "simulated-results.csv"), join(folder, "factors.json")];
  writeFileSync(table, `${lines.join("\n")}\n`);
  writeFileSync(factorFile, JSON.stringify(factors));

  const commands = [
    tracebook("teq", table, "--json"),
    [python, inProject("test/bench/peers/teq.py"), table, factorFile],
  ];
  const key = (row) => `${row.sample} ${row.group}`;
  const bounds = (rows) =>
    rows.sort((a, b) => (key(a) < key(b) ? -1 : 1)).flatMap((row) => [row.lower, row.medium, row.upper]);
  const ofGroups = answerOf(commands[0], folder).teq.filter(({ group }) => group !== "total");
  requireAgreement(bounds(ofGroups), bounds(answerOf(commands[1], folder)), 1e-9, "TEQ");
  const [ours, other] = race(commands, folder);
  return [{ work: "`teq --json`, 30,000 samples × 29 congeners", ours, other, otherName: "pandas", target: 0.6 }];
}

function calibrations(folder) {
  const rscript = findProgram(["Rscript"], ["--version"], "R");
  const lines = ["curve,x,y,unknown"];
  for (let curve = 1; curve <= 2000; curve++) {
    const unknown = (500 + 5000 * random()).toFixed(2);
    for (const x of [0.5, 1, 2, 5, 10, 20, 50, 100]) {
      lines.push(`${curve},${x},${(3 + 100 * x * (0.96 + 0.08 * random())).toFixed(2)},${unknown}`);
    }
  }
  const table = join(folder, "simulated-calibrations.csv");
  writeFileSync(table, `${lines.join("\n")}\n`);
  const commands = [
    [node, inProject("test/bench/peers/calibrations.mjs"), table],
    [rscript, inProject("test/bench/peers/calibrations.R"), table],
  ];
  requireAgreement(...commands.map((command) => answerOf(command, folder)), 1e-7, "Calibrations");
  const [ours, other] = race(commands, folder);
  return [
    { work: "2,000 weighted calibrations, predictions and limits", ours, other, otherName: "R `lm`", target: 0.1 },
  ];
}

function evaluate(folder) {
  const commands = [1000, 100].map((samples) => {
    const { batch, truth } = library.simulateIndoorAir({ seed: 1, samples });
    const path = join(folder, `simulated-batch-${samples}`);
    library.writeBatch(batch, path);
    const command = tracebook("evaluate", path, "--method", "iso-16000-14", "--json");
    const results = answerOf(command, folder, [0, 1]).results.filter((result) => result.analyte === "OCDD");
    const found = new Map(results.map((result) => [result.sample, result.value]));
    const expected = truth.filter(({ sample }) => sample.startsWith("Room"));
    const planted = expected.map(({ concentrations }) => concentrations.OCDD);
    requireAgreement(
      planted,
      expected.map(({ sample }) => found.get(sample)),
      0.2,
      "OCDD against its simulated truth",
    );
    return command;
  });
  const [ours, other] = race(commands, folder, { rounds: 3, statuses: [0, 1] });
  return [
    { work: "`evaluate --json`, ISO 16000-14, 1,000 samples", ours, other, otherName: "100 samples", target: 12 },
  ];
}

/** Eight real scan runs with 56 targets. NumPy only decodes them and extracts the ions; Tracebook also integrates. */
function raw(folder) {
  const data = process.env.TRACEBOOK_REFERENCE_DATA;
  if (!data) throw new Error("This benchmark needs the reference data: set TRACEBOOK_REFERENCE_DATA.");
  const python = findProgram(PYTHONS, ["-c", "import numpy"], "Python with NumPy (set PYTHON to choose one)");
  const [acids, batch] = [join(data, "raw", "agilent", "acids"), join(folder, "acids")];
  const runs = readdirSync(acids).filter((name) => name.endsWith(".D"));
  for (const name of [...runs.map((run) => join(run, "DATA.MS")), "targets.csv"])
    cpSync(join(acids, name), join(batch, name));
  writeFileSync(
    join(batch, "injections.csv"),
    ["injection,type,solution", ...runs.map((run) => `${run},sample,A`)].join("\n"),
  );
  writeFileSync(join(batch, "amounts.csv"), "solution,compound,amount,unit\nA,Lauric acid-D23,1,ng\n");

  const ions = [...new Set(library.loadTargets(join(batch, "targets.csv")).map(({ mz }) => mz))].join();
  const files = runs.map((run) => join(batch, run, "DATA.MS"));
  const ours = (...words) => [node, inProject("test/bench/peers/agilent.mjs"), ...words];
  const decoders = [
    ours("extract", ions, ...files),
    [python, inProject("test/bench/peers/agilent.py"), ions, ...files],
  ];
  requireAgreement(...decoders.map((command) => answerOf(command, folder)), 1e-12, "Extracted ions");
  const batches = ["off", join(folder, "cache")].map((cache) => ours("integrate", cache, batch));
  requireAgreement(...batches.map((command) => answerOf(command, folder)), 0, "Areas with and without the cache");
  const [extracted, numpy, first, again] = race([...decoders, ...batches], folder);
  return [
    {
      work: "8 real Agilent runs: decoding, and extracting the ions",
      ours: extracted,
      other: numpy,
      otherName: "NumPy",
      target: 1,
    },
    {
      work: "The same as a batch, with 56 targets integrated",
      ours: first,
      other: numpy,
      otherName: "NumPy, not integrating",
      target: 3,
    },
    { work: "That batch again, unchanged", ours: again, other: first, otherName: "the first time", target: 0.25 },
  ];
}

function startUp(folder) {
  const load = `require(${JSON.stringify(inProject("."))})`;
  const [ours, other] = race(
    [
      [node, "-e", load],
      [node, "-e", "0"],
    ],
    folder,
    { rounds: 21 },
  );
  return [{ work: "Importing the library", ours, other, otherName: "bare `node`", target: 4 }];
}

function notebook(folder) {
  const startHere = inProject("notebooks/start-here.ipynb");
  const trivial = join(folder, "trivial.ipynb");
  const cell = { id: "one", cell_type: "code", metadata: {}, source: ["1 + 1"], outputs: [], execution_count: null };
  writeFileSync(trivial, JSON.stringify({ ...JSON.parse(readFileSync(startHere, "utf8")), cells: [cell] }));
  const commands = [startHere, trivial].map((file) => tracebook("run", file, "--out", join(folder, "pages")));
  const [ours, other] = race(commands, folder);
  return [{ work: '"Start here", headless', ours, other, otherName: "one trivial cell", target: 2 }];
}

function reports(folder) {
  const python = findProgram(PYTHONS, ["-c", "import pandas"], "Python with pandas (set PYTHON to choose one)");
  return writtenReports(folder, { library, tracebook, pandas: [python, inProject("test/bench/peers/batch.py")] });
}

export const CASES = { teq, calibrations, evaluate, reports, raw, import: startUp, notebook, review };
