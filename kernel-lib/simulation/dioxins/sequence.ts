/** The injections of a simulated batch: a day of calibration, then days of checks, blanks and samples. */
import { homologueOfTotal } from "../../chemistry/find-compound";
import type { Amount, Batch, Injection, Peak } from "../../quantification/batch";
import { ANNEX_F } from "../../standards/iso-16000-14/tables";
import { type Instrument, simulatePeaks } from "../instrument";
import type { Random } from "../random";
import type { Shot } from "../untidy";
import { type Extract, vialOf } from "./extract";
import { instrumentFor, weightOf, windowOf } from "./laboratory";
import type { Fraction, Scenario } from "./scenario";

const FIRST_DAY = Date.UTC(2026, 2, 2);
const MILLISECONDS_PER_DAY = 86_400_000;
const SPIKES = "Spikes";
const CHECK_LEVEL = 2;

export const solutionName = ({ prefix }: Fraction, level: number): string => `${prefix}${level + 1}`;

export function levelOf(fraction: Fraction, level: number): Record<string, number> {
  const natives = Object.keys(fraction.quantification).filter((name) => !homologueOfTotal(name));
  return Object.fromEntries([
    ...natives.map((name) => [name, Number((fraction.levels[level] * weightOf(name)).toPrecision(12))]),
    ...Object.keys(fraction.spikes).map((name) => [name, ANNEX_F.labelled * weightOf(name)]),
  ]);
}

function amountsOf({ fractions, background, blankCount }: Scenario, noise: number): Amount[] {
  const rows = (solution: string, amounts: Record<string, number>, unit: string, factor = 1): Amount[] =>
    Object.entries(amounts).map(([compound, amount]) => ({ solution, compound, amount: amount * factor, unit }));
  const singles = Object.fromEntries(Object.entries(background).filter(([name]) => !homologueOfTotal(name)));
  return [
    ...fractions.flatMap((fraction) =>
      fraction.levels.flatMap((_, level) => rows(solutionName(fraction, level), levelOf(fraction, level), "pg/µl")),
    ),
    ...fractions.flatMap(({ spikes }) => rows(SPIKES, spikes, "pg")),
    ...(blankCount ? rows("mean blank", singles, "pg", noise) : []),
  ];
}

/** A total has no peak of its own. In a check injection its row gives the window, in a sample the isomers' span. */
function asTotal({ injection, compound, area, mz, noise }: Peak, margin: number): Peak {
  const [first, last] = windowOf(compound);
  const minutes = (value: number): { value: number; unit: string } => ({
    value: Number(value.toFixed(2)),
    unit: "min",
  });
  return {
    injection,
    compound,
    area,
    mz,
    noise,
    details: { "first rt": minutes(first + margin), "last rt": minutes(last - margin) },
  };
}

function peaksOf(row: Injection, vial: Record<string, number>, instrument: Instrument, random: Random): Peak[] {
  return simulatePeaks(row.injection, vial, instrument, random).flatMap((peak) => {
    const valley = peak.compound === "2,3,7,8-TCDF" ? random.uniform(30, 50) : random.uniform(0, 6);
    if (homologueOfTotal(peak.compound)) {
      return row.type === "calibration" || row.type === "solvent blank"
        ? []
        : asTotal(peak, row.type === "check" ? 0 : 0.2);
    }
    const hasNeighbours = row.type === "sample" && peak.area && !peak.compound.startsWith("13C");
    return hasNeighbours ? Object.assign(peak, { valley, valleyOfTaller: 0.8 * valley }) : peak;
  });
}

/**
 * @param days the extracts that are injected on each day after the calibration
 * @param shots receives each injection's vial
 */
export function injectAll(
  scenario: Scenario,
  days: readonly Extract[][],
  noise: number,
  random: Random,
  shots: Shot[],
): Batch {
  const batch: Batch = {
    name: scenario.name,
    simulated: true,
    injections: [],
    amounts: amountsOf(scenario, noise),
    peaks: [],
  };
  const instruments = scenario.fractions.map((fraction) => instrumentFor(fraction, noise, random));

  for (let day = 0; day <= days.length; day++) {
    const date = new Date(FIRST_DAY + day * MILLISECONDS_PER_DAY).toISOString().slice(0, 10);
    scenario.fractions.forEach((fraction, index) => {
      const named = (name: string): string => `${name} ${fraction.suffix}`.trim();
      const measure: Shot["measure"] = (row, vial) => peaksOf(row, vial, instruments[index], random);
      function inject(row: Injection, vial: Record<string, number>): void {
        batch.injections.push({
          ...row,
          date,
          details: { ...structuredClone(row.details), "mass resolution": 10_500 },
        });
        batch.peaks.push(...measure(row, vial));
        shots.push({ row: batch.injections.at(-1)!, vial, measure });
      }
      function injectCheck(number: number): void {
        const solution = solutionName(fraction, CHECK_LEVEL);
        inject({ injection: named(`Check ${number}`), type: "check", solution }, levelOf(fraction, CHECK_LEVEL));
      }

      if (day === 0) {
        fraction.levels.forEach((_, level) => {
          const solution = solutionName(fraction, level);
          inject({ injection: solution, type: "calibration", solution }, levelOf(fraction, level));
        });
        return;
      }
      injectCheck(day);
      if (scenario.hasSolventBlanks)
        inject({ injection: named(`Toluene ${day}`), type: "solvent blank", solution: "" }, {});
      for (const extract of days[day - 1]) {
        const { name, type } = extract;
        const count = type === "blank" && scenario.blankCount && { "blank count": scenario.blankCount };
        const details = { ...extract.details, "final volume": { value: fraction.finalVolume, unit: "µl" }, ...count };
        const sample = fraction.suffix ? { sample: name } : {};
        inject({ injection: named(name), type, solution: SPIKES, ...sample, details }, vialOf(extract, fraction));
      }
      if (day === days.length) injectCheck(day + 1);
    });
  }
  return batch;
}
