/** The limits for benzo[a]pyrene and for the sum of four PAH in drinking water (Introduction). */
import type { Finding } from "../../quantification/finding";
import { sum } from "../../statistics/compensated";
import { isAboveLimit } from "./analyte";
import { membersOf } from "./coelutions";
import { DIRECTIVE } from "./rules";
import { type Matrix, SUM_OF_FOUR } from "./tables";
import { UNIT } from "./water";
import type { Work } from "./work";

/** What a sample's results say about the total of some PAH. */
interface Total {
  parts: Finding[];
  lacking: string[];
  /** Identified, and free of other compounds. */
  certain: number;
  /** Whatever reaches the reporting limit. */
  found: number;
  /** With every other part at its limit. */
  atMost: number;
}

function totalOf(results: readonly Finding[], members: readonly string[]): Total {
  const parts: Finding[] = [];
  const covered = new Set<string>();
  // Single compounds come first, so that a sample with both them and their co-elution counts nothing twice.
  const evaluated = results.filter(({ state }) => state !== "not-evaluated");
  for (const result of evaluated.sort((a, b) => membersOf(a.analyte).length - membersOf(b.analyte).length)) {
    const own = membersOf(result.analyte).filter((name) => members.includes(name));
    if (own.length === 0 || own.some((name) => covered.has(name))) continue;
    own.forEach((name) => covered.add(name));
    parts.push(result);
  }
  const isCertain = ({ state, analyte }: Finding): boolean =>
    state === "quantified" && membersOf(analyte).every((name) => members.includes(name));
  return {
    parts,
    lacking: members.filter((name) => !covered.has(name)),
    certain: sum(parts.filter(isCertain).map(({ value }) => value!)),
    found: sum(parts.filter(isAboveLimit).map(({ value }) => value!)),
    atMost: sum(parts.map((part) => (isAboveLimit(part) ? part.value! : part.limit!))),
  };
}

/** Results below the reporting limit count as zero. If all four are, the sum is below the sum of their limits. */
function sumOfFour({ parts, found, atMost }: Total): Finding {
  const { sample, type } = parts[0];
  const isFound = parts.some(isAboveLimit);
  const terms = ["rho_BbF", "rho_BkF", "rho_BghiP", "rho_IcdP"].map((symbol, index) => {
    const firstOfFour = (part: Finding): string | undefined =>
      SUM_OF_FOUR.members.find((name) => membersOf(part.analyte).includes(name));
    const part = parts.find((each) => firstOfFour(each) === SUM_OF_FOUR.members[index]);
    const value = !part ? 0 : isAboveLimit(part) ? part.value! : isFound ? 0 : part.limit!;
    return [symbol, { value, unit: UNIT }] as const;
  });
  const note = isFound ? "A result below the reporting limit counts as zero" : "The four reporting limits";
  const step = {
    equation: "sum-of-four",
    inputs: Object.fromEntries(terms),
    value: isFound ? found : atMost,
    unit: UNIT,
    note,
  };
  const base = {
    sample,
    analyte: SUM_OF_FOUR.name,
    unit: UNIT,
    type,
    sum: true,
    parts: parts.map(({ analyte }) => analyte),
    calculation: [step],
  };
  if (!isFound)
    return { ...base, state: "below-loq", value: null, limit: atMost, limitDefinition: "sum of the four limits" };
  const members: readonly string[] = SUM_OF_FOUR.members;
  const others = parts.flatMap(({ analyte }) => membersOf(analyte)).filter((name) => !members.includes(name));
  const state = parts.some((part) => part.state === "empc") ? "empc" : "quantified";
  return {
    ...base,
    state,
    value: found,
    limit: null,
    ...(others.length > 0 && { remarks: [`Includes ${others.join(" and ")}.`] }),
  };
}

type LimitRule = "drinking-water-bap" | "drinking-water-sum";

/** Exceeded for certain: fail. Exceeded only if doubtful peaks or limits count: warning. */
function checkLimit(
  work: Work,
  rule: LimitRule,
  results: readonly Finding[],
  total: Total,
  matrix: Matrix | undefined,
): void {
  const { parts, lacking, certain, found, atMost } = total;
  const names = parts.flatMap(({ analyte, parts: members = [] }) => [analyte, ...members]);
  const doubt =
    "This is the most that can be there, with limits and doubtful peaks counted in full: compliance is not shown.";
  work.comparisons.push({
    rule,
    source: DIRECTIVE,
    sample: results[0].sample,
    subject: rule === "drinking-water-bap" ? "Benzo[a]pyrene" : SUM_OF_FOUR.name,
    of: results.filter(({ analyte }) => names.includes(analyte)),
    least: certain,
    most: lacking.length > 0 ? undefined : atMost,
    needs: `a result for ${lacking.join(", ")}`,
    proviso: matrix ? undefined : 'The limit applies only if this is drinking water: fill in the column "matrix".',
    wording: {
      conforms: parts.some(isAboveLimit)
        ? { observed: found }
        : { message: "Below the reporting limit, which is shown here." },
      "does-not-conform": { observed: found, advice: "The water exceeds the legal limit." },
      undecided: { message: doubt },
    },
  });
}

/** Checks drinking water, and water of no stated kind. */
export function checkDrinkingWater(work: Work, results: readonly Finding[], matrix: Matrix | undefined): void {
  if (matrix !== undefined && matrix !== "drinking water") return;
  checkLimit(work, "drinking-water-bap", results, totalOf(results, ["Benzo[a]pyrene"]), matrix);
  checkLimit(work, "drinking-water-sum", results, totalOf(results, SUM_OF_FOUR.members), matrix);
}

/** The sum of four, if the sample has all of them. */
export function sumsIn(results: readonly Finding[]): Finding[] {
  const four = totalOf(results, SUM_OF_FOUR.members);
  return four.lacking.length === 0 ? [sumOfFour(four)] : [];
}
