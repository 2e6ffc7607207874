/** A simulated GC-MS: from the amounts in a vial to the rows of a `peaks` table. */
import type { Peak } from "../quantification/batch";
import type { Random } from "./random";

export interface SimulatedCompound {
  compound: string;
  /** Retention time in minutes. */
  rt: number;
  /** The quantifier first. `response` is the ion's area for one unit of concentration in the vial. */
  ions: { mz: number; response: number }[];
}

export interface Instrument {
  compounds: SimulatedCompound[];
  /** Peak width at half height in seconds. */
  width: number;
  /** Seconds between two data points. */
  cycleTime: number;
  /** Peak-to-peak noise, in the unit of height. An area is a height times seconds. */
  noise: number;
  /** Relative standard deviation of a compound's area, apart from the injected volume. 0 switches all scatter off. */
  scatter: number;
  /** Marks each compound's first ion as its quantifier and the others as qualifiers. */
  marksIons?: boolean;
}

/** The area of a Gaussian peak over its height times its width at half height. */
export const GAUSSIAN_SHAPE = Math.sqrt(Math.PI / (4 * Math.LN2));

/**
 * One row for each ion of each of the instrument's compounds. An ion below three times the noise has no area.
 * @param vial concentration by compound; a compound that is left out is absent
 */
export function simulatePeaks(
  injection: string,
  vial: Readonly<Record<string, number>>,
  instrument: Instrument,
  random: Random,
): Peak[] {
  const { width, cycleTime, scatter, marksIons } = instrument;
  // What varies from one injection to the next hits all compounds alike, and an internal standard cancels it.
  const injectedVolume = random.scatter(3 * scatter);
  const retentionShift = random.normal(0, scatter / 2);
  const points = Math.floor((2.5 * width) / cycleTime);

  return instrument.compounds.flatMap(({ compound, rt, ions }) => {
    const onColumn = (vial[compound] ?? 0) * injectedVolume * random.scatter(scatter);
    return ions.map(({ mz, response }, index): Peak => {
      const noise = instrument.noise * random.scatter(5 * scatter);
      const heightError = scatter > 0 ? random.normal(0, noise / 12) : 0;
      const trueArea = onColumn * response * random.scatter(scatter / 2);
      const area = trueArea + heightError * width * GAUSSIAN_SHAPE;
      const height = area / (width * GAUSSIAN_SHAPE);
      const row: Peak = { injection, compound, area: null, mz, noise };
      if (marksIons) row.ion = index === 0 ? "quantifier" : "qualifier";
      if (height < 3 * noise || trueArea === 0) return row;
      return Object.assign(row, { area, height, rt: rt + retentionShift, sn: height / noise, width, points });
    });
  });
}
