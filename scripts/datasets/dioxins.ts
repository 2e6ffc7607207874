/** The simulated batches and the empty templates of ISO 16000-14 and EN 1948-3. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeBatch } from "../../kernel-lib/loaders";
import type { Batch, Peak } from "../../kernel-lib/quantification/batch";
import { type DioxinFault, simulateIndoorAir, simulateStackGas } from "../../kernel-lib/simulation/dioxins";

const SEED = 2;

interface Recipe {
  name: string;
  method: string;
  standard: string;
  simulate: typeof simulateIndoorAir;
  content: string;
  faults: DioxinFault[];
  /** The columns of the template's injections, after the fixed ones. */
  columns: string[];
  /** Whether the standard fixes the calibration solutions. */
  hasFixedLevels: boolean;
}

const RECIPES: Recipe[] = [
  {
    name: "indoor-air",
    method: "iso-16000-14",
    standard: "ISO 16000-14",
    simulate: simulateIndoorAir,
    content:
      "Six rooms, a field blank and an analytical blank, each as a dioxin (DF) and a PCB fraction, with the calibration solutions of Annex F.",
    faults: [
      "low-recovery",
      "interference",
      "sampling-loss",
      "co-elution",
      "excused-recovery",
      "contaminated-blank",
      "carry-over",
    ],
    columns: [
      "volume (m3)",
      "temperature (°C)",
      "pressure (kPa)",
      "mass resolution",
      "blank count",
      "site",
      "filter efficiency (%)",
      "extraction time (h)",
      "storage time (d)",
      "storage temperature (°C)",
      "clean-up",
      "final volume (µl)",
      "gc column",
      "cycle time (s)",
      "mass error (ppm)",
      "deviations",
    ],
    hasFixedLevels: true,
  },
  {
    name: "stack-gas",
    method: "en-1948-3",
    standard: "EN 1948-3",
    simulate: simulateStackGas,
    content:
      "Six runs at an incinerator's stack, a control blank and an extraction blank, with six calibration solutions.",
    faults: ["over-limit", "retention-shift", "low-recovery", "overload", "high-noise", "calibration-drift"],
    columns: [
      "volume (m3)",
      "temperature (°C)",
      "pressure (kPa)",
      "moisture (%)",
      "oxygen (%)",
      "mass resolution",
      "site",
      "sampling",
      "clean-up",
      "gc column",
      "deviations",
    ],
    hasFixedLevels: false,
  },
];

/** As many decimals as an instrument's export would have. */
const DECIMALS = { area: 0, height: 0, rt: 3, sn: 1, noise: 1, valley: 1, valleyOfTaller: 1 } as const;

function exported(peak: Peak): Peak {
  const row = { ...peak };
  for (const field of Object.keys(DECIMALS) as (keyof typeof DECIMALS)[]) {
    const value = row[field];
    if (value != null) row[field] = Number(value.toFixed(DECIMALS[field]));
  }
  return row;
}

function writeSimulated(folder: string, { name, standard, simulate, content }: Recipe, faults: DioxinFault[]): void {
  const simulated = simulate({ seed: SEED, faults });
  const target = join(folder, faults.length > 0 ? `${name}-faulty` : name);
  writeBatch({ ...simulated.batch, peaks: simulated.batch.peaks.map(exported) }, target);
  const call = `${simulate.name}({ seed: ${SEED}${faults.length > 0 ? ", faults" : ""} })`;
  const planted = simulated.faults.map(({ fault, sample, description }) => `- \`${fault}\`, ${sample}: ${description}`);
  const paragraphs = [
    `# Simulated batch for ${standard}${faults.length > 0 ? ", with faults" : ""}`,
    `Nothing here was measured. ${content}`,
    `It is \`${call}\`, rounded like an export; that call also gives the true concentrations. \`node scripts/datasets.mjs dioxins\` writes it again.`,
    ...(faults.length > 0 ? [`It is the batch \`${name}\` with these faults:`, planted.join("\n")] : []),
  ];
  writeFileSync(join(target, "README.md"), `${paragraphs.join("\n\n")}\n`);
}

function writeTemplate(
  folder: string,
  { method, standard, columns, hasFixedLevels }: Recipe,
  { amounts, injections }: Batch,
): void {
  const target = join(folder, "templates", method);
  mkdirSync(target, { recursive: true });
  function save(name: string, rows: (string | number)[][]): void {
    const lines = rows.map((row) =>
      rows[0].map((_, index) => `${row[index] ?? ""}`.replace(/.*,.*/, '"$&"')).join(","),
    );
    writeFileSync(join(target, name), `\ufeff${lines.join("\n")}\n`);
  }
  const levels = injections
    .filter(({ type }) => type === "calibration")
    .map(({ injection, type, solution }) => [injection, type, solution]);
  const listed = amounts.filter(
    ({ solution, compound }) => solution !== "mean blank" && !/PCB (28|52|101|138|153|180)$/.test(compound),
  );
  save("injections.csv", [["injection", "type", "solution", "sample", "date", ...columns], ...levels]);
  save("amounts.csv", [
    ["solution", "compound", "amount", "unit"],
    ...listed.map(({ solution, compound, amount, unit }) => [
      solution,
      compound,
      hasFixedLevels && unit !== "pg" ? amount : "",
      unit,
    ]),
  ]);
  save("peaks.csv", [
    [
      "injection",
      "compound",
      "mz",
      "area",
      "height",
      "rt (min)",
      "sn",
      "noise",
      "points",
      "valley (%)",
      "valley of taller (%)",
    ],
  ]);
  const steps = [
    "1. `injections.csv`: add a row for each check, blank and sample, in the order of injection. Samples and blanks have the solution `Spikes`.",
    `2. \`amounts.csv\`: ${hasFixedLevels ? "the calibration levels are those of Annex F, weakest first; compare them with your certificates. Enter" : "enter the calibration levels and"} the mass of each standard that you add to a sample. Delete what you do not use.`,
    "3. `peaks.csv`: one row for each ion of each compound, with an empty area where there is no peak. Or replace the file by your instrument's export.",
    `4. Run \`tracebook evaluate <this folder> --method ${method}\`.`,
  ];
  const text = `# Empty batch for ${standard}\n\n${steps.join("\n")}\n\nA column may stay empty: the checks that need it then say so. The manual's page \`${method}.md\` explains each.\n`;
  writeFileSync(join(target, "README.md"), text);
}

export function write(folder: string): void {
  for (const recipe of RECIPES) {
    writeSimulated(folder, recipe, []);
    writeSimulated(folder, recipe, recipe.faults);
    writeTemplate(folder, recipe, recipe.simulate({ samples: 1 }).batch);
  }
}
