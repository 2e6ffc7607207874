import {
  quoted,
  requireCount,
  requireNonNegative,
  requireNumber,
  requireNumbers,
  requireOptions,
  requirePositive,
} from "../statistics/arguments";
import type { StudyData, StudyRow } from "../validation/study-data";
import { type Random, seededRandom } from "./random";

/** The truth about one analyte, which a study of the simulated data should find again. */
export interface PlantedAnalyte {
  analyte: string;
  /** Scatter within a day, in percent. Default: 4. */
  repeatability?: number;
  /** Scatter within and between days together, in percent. Default: 1.5 times the repeatability. */
  intermediate?: number;
  /** In percent: -10 is a recovery of 90 %. Default: 0. */
  bias?: number;
  /** What the work-up adds to every blank and spike, in the study's unit. Default: 0. */
  blank?: number;
  /** The standard deviation of that, whatever the concentration. Default: 0. */
  blankSd?: number;
  /** How far the highest standard's response falls short of the line, in percent. Default: 0. */
  saturation?: number;
}

export interface StudyDesign {
  /** Default: 1. */
  seed?: number;
  /** Default: one analyte with the default truth. */
  analytes?: readonly PlantedAnalyte[];
  /** Default: 6. */
  days?: number;
  /** Spikes at each level on each day. Default: 3. */
  replicates?: number;
  /** Blanks on each day. Default: 2. */
  blanks?: number;
  /** The standards of each day, as concentrations in a sample. Default: seven from 0.001 to 0.2. */
  standards?: readonly number[];
  /** Default: 0.002, 0.01 and 0.1. */
  spikes?: readonly number[];
  /** Scatter of a standard's response, in percent. Default: 1.5. */
  standardScatter?: number;
  /** Default: `µg/l`. */
  unit?: string;
}

/** The instrument's sensitivity changes by this share from day to day, which the daily calibration must remove. */
const DRIFT = 0.1;

/**
 * Simulated calibrations, blanks and spikes over several days, as responses, with planted precision and bias.
 * The same seed gives the same data.
 * @example validationStudy(simulateValidationStudy({ analytes: [{ analyte: "Pyrene", repeatability: 5, bias: -10 }] }))
 */
export function simulateValidationStudy(design: StudyDesign = {}): StudyData {
  const known = ["seed", "analytes", "days", "replicates", "blanks", "standards", "spikes", "standardScatter", "unit"];
  requireOptions(design, known, "simulateValidationStudy");
  const { analytes = [{ analyte: "Benzo[a]pyrene" }], seed = 1 } = design;
  if (!Array.isArray(analytes))
    throw new RangeError(`analytes must be a list of { analyte, ... }, but is ${quoted(analytes)}.`);
  const plan = {
    days: requireCount(design.days ?? 6, "days"),
    replicates: requireCount(design.replicates ?? 3, "replicates"),
    blanks: requireCount(design.blanks ?? 2, "blanks", 0),
    standards: requireNumbers(design.standards ?? [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.2], "the standards").map(
      (value) => requirePositive(value, "A standard"),
    ),
    spikes: requireNumbers(design.spikes ?? [0.002, 0.01, 0.1], "the spikes", 0),
    standardScatter: requireNonNegative(design.standardScatter ?? 1.5, "standardScatter"),
    unit: design.unit ?? "µg/l",
  };
  const random = seededRandom(seed);
  return {
    name: "Simulated study",
    simulated: true,
    rows: analytes.flatMap((planted) => rowsOf(truthOf(planted), plan, random)),
  };
}

function truthOf(planted: PlantedAnalyte): Required<PlantedAnalyte> {
  requireOptions(
    planted,
    ["analyte", "repeatability", "intermediate", "bias", "blank", "blankSd", "saturation"],
    "An analyte",
  );
  const repeatability = requireNonNegative(planted.repeatability ?? 4, "repeatability");
  const intermediate = requireNumber(planted.intermediate ?? 1.5 * repeatability, "intermediate");
  if (intermediate < repeatability) {
    throw new RangeError(
      `The intermediate precision includes the repeatability, so ${intermediate} % cannot be less than ${repeatability} %.`,
    );
  }
  return {
    analyte: planted.analyte,
    repeatability,
    intermediate,
    bias: requireNumber(planted.bias ?? 0, "bias"),
    blank: requireNonNegative(planted.blank ?? 0, "blank"),
    blankSd: requireNonNegative(planted.blankSd ?? 0, "blankSd"),
    saturation: requireNumber(planted.saturation ?? 0, "saturation"),
  };
}

function rowsOf(
  truth: Required<PlantedAnalyte>,
  plan: Required<Omit<StudyDesign, "seed" | "analytes">>,
  random: Random,
): StudyRow[] {
  const { analyte, repeatability, intermediate, bias, blank, blankSd, saturation } = truth;
  const betweenDays = Math.sqrt(intermediate ** 2 - repeatability ** 2);
  const highest = Math.max(...plan.standards);
  const rows: StudyRow[] = [];
  for (let day = 1; day <= plan.days; day++) {
    const sensitivity = (4 / highest) * random.scatter(DRIFT);
    const add = (type: StudyRow["type"], nominal: number | null, amount: number): void => {
      const response = sensitivity * amount * (1 - ((saturation / 100) * amount) / highest);
      rows.push({ analyte, type, day, nominal, response: response > 0 ? response : null, unit: plan.unit });
    };
    for (const nominal of plan.standards)
      add("calibration", nominal, nominal * random.normal(1, plan.standardScatter / 100));
    for (let count = 0; count < plan.blanks; count++) add("blank", null, random.normal(blank, blankSd));
    const dayEffect = random.normal(0, betweenDays / 100);
    for (const nominal of plan.spikes) {
      for (let count = 0; count < plan.replicates; count++) {
        const recovered = nominal * (1 + bias / 100) * random.normal(1 + dayEffect, repeatability / 100);
        add("spiked", nominal, recovered + random.normal(blank, blankSd));
      }
    }
  }
  return rows;
}
