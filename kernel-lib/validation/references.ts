/** Proficiency tests and reference materials: their scores, and their bias in the uncertainty (Nordtest TR 537). */
import { groupBy } from "../collections";
import { compareNumbers } from "../statistics/compare";
import { mean, standardDeviation } from "../statistics/descriptive";
import { attempt, isComputed } from "../statistics/not-computable";
import { proficiencyScores } from "../statistics/proficiency";
import { measurementUncertainty } from "../statistics/uncertainty";
import type { ResultRow } from "./results";
import type { BiasSource, Reference, ReferenceBias, SpikeLevel } from "./study";
import { byDay, faultInRow, isReferenceType, type ReferenceType } from "./study-data";

/** What Nordtest TR 537 asks for. */
const FEWEST_ROUNDS = 6;
const FEWEST_DAYS = 5;

export const BIAS_WORDS: Record<BiasSource, string> = {
  spikes: "spikes",
  proficiency: "proficiency tests",
  "reference-material": "reference materials",
};

/** The level whose nominal value is nearest, by ratio. */
function nearestLevel(levels: SpikeLevel[], value: number): SpikeLevel | undefined {
  const distance = ({ nominal }: SpikeLevel): number => Math.max(nominal / value, value / nominal);
  return levels.toSorted((a, b) => distance(a) - distance(b))[0];
}

/** One for each round or material. Zeta puts the uncertainty that the spikes gave to the test. */
export function referencesOf(rows: ResultRow[], levels: SpikeLevel[]): Reference[] {
  const keyOf = ({ type, material, nominal, day }: ResultRow): string =>
    JSON.stringify([type, material || (type === "proficiency" ? day : ""), nominal]);
  const own = rows.filter((row) => isReferenceType(row.type));
  return [...groupBy(own, keyOf)].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, same]) => describe(same, levels));
}

/** A figure of the material, which may stand in any of its rows. */
function stated(rows: ResultRow[], field: "nominalUncertainty" | "proficiencySd" | "participants"): number | null {
  const [first, ...others] = rows.filter((row) => row[field] != null);
  const differing = others.find((row) => row[field] !== first[field]);
  if (!differing) return first?.[field] ?? null;
  const problem = `One material has both ${first[field]} (${first.place}) and ${differing[field]} as its ${field}.`;
  throw faultInRow(differing, problem, 'Correct it, or tell the materials apart in a column "material".');
}

function describe(rows: ResultRow[], levels: SpikeLevel[]): Reference {
  const { type, material, day } = rows[0];
  const assigned = rows[0].nominal as number;
  const sd = stated(rows, "proficiencySd");
  const participants = stated(rows, "participants");
  const assignedUncertainty =
    stated(rows, "nominalUncertainty") ?? (sd && participants ? sd / Math.sqrt(participants) : null);
  const isFound = rows.every(({ result }) => result !== null);
  const dailyMeans = isFound ? byDay(rows).map(([, same]) => mean(same.map((row) => row.result as number))) : [];
  const result = isFound ? mean(dailyMeans) : null;
  const combined = nearestLevel(levels, assigned)?.uncertainty?.combined;
  const uncertainty = combined && result ? (combined * Math.abs(result)) / 100 : null;
  const scores = result === null ? null : proficiencyScores({ result, assigned, sd, uncertainty, assignedUncertainty });
  return {
    type: type as ReferenceType,
    name: material || (type === "proficiency" ? `round of ${day}` : `material of ${assigned}`),
    assigned,
    assignedUncertainty,
    dailyMeans,
    result,
    biasPercent: scores?.biasPercent ?? null,
    z: scores?.z ?? null,
    zeta: scores?.zeta ?? null,
  };
}

function componentsOf(type: ReferenceType, references: Reference[]): NonNullable<ReferenceBias["components"]> {
  for (const { name, result, assignedUncertainty, dailyMeans } of references) {
    if (result === null) throw new RangeError(`The analyte was not found in ${name}.`);
    if (assignedUncertainty === null) throw new RangeError(`The value of ${name} has no uncertainty.`);
    if (type === "reference-material" && dailyMeans.length < FEWEST_DAYS)
      throw new RangeError(`It needs ${FEWEST_DAYS} days, and ${name} was measured on ${dailyMeans.length}.`);
  }
  if (type === "proficiency" && references.length < FEWEST_ROUNDS)
    throw new RangeError(`It needs ${FEWEST_ROUNDS} results, and has ${references.length}.`);
  const [{ dailyMeans, result }] = references;
  if (references.length === 1 && !result) throw new RangeError("The mean result is zero.");
  // The scatter of several biases is already in their root mean square.
  const standardError = references.length > 1 ? 0 : standardDeviation(dailyMeans) / Math.sqrt(dailyMeans.length);
  return {
    bias: Math.sqrt(mean(references.map(({ biasPercent }) => (biasPercent as number) ** 2))),
    biasStandardError: standardError && (100 * standardError) / Math.abs(result as number),
    referenceUncertainty: mean(references.map((each) => (100 * (each.assignedUncertainty as number)) / each.assigned)),
  };
}

/** The bias by each kind of reference that there is. */
export function referenceBiases(references: Reference[], remarks: string[]): ReferenceBias[] {
  return [...groupBy(references, ({ type }) => type)].map(([type, own]) => {
    const components = attempt(() => componentsOf(type, own));
    if (!isComputed(components)) {
      remarks.push(`The bias from ${BIAS_WORDS[type]} is not computable. ${components.notComputable}`);
      return { type, components: null, uncertainty: null };
    }
    const { biasUncertainty } = measurementUncertainty({ reproducibility: 0, ...components });
    return { type, components, uncertainty: biasUncertainty };
  });
}

/** The level with the uncertainty that counts: by the chosen source of bias, or with `auto` by the worst. */
export function withBias(level: SpikeLevel, biases: ReferenceBias[], source: BiasSource | "auto"): SpikeLevel {
  const { intermediateCv: reproducibility } = level;
  const candidates = [
    { biasFrom: "spikes" as BiasSource, uncertainty: level.uncertainty },
    ...biases.map(({ type, components }) => ({
      biasFrom: type,
      uncertainty:
        components && reproducibility !== null ? measurementUncertainty({ reproducibility, ...components }) : null,
    })),
  ];
  const [chosen] = candidates
    .filter(({ biasFrom, uncertainty }) => uncertainty && (source === "auto" || source === biasFrom))
    .sort((a, b) => Number(b.uncertainty?.expanded) - Number(a.uncertainty?.expanded));
  return { ...level, ...(chosen ?? { uncertainty: null }) };
}

/** A score beyond this is unsatisfactory (ISO 13528). */
const UNSATISFACTORY = 3;

/**
 * Whether references lie further off than the uncertainty that was settled on allows, by the root mean square of their
 * zeta scores. They do where they were too few or too incomplete to enter it.
 */
export function contradicts(references: readonly Reference[], levels: SpikeLevel[]): boolean {
  const squares = references.flatMap(({ assigned, assignedUncertainty, biasPercent }) => {
    const own = nearestLevel(levels, assigned)?.uncertainty?.combined;
    const both = Math.hypot(own ?? NaN, (100 * (assignedUncertainty ?? 0)) / assigned);
    return own && biasPercent !== null ? (biasPercent / both) ** 2 : [];
  });
  return squares.length > 0 && compareNumbers(Math.sqrt(mean(squares)), UNSATISFACTORY) > 0;
}
