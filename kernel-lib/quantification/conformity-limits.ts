/** The laboratory's own list of legal limits, as comparisons. */
import { convert } from "../chemistry/units";
import { distinct } from "../collections";
import { sum as total } from "../statistics/compensated";
import type { Comparison } from "./conformity";
import type { Teq, TeqGroup } from "./evaluation";
import { type Finding, withParts } from "./finding";
import type { ResultLimit, Rule } from "./method";
import { boundsOfTeq } from "./rules/legal-limit";

/** One sample's results. */
export interface SampleResults {
  sample: string;
  results: readonly Finding[];
  sums: readonly Teq[];
  /** Every compound that the batch has a row for, in whichever injection. */
  sought: ReadonlySet<string>;
}

const TEQ_NAMES: Record<TeqGroup, string> = { total: "TEQ", "pcdd-f": "TEQ PCDD/F", "dl-pcb": "TEQ dl-PCB" };
export const TEQS = Object.values(TEQ_NAMES);
export const teqName = ({ group }: Teq): string => TEQ_NAMES[group];

/** One rule for each source. Its limit is one, which each check scales. */
export function rulesOfLimits(limits: readonly ResultLimit[]): Map<string, [id: string, Rule]> {
  return new Map(
    distinct(limits.map(({ source }) => source)).map((source, index) => [
      source,
      [
        index === 0 ? "legal-limit" : `legal-limit-${index + 1}`,
        { standard: source, clause: "legal limit", title: `Legal limit (${source})`, range: { max: 1 }, unit: "" },
      ],
    ]),
  );
}

/** Under the method's first scheme. A bare `TEQ` is the total, or the one group that the batch is about. */
function teqNamed(name: string, { sums, sought }: SampleResults): Teq | undefined {
  const own = sums.filter(({ scheme }) => scheme === sums[0].scheme);
  const groups = own.filter(({ group }) => group !== "total");
  const isLost = own.some(({ missing }) => missing.some((congener) => sought.has(congener)));
  return name === "TEQ" && groups.length === 1 && !(isLost && own.length > 1)
    ? groups[0]
    : own.find((sum) => teqName(sum) === name);
}

/** The most that can be there, or NaN. A sum reports what was not quantified as zero; here that counts in full. */
function mostOf({ state, value, limit, parts: names = [] }: Finding, siblings: readonly Finding[]): number {
  const own = (state === "quantified" || state === "empc" ? value : limit) ?? NaN;
  const parts = siblings.filter(({ analyte }) => names.includes(analyte));
  // A sum of one part is a multiple of it, such as five times the marker PCBs.
  const factor = parts.length === 1 && parts[0].state === "quantified" ? own / parts[0].value! : 1;
  const ofParts = factor * total(parts.map((part) => mostOf(part, siblings)));
  return isWhole(parts, siblings) ? own : Math.max(own, ofParts);
}

const isWhole = (findings: readonly Finding[], siblings: readonly Finding[]): boolean =>
  findings.flatMap((one) => withParts(one, siblings)).every(({ state }) => state === "quantified");

function boundsOf(
  result: Finding,
  siblings: readonly Finding[],
): Pick<Comparison, "least" | "most" | "needs" | "wording"> {
  const [{ state, value }, most] = [result, mostOf(result, siblings)];
  if (isWhole([result], siblings)) return { least: value!, most };
  const message =
    state === "quantified"
      ? "With each part that was not quantified at its limit."
      : state === "empc"
        ? "A peak was not identified."
        : "Not quantified, so its limit is compared.";
  const doubt = "This is the most that can be there: compliance is not shown.";
  return {
    least: state === "quantified" ? value! : 0,
    most: Number.isNaN(most) ? undefined : most,
    needs: result.parts ? "the limits of the non-detects" : "the limit of the non-detect",
    wording: { conforms: { message }, undecided: { message: `${message} ${doubt}` } },
  };
}

/** @param unit empty if the method states none, and the batch does not settle it */
export const needsUnit = (unit: string): string =>
  unit ? `a result in ${unit}` : "a concentration, or a unit for the limit";

function converted({ max }: ResultLimit, from: string, to: string): number | undefined {
  try {
    return convert(max, from, to);
  } catch {
    return undefined;
  }
}

/**
 * @param limit its `analyte` is spelt as in the results
 * @param usualUnit the unit of a limit that states none
 */
export function comparisonWith(limit: ResultLimit, rule: string, own: SampleResults, usualUnit: string): Comparison {
  const { analyte, source, unit = usualUnit } = limit;
  const sum = TEQS.includes(analyte) ? teqNamed(analyte, own) : undefined;
  const result = own.results.find((one) => one.analyte === analyte);
  const leaves = result ? withParts(result, own.results) : [];
  const subject = sum ? `${teqName(sum)}, ${sum.scheme.toUpperCase().replace("WHO-", "WHO ")}` : analyte;
  const about = { rule, source, decisionRule: limit.rule, sample: own.sample, subject, of: sum ?? leaves };
  const found = sum ?? (result?.state === "not-evaluated" ? undefined : result);
  const max = found && converted(limit, unit, found.unit);
  if (!found || max === undefined) {
    return { ...about, limit: { max: limit.max, unit }, least: 0, needs: found ? needsUnit(unit) : "a result" };
  }
  return { ...about, limit: { max, unit: found.unit }, ...(sum ? boundsOfTeq(sum) : boundsOf(result!, own.results)) };
}
