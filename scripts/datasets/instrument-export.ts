/** A simulated PAH sequence in the layout of a MassHunter batch table. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { mean } from "../../kernel-lib/statistics/descriptive";

const STANDARD_NG = 100;
const AREA_PER_NG = 900;
const LOWEST_AREA = 250;
const MINUTES_PER_RUN = 42;

const STANDARDS = [
  { name: "Pyrene-d10", mz: "212.1", rt: 19.52, response: 1 },
  { name: "Benzo[a]pyrene-d12", mz: "264.2", rt: 27.84, response: 0.62 },
];
const ANALYTES = [
  { name: "Fluoranthene", mz: "202.1", qualifier: "200.1", ratio: 0.2, rt: 18.93, factor: 1.12, standard: 0 },
  { name: "Pyrene", mz: "202.1", qualifier: "200.1", ratio: 0.21, rt: 19.57, factor: 1.18, standard: 0 },
  { name: "Benzo[a]pyrene", mz: "252.1", qualifier: "250.1", ratio: 0.24, rt: 27.9, factor: 1.05, standard: 1 },
];

interface Vial {
  name: string;
  type: string;
  level?: number;
  /** Of each analyte, in ng. */
  amounts: number[];
  injected?: number;
  /** What co-elutes on the first analyte's quantifier, as ng of that analyte. */
  interference?: number;
  manual?: boolean;
  dilution?: number;
}

const VIALS: Vial[] = [
  ...[5, 20, 50, 100, 250].map((amount, index) => ({
    name: `Level ${index + 1}`,
    type: "Cal",
    level: index + 1,
    amounts: ANALYTES.map(() => amount),
  })),
  { name: "Blank", type: "Blank", amounts: [0, 0, 0] },
  { name: "River 1", type: "Sample", amounts: [24, 19, 6.1] },
  { name: "River 2", type: "Sample", amounts: [31, 26, 8.4] },
  { name: "River 3", type: "Sample", amounts: [42, 35, 11], injected: 0.45 },
  { name: "River 4", type: "Sample", amounts: [12, 9.5, 0] },
  { name: "River 5", type: "Sample", amounts: [28, 23, 7.2], interference: 30 },
  { name: "River 6", type: "Sample", amounts: [17, 14, 5.3], manual: true },
  { name: "Well", type: "Sample", amounts: [6.2, 5.4, 0] },
  { name: "Outfall", type: "Sample", amounts: [140, 115, 38], dilution: 5 },
];

function measure(): { standards: number[]; areas: number[]; qualifiers: number[]; shift: number }[] {
  const random = seededRandom(14);
  return VIALS.map(({ amounts, injected = 1, interference = 0 }) => {
    const sensitivity = AREA_PER_NG * injected * random.scatter(0.05);
    const areaOf = (nanograms: number, response: number): number => {
      const area = Math.round(nanograms * response * sensitivity * random.scatter(0.015));
      return area < LOWEST_AREA ? 0 : area;
    };
    const responses = ANALYTES.map(({ factor, standard }) => factor * STANDARDS[standard].response);
    return {
      standards: STANDARDS.map(({ response }) => areaOf(STANDARD_NG, response)),
      areas: amounts.map((amount, index) => areaOf(amount + (index === 0 ? interference : 0), responses[index])),
      qualifiers: amounts.map((amount, index) => areaOf(amount * ANALYTES[index].ratio, responses[index])),
      shift: random.normal(0, 0.004),
    };
  });
}

function batchTable(): string {
  const runs = measure();
  const ratioOf = (run: number, index: number): number =>
    runs[run].areas[index] / runs[run].standards[ANALYTES[index].standard];
  const factors = ANALYTES.map((_, index) =>
    mean(
      VIALS.flatMap(({ level, amounts }, run) => (level ? [(ratioOf(run, index) * STANDARD_NG) / amounts[index]] : [])),
    ),
  );
  const groups: [title: string, ...headers: string[]][] = [
    ["Sample", "Name", "Data File", "Type", "Level", "Acq. Date-Time", "Dil."],
    ...ANALYTES.flatMap(({ name, qualifier, standard }): typeof groups => [
      [`${name} Method`, "MZ", "Exp. Conc.", "Units"],
      [`${name} Results`, "RT", "Area", "MI", "Final Conc."],
      [`Qualifier (${qualifier}) Results`, "Area"],
      [`${STANDARDS[standard].name} (ISTD) Method`, "MZ", "ISTD Conc.", "Units"],
      [`${STANDARDS[standard].name} (ISTD) Results`, "RT", "Area"],
    ]),
  ];
  const rows = VIALS.map(({ name, type, level, amounts, manual, dilution = 1 }, run) => {
    const { areas, qualifiers, standards, shift } = runs[run];
    const time = new Date(Date.UTC(2026, 2, 16, 9, run * MINUTES_PER_RUN)).toISOString().slice(11, 16);
    const cells = ANALYTES.flatMap(({ mz, rt, standard }, index) => {
      const concentration = (dilution * STANDARD_NG * ratioOf(run, index)) / factors[index];
      const isManual = manual && index === ANALYTES.length - 1 ? "TRUE" : "FALSE";
      const found = areas[index]
        ? [(rt + shift).toFixed(3), areas[index], isManual, concentration.toFixed(3)]
        : ["", "", "", ""];
      const own = STANDARDS[standard];
      const standardCells = [own.mz, STANDARD_NG, "ng", (own.rt + shift).toFixed(3), standards[standard]];
      return [mz, level ? amounts[index] : "", "ng", ...found, qualifiers[index] || "", ...standardCells];
    });
    return [name, `${name}.D`, type, level ?? "", `3/16/2026 ${time}`, dilution, ...cells];
  });
  const titles = groups.flatMap(([title, ...headers]) => headers.map((_, index) => (index === 0 ? title : "")));
  return [titles, groups.flatMap(([, ...headers]) => headers), ...rows].map((row) => `${row.join(",")}\n`).join("");
}

export function write(folder: string): void {
  mkdirSync(join(folder, "instrument-export"), { recursive: true });
  writeFileSync(join(folder, "instrument-export/batch-table.csv"), batchTable());
}
