// Writes datasets/validation-study: a simulated validation of eight PAH in drinking water.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { simulateValidationStudy } from "../../kernel-lib/simulation/validation-study";
import { roundSignificant } from "../../kernel-lib/statistics/rounding";

const SEED = 28540;
const CLEAN = { blank: 0.0001, blankSd: 0.00002, saturation: 0 };
const ANALYTES = [
  {
    analyte: "Naphthalene",
    repeatability: 5,
    intermediate: 7,
    bias: -6,
    blank: 0.0025,
    blankSd: 0.0006,
    saturation: 0,
  },
  { analyte: "Fluoranthene", repeatability: 3, intermediate: 4, bias: -3, ...CLEAN, saturation: 12 },
  { analyte: "Benzo[b]fluoranthene", repeatability: 4, intermediate: 6, bias: -4, ...CLEAN },
  { analyte: "Benzo[k]fluoranthene", repeatability: 4, intermediate: 6, bias: -5, ...CLEAN },
  { analyte: "Benzo[a]pyrene", repeatability: 4, intermediate: 6, bias: -8, ...CLEAN },
  { analyte: "Indeno[1,2,3-cd]pyrene", repeatability: 5, intermediate: 8, bias: -10, ...CLEAN },
  { analyte: "Dibenzo[a,h]anthracene", repeatability: 8, intermediate: 13, bias: -36, ...CLEAN },
  { analyte: "Benzo[ghi]perylene", repeatability: 5, intermediate: 8, bias: -9, ...CLEAN },
];

const IN_TWO_WATERS = ["Naphthalene", "Fluoranthene", "Benzo[a]pyrene"];
const RIVER_LOSS = 26;
const ROUND_BIAS = -12;

const README = `# Simulated validation study: eight PAH in drinking water

Nothing here was measured. \`pah-drinking-water.csv\` comes from \`simulateValidationStudy\` with seed ${SEED}. On each of six
days it has seven standards, two blanks, and three spikes at each of three levels. A response is the area ratio to the
internal standard, and a standard is stated as the concentration in water that it stands for.

The planted truth:

| Analyte | Repeatability (%) | Intermediate precision (%) | Bias (%) | Blank (µg/l) | Its s (µg/l) | Loss of response at the top standard (%) |
|---|--:|--:|--:|--:|--:|--:|
${ANALYTES.map((a) => `| ${[a.analyte, a.repeatability, a.intermediate, a.bias, a.blank, a.blankSd, a.saturation].join(" | ")} |`).join("\n")}

The blank and its scatter add to every spike, so at the lowest level recovery and scatter are higher than these figures.

\`pah-two-waters.csv\` has the same design in tap water and in river water, for ${IN_TWO_WATERS.join(", ")}.
River water costs benzo[a]pyrene a further ${RIVER_LOSS} points of recovery. In tap water, benzo[a]pyrene also has six rounds of a
proficiency test, with a bias of ${ROUND_BIAS} % and a scatter of 6 %.

\`node scripts/datasets.mjs validation-study\` writes the set again.
`;

function twoWaters(): string {
  const analytes = ANALYTES.filter(({ analyte }) => IN_TWO_WATERS.includes(analyte));
  const random = seededRandom(SEED);
  const { rows } = simulateValidationStudy({ seed: SEED + 1, analytes, replicates: 4 });
  // Of each day's four spikes at a level, two stand for each water.
  let spikes = 0;
  const measured = rows.map(({ analyte, type, day, nominal, response }) => {
    const matrix = type !== "spiked" ? "" : spikes++ % 4 < 2 ? "tap water" : "river water";
    const { bias } = analytes.find((planted) => planted.analyte === analyte)!;
    const loss = matrix === "river water" && analyte === "Benzo[a]pyrene" ? RIVER_LOSS / (100 + bias) : 0;
    return [analyte, type, matrix, day, nominal, response ? roundSignificant(response * (1 - loss), 4) : "ND"];
  });
  const rounds = [0.012, 0.034, 0.008, 0.051, 0.02, 0.015].map((assigned, index) => [
    ...[
      "Benzo[a]pyrene",
      "proficiency",
      "tap water",
      `${2023 + Math.floor(index / 2)}/${(index % 2) + 1}`,
      assigned,
      "",
    ],
    ...[roundSignificant(assigned * (1 + ROUND_BIAS / 100) * random.scatter(0.06), 3), 20, 24 + 3 * index],
  ]);
  const fields = [
    "analyte",
    "type",
    "matrix",
    "day",
    "nominal (µg/l)",
    "response",
    "result (µg/l)",
    "proficiency sd (%)",
    "participants",
  ];
  return `${Papa.unparse({ fields, data: [...measured, ...rounds] }, { newline: "\n" })}\n`;
}

export function write(datasets: string): void {
  const folder = join(datasets, "validation-study");
  const { rows } = simulateValidationStudy({ seed: SEED, analytes: ANALYTES });
  const data = rows.map(({ analyte, type, day, nominal, response }) => [
    analyte,
    type,
    day,
    nominal,
    response ? roundSignificant(response, 4) : "ND",
  ]);
  const fields = ["analyte", "type", "day", "nominal (µg/l)", "response"];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "pah-drinking-water.csv"), `${Papa.unparse({ fields, data }, { newline: "\n" })}\n`);
  writeFileSync(join(folder, "pah-two-waters.csv"), twoWaters());
  writeFileSync(join(folder, "README.md"), README);
}
