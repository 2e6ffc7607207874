/** Three simulated batches of raw files, each with its targets and its truth. */
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findCompound } from "../../kernel-lib/chemistry/find-compound";
import { writeBatch, writeRun } from "../../kernel-lib/loaders";
import type { Batch } from "../../kernel-lib/quantification/batch";
import { simulatePahWater, simulateRuns, simulateSccpWater, simulateStackGas } from "../../kernel-lib/simulation";
import type { SimulateRunsOptions } from "../../kernel-lib/simulation";

/** Minutes on a non-polar column, where the homologue groups elute one after another. */
// prettier-ignore
const NON_POLAR: Record<string, number> = {
  "2,3,7,8-TCDF": 25.6, "1,2,3,4-TCDD": 25.8, "2,3,7,8-TCDD": 26.2,
  "1,2,3,7,8-PeCDF": 30, "2,3,4,7,8-PeCDF": 30.6, "1,2,3,7,8-PeCDD": 30.85,
  "1,2,3,4,7,8-HxCDF": 34.1, "1,2,3,6,7,8-HxCDF": 34.31, "2,3,4,6,7,8-HxCDF": 34.7, "1,2,3,4,7,8-HxCDD": 34.85,
  "1,2,3,6,7,8-HxCDD": 35.06, "1,2,3,7,8,9-HxCDD": 35.35, "1,2,3,7,8,9-HxCDF": 35.5,
  "1,2,3,4,6,7,8-HpCDF": 38.3, "1,2,3,4,6,7,8-HpCDD": 38.9, "1,2,3,4,7,8,9-HpCDF": 39.2, OCDD: 41.6, OCDF: 41.8,
};

interface Recipe {
  name: string;
  method: string;
  content: string;
  batch: Batch;
  /** Sample, analyte, value and unit. */
  truth: (string | number)[][];
  options: SimulateRunsOptions;
}

const truthOf = (sample: string, concentrations: Record<string, number>, unit: string): Recipe["truth"] =>
  Object.entries(concentrations).map(([analyte, value]) => [sample, analyte, Number(value.toPrecision(6)), unit]);

function stackGas(): Recipe {
  const { batch, truth } = simulateStackGas({ samples: 2, noise: 0 });
  for (const peak of batch.peaks) {
    const compound = findCompound(peak.compound);
    if (compound) peak.rt = NON_POLAR[compound.native] + (compound.label ? 0 : 1 / 60);
  }
  for (const { details } of batch.injections) if (details?.["gc column"]) details["gc column"] = "Non-polar";
  return {
    name: "stack-gas-raw",
    method: "en-1948-3",
    content: "Two runs at an incinerator's stack with their blanks and calibration.",
    batch,
    truth: truth.flatMap(({ sample, concentrations, unit }) => truthOf(sample, concentrations, unit)),
    options: { width: 4.4, cycleTime: 0.8, baseline: 200, drift: 6, noise: 10, signalPerIon: 0.2 },
  };
}

function pahWater(): Recipe {
  const { batch, truth } = simulatePahWater({ samples: [{ matrix: "surface water" }, {}], noise: 0 });
  return {
    name: "pah-water-raw",
    method: "iso-28540",
    content: "Two waters with their blank, standard additions, checks and calibration.",
    batch,
    truth: truth.flatMap(({ sample, concentrations }) => truthOf(sample, concentrations, "µg/l")),
    options: { width: 3, tailing: 0.6, cycleTime: 0.7, baseline: 40, drift: 2, noise: 0.8, signalPerIon: 0.02 },
  };
}

function sccpWater(): Recipe {
  const { batch, truth } = simulateSccpWater({ samples: 3, noise: 0 });
  return {
    name: "sccp-water-raw",
    method: "iso-12010",
    content: "Three waters with their blank, controls and calibration.",
    batch,
    truth: truth.flatMap(({ sample, concentration }) => truthOf(sample, { SCCP: concentration }, "µg/l")),
    options: { width: 1.6, cycleTime: 0.4, shift: 0.4, baseline: 150, drift: 25, noise: 4, signalPerIon: 0.05 },
  };
}

function writeCsv(path: string, rows: (string | number | undefined)[][]): void {
  const field = (value: string | number = ""): string => (String(value).includes(",") ? `"${value}"` : String(value));
  writeFileSync(path, rows.map((row) => `${row.map((value) => field(value)).join(",")}\n`).join(""));
}

export function write(datasets: string): void {
  for (const { name, method, content, batch, truth, options } of [stackGas(), pahWater(), sccpWater()]) {
    const folder = join(datasets, name);
    const { runs, targets } = simulateRuns(batch, options);
    const fileOf = (injection: string): string => `${injection.replace(/\W+/g, "-")}.cdf`;
    const renamed = batch.injections.filter(({ injection }) => fileOf(injection) !== `${injection}.cdf`);
    for (const row of renamed) row.details = { ...row.details, file: fileOf(row.injection) };
    writeBatch(batch, folder);
    rmSync(join(folder, "peaks.csv"));
    for (const run of runs) {
      // Whole counts, as an instrument stores them.
      const scans = run.scans.map((scan) => ({ ...scan, intensity: Array.from(scan.intensity, Math.round) }));
      writeRun({ ...run, scans }, join(folder, "raw", fileOf(run.name)));
    }
    writeCsv(join(folder, "targets.csv"), [
      ["compound", "rt (min)", "from (min)", "to (min)", "mz"],
      ...targets.map(({ compound, rt, from, to, mz = [] }) => [compound, rt, from, to, [mz].flat().join(" ")]),
    ]);
    writeCsv(join(folder, "truth.csv"), [["sample", "analyte", "value", "unit"], ...truth]);
    const about = [
      `# Simulated raw files for \`${method}\``,
      content,
      "Nothing here was measured. `simulateRuns` drew the selected-ion runs in `raw/`, with tailing, drift and noise, from a simulated batch without scatter. `targets.csv` says what to look for in them, and `truth.csv` holds the concentrations that were put in.",
    ];
    writeFileSync(join(folder, "README.md"), `${about.join("\n\n")}\n`);
  }
}
