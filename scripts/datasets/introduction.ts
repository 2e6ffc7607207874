// The simulated data of "Start here" and of the notebooks on isotope dilution and TEQ.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DIOXIN_LIKE_PCB, PCDD_F } from "../../kernel-lib/chemistry";
import { writeBatch } from "../../kernel-lib/loaders/batch/write-batch";
import type { Amount, Batch, Injection } from "../../kernel-lib/quantification/batch";
import { type Instrument, simulatePeaks } from "../../kernel-lib/simulation/instrument";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { roundSignificant } from "../../kernel-lib/statistics";

const CONGENERS = [...PCDD_F, ...DIOXIN_LIKE_PCB];
const RECOVERY_STANDARDS = { dioxins: "13C12-1,2,3,4-TCDD", pcbs: "13C12-PCB 111" };
const EXTRACT_MICROLITRES = 20;

/** Relative amounts in the order of CONGENERS, shaped like the profiles of these materials. */
const PROFILES = {
  soil: [
    0.1, 0.5, 0.6, 1.5, 1.1, 22, 110, 1.6, 1.2, 1.7, 2.2, 1.6, 0.1, 1.7, 13, 1, 19, 9, 0.4, 3.5, 0.6, 70, 3, 150, 4, 45,
    11, 24, 8,
  ],
  ash: [3, 11, 12, 21, 17, 140, 290, 16, 27, 38, 41, 45, 6, 58, 170, 28, 110, 22, 7, 19, 8, 18, 4, 25, 2, 14, 8, 5, 13],
  fat: [
    0.12, 0.35, 0.14, 0.5, 0.2, 1.3, 3.8, 1.4, 0.45, 1.0, 0.5, 0.4, 0.03, 0.35, 0.7, 0.06, 0.4, 16, 0.8, 7, 1.1, 290,
    14, 950, 12, 210, 42, 120, 28,
  ],
};

const rounded = (value: number, digits: number): number => Number(roundSignificant(value, digits));
const label = (name: string): string => `13C12-${name}`;

/** PCBs are calibrated and spiked ten times higher than PCDD/F. */
function contents(native: number, labelled: number): Record<string, number> {
  const entries = CONGENERS.flatMap(({ name, family }) => {
    const scale = family === "pcb" ? 10 : 1;
    return [
      [name, native * scale],
      [label(name), labelled * scale],
    ];
  });
  return Object.fromEntries([
    ...entries,
    [RECOVERY_STANDARDS.dioxins, labelled],
    [RECOVERY_STANDARDS.pcbs, 10 * labelled],
  ]);
}

function amountRows(solution: string, amounts: Record<string, number>, unit: string): Amount[] {
  const isRecoveryStandard = (name: string): boolean => Object.values(RECOVERY_STANDARDS).includes(name);
  return Object.entries(amounts)
    .filter(([, amount]) => amount > 0)
    .map(([compound, amount]): Amount => {
      const row = { solution, compound, amount, unit };
      if (unit !== "pg") return row;
      if (isRecoveryStandard(compound)) return { ...row, role: "recovery" };
      return {
        ...row,
        role: "extraction",
        reference: RECOVERY_STANDARDS[compound.includes("PCB") ? "pcbs" : "dioxins"],
      };
    });
}

function firstBatch(): Batch {
  const random = seededRandom(1);
  const spikes = contents(0, 500);
  const compounds = Object.keys(spikes).map((compound) => ({
    compound,
    rt: 0,
    ions: [{ mz: 0, response: 4000 * random.uniform(0.88, 1.15) }],
  }));
  const instrument: Instrument = { compounds, width: 5, cycleTime: 1, noise: 6, scatter: 0.015 };
  const batch: Batch = { simulated: true, injections: [], amounts: amountRows("spikes", spikes, "pg"), peaks: [] };

  function inject(row: Injection, vial: Record<string, number>): void {
    batch.injections.push(row);
    for (const { injection, compound, area, height, noise } of simulatePeaks(row.injection, vial, instrument, random)) {
      const size = area === null ? { area } : { area: Math.round(area), height: Math.round(height!) };
      batch.peaks.push({ injection, compound, ...size, noise: rounded(noise!, 3) });
    }
  }

  [0.2, 1, 5, 25, 100].forEach((level, index) => {
    const solution = `CS${index + 1}`;
    batch.amounts.push(...amountRows(solution, contents(level, 25), "pg/µl"));
    inject({ injection: solution, type: "calibration", solution }, contents(level, 25));
  });
  const samples: [name: string, profile: number[], grams: number, kept: number][] = [
    ["Blank", PROFILES.fat.map((amount) => amount / 150), 5, 0.9],
    ["Soil", PROFILES.soil, 10, 0.82],
    ["Fly ash", PROFILES.ash, 2, 0.58],
    ["Fish oil", PROFILES.fat, 5, 0.74],
  ];
  for (const [injection, profile, grams, kept] of samples) {
    const vial = Object.fromEntries(Object.entries(spikes).map(([name, mass]) => [name, mass / EXTRACT_MICROLITRES]));
    CONGENERS.forEach(({ name }, index) => {
      const recovery = kept * random.scatter(0.06);
      vial[name] = (recovery * profile[index] * grams) / EXTRACT_MICROLITRES;
      vial[label(name)] *= recovery;
    });
    const type = injection === "Blank" ? "blank" : "sample";
    inject({ injection, type, solution: "spikes", details: { mass: { value: grams, unit: "g" } } }, vial);
  }
  return batch;
}

/** A wide table as a contract laboratory sends it. The last sample repeats the first, with poorer limits. */
function eggResults(): string {
  const random = seededRandom(2);
  const profile = (level: number): number[] => PROFILES.fat.map((amount) => amount * level * random.scatter(0.2));
  const barn = profile(0.25);
  const samples = [
    { name: "Barn", truth: barn, limit: 0.05 },
    { name: "Free range", truth: profile(1), limit: 0.05 },
    { name: "Back garden", truth: profile(3.2), limit: 0.05 },
    { name: "Barn (small portion)", truth: barn, limit: 1 },
  ];
  const rows = CONGENERS.map(({ name, family }, index) => {
    const cells = samples.map(({ truth, limit: dioxinLimit }) => {
      const limit = family === "pcb" ? 4 * dioxinLimit : dioxinLimit;
      return truth[index] < limit ? `<${roundSignificant(limit, 2)}` : roundSignificant(truth[index], 2);
    });
    return [`"${name}"`, "pg/g fat", ...cells].join(",");
  });
  return [["Congener", "Unit", ...samples.map(({ name }) => name)].join(","), ...rows, ""].join("\n");
}

export function write(folder: string): void {
  mkdirSync(join(folder, "egg-results"), { recursive: true });
  writeFileSync(join(folder, "egg-results/results.csv"), eggResults());
  writeBatch(firstBatch(), join(folder, "first-batch"));
}
