import { compoundName, suggestCompound } from "../chemistry/find-compound";
import { convert, normaliseUnit, unitKind } from "../chemistry/units";
import { InputError } from "../input-error";
import type { Method } from "../quantification/method";
import { isFromFile } from "../standards/method-file/derive";
import { quoted } from "../statistics/arguments";

/** A limit value that results will be held against. */
export interface LegalLimit {
  value: number;
  unit: string;
  /** The law and its edition. */
  source?: string;
  /** The largest expanded uncertainty that the law allows at the limit, in percent. Default: 50. */
  uncertainty?: number;
}

const DRINKING_WATER = "Directive (EU) 2020/2184";
const SURFACE_WATER = "Directive 2008/105/EC as amended in 2013, annual average in inland water";

const ONE_OF_FOUR_PAH: LegalLimit = {
  value: 0.1 / 4,
  unit: "µg/l",
  source: `${DRINKING_WATER}, taken as a quarter of the limit on the sum of four PAH`,
  uncertainty: 40,
};
const inlandWater = (value: number): LegalLimit => ({ value, unit: "µg/l", source: SURFACE_WATER });

const KNOWN_LIMITS = {
  "eu-drinking-water": {
    "Benzo[a]pyrene": { value: 0.01, unit: "µg/l", source: DRINKING_WATER },
    "Benzo[b]fluoranthene": ONE_OF_FOUR_PAH,
    "Benzo[k]fluoranthene": ONE_OF_FOUR_PAH,
    "Benzo[ghi]perylene": ONE_OF_FOUR_PAH,
    "Indeno[1,2,3-cd]pyrene": ONE_OF_FOUR_PAH,
  },
  "eu-surface-water": {
    Anthracene: inlandWater(0.1),
    SCCP: inlandWater(0.4),
    Fluoranthene: inlandWater(0.0063),
    Naphthalene: inlandWater(2),
    "Benzo[a]pyrene": inlandWater(0.00017),
  },
};

/** A set of limits by its name, or your own by analyte. A plain number is in the unit of the results. */
export type LegalLimits = keyof typeof KNOWN_LIMITS | "none" | Record<string, number | LegalLimit>;

function fault(problem: string, remedy: string): InputError {
  return new InputError({ place: 'option "legalLimits"', problem, remedy });
}

/**
 * The limit of each analyte that has one, in the unit of its results.
 * @param units the unit of each analyte of the study
 */
export function legalLimitsOf(given: LegalLimits, units: ReadonlyMap<string, string>): Map<string, LegalLimit> {
  if (given === "none") return new Map();
  const isNamed = typeof given === "string" && Object.hasOwn(KNOWN_LIMITS, given);
  if (!isNamed && (typeof given !== "object" || Array.isArray(given))) {
    const remedy = `Use ${Object.keys(KNOWN_LIMITS).join(", ")} or none, or give your own: { "Benzo[a]pyrene": 0.01 }.`;
    throw fault(`It is ${quoted(given)}.`, remedy);
  }
  const limits = new Map<string, LegalLimit>();
  for (const [name, limit] of Object.entries<number | LegalLimit>(
    typeof given === "string" ? KNOWN_LIMITS[given] : given,
  )) {
    const analyte = compoundName(name);
    const unit = units.get(analyte);
    if (unit !== undefined)
      limits.set(analyte, inUnit(analyte, typeof limit === "number" ? { value: limit, unit } : limit, unit));
    else if (!isNamed) {
      const similar = suggestCompound(name, [...units.keys()]);
      throw fault(`The study has no analyte "${name}".`, similar ? `Is "${similar}" meant?` : "Check its spelling.");
    }
  }
  return limits;
}

/** Of a method file's limits on the study's analytes, the lowest of each. Those on sums say nothing about one analyte. */
export function limitsOfMethod(method: Method | undefined, units: ReadonlyMap<string, string>): LegalLimits {
  const { legalLimits = [], unit: usual } = method && isFromFile(method) ? method.whole : {};
  const limits = legalLimits.flatMap(({ analyte, max, unit = usual, source }) => {
    const [name, own] = [compoundName(analyte), units.get(compoundName(analyte))];
    if (own === undefined || unitKind(unit ?? own) !== unitKind(own)) return [];
    return [[name, inUnit(name, { value: max, unit: unit ?? own, source }, own)] as const];
  });
  return Object.fromEntries(limits.sort(([, a], [, b]) => b.value - a.value));
}

function inUnit(analyte: string, limit: LegalLimit, unit: string): LegalLimit {
  const isPositive = (value: unknown): boolean => Number.isFinite(value) && (value as number) > 0;
  if (!isPositive(limit?.value) || typeof limit.unit !== "string" || !isPositive(limit.uncertainty ?? 1)) {
    throw fault(
      `The limit of ${analyte} is ${JSON.stringify(limit)}.`,
      'Give a number above zero, or { value: 0.01, unit: "µg/l" }.',
    );
  }
  try {
    return { ...limit, value: convert(limit.value, normaliseUnit(limit.unit), unit), unit };
  } catch {
    throw fault(
      `The limit of ${analyte} is in "${limit.unit}", but its results are in "${unit}".`,
      "Give the limit in a unit of the same kind.",
    );
  }
}
