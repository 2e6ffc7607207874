import {
  type Numbers,
  requireChoice,
  requireCount,
  requireNumber,
  requireNumbers,
  requireOptions,
  requirePositive,
} from "./arguments";
import { compareNumbers } from "./compare";
import { mean, standardDeviation } from "./descriptive";

export type ControlRule = "action" | "two-of-three" | "four-of-five" | "run" | "trend";

export interface ControlChartOptions {
  /** The central line. Default: the mean of the baseline. */
  centre?: number;
  /** Default: the standard deviation of the baseline. */
  sd?: number;
  /** Earlier results that set the lines, or how many of the first values do. Default: all values. */
  baseline?: Numbers | number;
  /** Default: all but `four-of-five`. */
  rules?: readonly ControlRule[];
}

export interface ControlPoint {
  /** Counted from 1. */
  position: number;
  value: number;
  /** Its distance from the centre, in standard deviations. */
  z: number;
  /** The rules whose pattern this value completes. */
  broken: ControlRule[];
  /** `warning`: beyond a warning limit, which happens to one value in twenty and breaks no rule. */
  status: "in-control" | "warning" | "out-of-control";
}

export interface ControlChart {
  centre: number;
  sd: number;
  /** At 2 s. */
  warningLimits: { lower: number; upper: number };
  /** At 3 s. */
  actionLimits: { lower: number; upper: number };
  points: ControlPoint[];
  violations: { position: number; rule: ControlRule; description: string }[];
  inControl: boolean;
  warnings: string[];
}

/** Whether the last of `values` completes the pattern. `side` says beyond which line at so many s a value lies. */
type Pattern = (values: number[], side: (value: number, sds: number) => number) => boolean;

function beyond(sds: number, needed: number, among: number): Pattern {
  return (values, side) => {
    const sides = values.slice(-among).map((value) => side(value, sds));
    const latest = sides[sides.length - 1];
    return latest !== 0 && sides.filter((other) => other === latest).length >= needed;
  };
}

function trend(length: number): Pattern {
  return (values) => {
    const recent = values.slice(-length);
    const steps = recent.slice(1).map((value, index) => compareNumbers(value, recent[index]));
    return recent.length === length && steps.every((step) => step !== 0 && step === steps[0]);
  };
}

/** Tests 1, 5, 6, 2 and 3 of Nelson (1984). */
const RULES: Record<ControlRule, { description: string; pattern: Pattern }> = {
  action: { description: "a value beyond an action limit", pattern: beyond(3, 1, 1) },
  "two-of-three": { description: "two of three values beyond the same warning limit", pattern: beyond(2, 2, 3) },
  "four-of-five": { description: "four of five values beyond 1 s on the same side", pattern: beyond(1, 4, 5) },
  run: { description: "nine values in a row on one side of the centre", pattern: beyond(0, 9, 9) },
  trend: { description: "six values in a row rising or falling", pattern: trend(6) },
};
const LONGEST_PATTERN = 9;
const DEFAULT_RULES: ControlRule[] = ["action", "two-of-three", "run", "trend"];
const ENOUGH_BASELINE = 20;

/**
 * A Shewhart chart of single values, in the order of their measurement: control samples, recoveries or blanks.
 * A value on a line is inside it.
 * @example controlChart([100, 98, 103, 117], { centre: 100, sd: 5 }).inControl // false
 */
export function controlChart(results: Numbers, options: ControlChartOptions = {}): ControlChart {
  requireOptions(options, ["centre", "sd", "baseline", "rules"], "controlChart");
  const values = requireNumbers(results, "the control values");
  const { centre, sd, warnings } = linesOf(values, options);
  const rules = [options.rules ?? DEFAULT_RULES]
    .flat()
    .map((rule) => requireChoice(rule, Object.keys(RULES) as ControlRule[], "A rule"));
  const side = (value: number, sds: number): number => {
    if (compareNumbers(value, centre + sds * sd, sd) > 0) return 1;
    return compareNumbers(value, centre - sds * sd, sd) < 0 ? -1 : 0;
  };
  const points = values.map((value, index): ControlPoint => {
    const recent = values.slice(Math.max(0, index + 1 - LONGEST_PATTERN), index + 1);
    const broken = rules.filter((rule) => RULES[rule].pattern(recent, side));
    const status = broken.length > 0 ? "out-of-control" : side(value, 2) !== 0 ? "warning" : "in-control";
    return { position: index + 1, value, z: (value - centre) / sd, broken, status };
  });
  const violations = points.flatMap(({ position, broken }) =>
    broken.map((rule) => ({ position, rule, description: RULES[rule].description })),
  );
  return {
    centre,
    sd,
    warningLimits: { lower: centre - 2 * sd, upper: centre + 2 * sd },
    actionLimits: { lower: centre - 3 * sd, upper: centre + 3 * sd },
    points,
    violations,
    inControl: violations.length === 0,
    warnings,
  };
}

function linesOf(
  values: number[],
  { centre, sd, baseline }: ControlChartOptions,
): Pick<ControlChart, "centre" | "sd" | "warnings"> {
  if (typeof baseline === "number" && requireCount(baseline, "The baseline", 2) > values.length) {
    throw new RangeError(`The baseline is the first ${baseline} values, but there are only ${values.length}.`);
  }
  const earlier =
    typeof baseline === "number" ? values.slice(0, baseline) : requireNumbers(baseline ?? values, "the baseline");
  const warnings: string[] = [];
  if (sd == null && earlier.length < ENOUGH_BASELINE)
    warnings.push(`Limits from ${earlier.length} values are provisional; ${ENOUGH_BASELINE} are usual.`);
  if (sd == null && baseline == null)
    warnings.push("The limits come from the charted values themselves, so a stray value widens them.");
  const spread = sd ?? standardDeviation(earlier);
  if (sd == null && spread === 0)
    throw new RangeError(`Every baseline value is ${earlier[0]}, so they set no limits. Give "sd".`);
  return { centre: requireNumber(centre ?? mean(earlier), "The centre"), sd: requirePositive(spread, "sd"), warnings };
}
