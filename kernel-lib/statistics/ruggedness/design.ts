import { quoted, requireOptions } from "../arguments";

export type FactorLevel = number | string;

/** One experiment: its number under `run`, and the level of each factor under that factor's name. */
export type RuggednessRun = Record<string, FactorLevel>;

/** Youden's eight runs. `+` is a factor's first level. */
const YOUDEN = ["+++++++", "++-+---", "+-+-+--", "+----++", "-++--+-", "-+--+-+", "--++--+", "---+++-"];

/** Plackett and Burman (1946): each run is the one before it, shifted by one place. */
const FIRST_ROWS: Record<number, string> = {
  12: "++-+++---+-",
  16: "++++-+-++--+---",
  20: "++--++++-+-+----++-",
  24: "+++++-+-++--++--+-+----",
};
const SIZES = [8, ...Object.keys(FIRST_ROWS).map(Number)];

/** For each run and column, whether the factor leaves its first level. */
function changesOf(runs: number): boolean[][] {
  if (runs === YOUDEN.length) return YOUDEN.map((row) => [...row].map((sign) => sign === "-"));
  const first = [...FIRST_ROWS[runs]].map((sign) => sign === "+");
  const shifted = first.map((_, shift) => first.map((_, column) => first.at(column - shift) as boolean));
  return [first.map(() => false), ...shifted];
}

export function isFactorLevel(level: unknown): level is FactorLevel {
  return Number.isFinite(level) || (typeof level === "string" && level.trim() !== "");
}

/**
 * The experiments of a ruggedness test: Youden's 8 runs for up to 7 factors, or Plackett and Burman's 12 to 24 for up
 * to 23. Each factor has two levels, and run 1 has the first of each. Default `runs`: the fewest that suffice.
 * @example ruggednessDesign({ pH: [7, 6.5], "stirring (min)": [60, 50], solvent: ["lot A", "lot B"] })
 */
export function ruggednessDesign(
  factors: Record<string, readonly FactorLevel[]>,
  options: { runs?: number } = {},
): RuggednessRun[] {
  requireOptions(options, ["runs"], "ruggednessDesign");
  const named = typeof factors === "object" && !Array.isArray(factors) ? Object.entries(factors ?? {}) : [];
  if (named.length === 0)
    throw new RangeError('Name each factor with its two levels, as in { pH: [7, 6.5], solvent: ["lot A", "lot B"] }.');
  for (const [name, levels] of named) {
    if (name.trim().toLowerCase() === "run") throw new RangeError('"run" numbers the experiments. Rename that factor.');
    if (!Array.isArray(levels) || levels.length !== 2 || !levels.every(isFactorLevel) || levels[0] === levels[1])
      throw new RangeError(`The factor "${name}" needs two different levels, as in [7, 6.5].`);
  }
  const sufficient = SIZES.filter((size) => size > named.length);
  if (sufficient.length === 0) throw new RangeError(`${named.length} factors are too many: 23 fit in one design.`);
  const { runs = sufficient[0] } = options;
  if (!sufficient.includes(runs))
    throw new RangeError(
      `For ${named.length} factors, runs must be ${sufficient.join(" or ")}, but is ${quoted(runs)}.`,
    );
  return changesOf(runs).map((changes, index) => ({
    run: index + 1,
    ...Object.fromEntries(named.map(([name, levels], column) => [name, levels[Number(changes[column])]])),
  }));
}
