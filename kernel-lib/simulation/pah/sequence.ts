/** The run of a simulated batch: the calibration on one day, then days of two checks, a blank and samples. */
import type { Batch, Details, Injection } from "../../quantification/batch";
import { ANALYTES } from "../../standards/iso-28540/tables";
import type { Random } from "../random";
import type { Shot } from "../untidy";
import {
  createInstrument,
  each,
  FINAL_VOLUME,
  inject,
  INJECTION_STANDARD,
  INTERNAL_STANDARDS,
  MARKER,
  solution,
  SPIKE,
  standardOf,
} from "./laboratory";
import { drawRecoveries, type PahTruth } from "./waters";

/** In ng/ml. The third and the fifth, at 20 % and 80 % of the range, are the daily checks. */
const LEVELS = [5, 25, 100, 200, 400, 500];
const DAILY_LEVELS = [100, 400];
const INDEPENDENT_LEVEL = 200;
/** ng of each PAH added to the first water. */
const ADDITIONS = [50, 100];
/** What the laboratory's air and solvents add to every extract, in ng. */
const BACKGROUND: Record<string, number> = { Naphthalene: 0.9, Fluorene: 0.2, Phenanthrene: 0.5 };
const FIRST_DAY = Date.UTC(2026, 2, 2);
const EMPTY_BOTTLE = 520;

export interface Plan {
  waters: readonly PahTruth[];
  samplesPerDay: number;
  noise: number;
}

function detailsOf({ matrix, litres, dilution }: PahTruth, random: Random): Details {
  const empty = EMPTY_BOTTLE + Math.round(random.uniform(-8, 8));
  const weighed = {
    "full bottle": { value: empty + Math.round(1000 * litres), unit: "g" },
    "empty bottle": { value: empty, unit: "g" },
  };
  const isClear = matrix === "drinking water" || matrix === "ground water";
  return {
    matrix,
    ...(dilution > 1 ? { volume: { value: litres, unit: "l" }, dilution } : weighed),
    "suspended matter": { value: Math.round(isClear ? random.uniform(1, 4) : random.uniform(10, 90)), unit: "mg/l" },
    "storage temperature": { value: Math.round(random.uniform(2, 4)), unit: "°C" },
  };
}

/** @param shots receives each injection's vial */
export function runSequence({ waters, samplesPerDay, noise }: Plan, random: Random, shots: Shot[]): Batch {
  const instrument = createInstrument(noise);
  const standards = SPIKE / FINAL_VOLUME;
  const amounts = [
    ...LEVELS.flatMap((level) => solution(`${level} ng/ml`, level, standards, "ng/ml")),
    ...solution("Independent", INDEPENDENT_LEVEL, standards, "ng/ml"),
    ...solution("Spike", 0, SPIKE, "ng"),
    ...ADDITIONS.flatMap((added) => solution(`Spike + ${added} ng`, added, SPIKE, "ng")),
  ];
  const batch: Batch = { name: "Simulated PAH in water", simulated: true, injections: [], amounts, peaks: [] };
  let date = "";
  let tuning = each(ANALYTES, 1);
  const measure: Shot["measure"] = (row, vial) => inject(row.injection, vial, instrument, random);

  function startDay(day: number): void {
    date = new Date(FIRST_DAY + day * 86_400_000).toISOString().slice(0, 10);
    if (day > 0) tuning = Object.fromEntries(ANALYTES.map((name) => [name, random.scatter(0.02 * noise)]));
  }
  function run(row: Injection, vial: Record<string, number>): void {
    for (const name of ANALYTES) vial[name] *= tuning[name];
    const shot = { row: { ...row, date }, vial: { ...vial, [INJECTION_STANDARD]: standards }, measure };
    shots.push(shot);
    batch.injections.push(shot.row);
    batch.peaks.push(...measure(shot.row, shot.vial));
  }
  function runStandard(row: Injection, level: number): void {
    run(row, { ...each([...ANALYTES, MARKER], level), ...each(INTERNAL_STANDARDS, standards) });
  }
  /** Each PAH is lost as its internal standard is, give or take the scatter. */
  function runExtract(row: Injection, nanograms: (name: string) => number, recoveries: Record<string, number>): void {
    const inVial = (mass: number, standard: string): number => (mass * recoveries[standard]) / 100 / FINAL_VOLUME;
    const vial = Object.fromEntries(INTERNAL_STANDARDS.map((standard) => [standard, inVial(SPIKE, standard)]));
    for (const name of ANALYTES) {
      const background = noise * (BACKGROUND[name] ?? 0.05) * random.scatter(0.3);
      vial[name] = inVial(nanograms(name) + background, standardOf(name)) * random.scatter(0.01 * noise);
    }
    run(row, { ...vial, [MARKER]: 1.1 * vial["Benzo[a]pyrene"] });
  }
  const massIn = ({ concentrations, litres, dilution }: PahTruth, name: string): number =>
    (1000 * concentrations[name] * litres) / dilution;

  startDay(0);
  LEVELS.forEach((level, index) =>
    runStandard({ injection: `Calibration ${index + 1}`, type: "calibration", solution: `${level} ng/ml` }, level),
  );
  const independent: Injection = { injection: "Independent standard", type: "check", solution: "Independent" };
  runStandard({ ...independent, details: { stock: "independent" } }, INDEPENDENT_LEVEL);

  waters.forEach((water, index) => {
    if (index % samplesPerDay === 0) {
      const day = index / samplesPerDay + 1;
      startDay(day);
      DAILY_LEVELS.forEach((level, high) => {
        const injection = `${high ? "High" : "Low"} check ${day}`;
        runStandard({ injection, type: "check", solution: `${level} ng/ml` }, level);
      });
      const details = { volume: { value: 1, unit: "l" } };
      runExtract(
        { injection: `Blank ${day}`, type: "blank", solution: "Spike", details },
        () => 0,
        drawRecoveries(random),
      );
    }
    const { sample, matrix, litres, dilution, recoveries } = water;
    const row: Injection = { injection: sample, type: "sample", solution: "Spike", details: detailsOf(water, random) };
    runExtract(row, (name) => massIn(water, name), recoveries);
    for (const added of index === 0 ? ADDITIONS : []) {
      const details = {
        matrix,
        volume: { value: litres, unit: "l" },
        ...(dilution > 1 && { dilution }),
        unspiked: sample,
      };
      const spiked: Injection = {
        injection: `${sample} + ${added} ng`,
        type: "spiked",
        solution: `Spike + ${added} ng`,
        details,
      };
      runExtract(spiked, (name) => massIn(water, name) + added, drawRecoveries(random));
    }
  });
  return batch;
}
