/** Precision, trueness and uncertainty at each spiked concentration. */
import { groupBy } from "../collections";
import { compareNumbers } from "../statistics/compare";
import { mean, percentOf, standardDeviation } from "../statistics/descriptive";
import { attempt, isComputed } from "../statistics/not-computable";
import { intermediatePrecision } from "../statistics/precision/precision";
import { toleranceHalfWidth } from "../statistics/precision/tolerance-interval";
import { roundSignificant } from "../statistics/rounding";
import { trueness } from "../statistics/trueness";
import { measurementUncertainty } from "../statistics/uncertainty";
import type { StudyChoices } from "./options";
import type { ResultRow } from "./results";
import type { SpikeLevel } from "./study";
import { byDay } from "./study-data";

type Days = SpikeLevel["days"];

/** Weighed additions and bottles differ a little. Spikes up to this factor above the lowest of a level belong to it. */
export const SAME_LEVEL = 1.15;

/** `0.002 µg/l`. */
export function levelName({ nominal }: SpikeLevel, unit: string): string {
  return `${roundSignificant(nominal, 3).replace(/\.0*$|(\.\d*[1-9])0+$/, "$1")} ${unit}`.trim();
}

function byLevel(spikes: ResultRow[]): ResultRow[][] {
  const rising = [...spikes].sort((a, b) => Number(a.nominal) - Number(b.nominal));
  let lowest = 0;
  const levels = groupBy(rising, ({ level, nominal }) => {
    if (level !== undefined) return `named ${level}`;
    if (compareNumbers(Number(nominal), SAME_LEVEL * lowest) > 0) lowest = Number(nominal);
    return String(lowest);
  });
  return [...levels.values()];
}

export function spikeLevels(rows: ResultRow[], choices: StudyChoices, remarks: string[]): SpikeLevel[] {
  const unspikedRows = rows.filter((row) => row.type === "unspiked");
  if (unspikedRows.some((row) => row.result === null))
    remarks.push("An unspiked sample without a peak counts as zero in the recovery.");
  const unspiked = byDay(unspikedRows).map(([, sameDay]) => mean(sameDay.map((row) => row.result ?? 0)));
  const spikes = rows.filter((row) => row.type === "spiked");
  return byLevel(spikes)
    .map((level) => describeLevel(level, unspiked, choices))
    .sort((a, b) => a.nominal - b.nominal);
}

function describeLevel(rows: ResultRow[], unspiked: number[], { spikeUncertainty, beta }: StudyChoices): SpikeLevel {
  const nominal = mean(rows.map((row) => row.nominal as number));
  const background = unspiked.length > 0 ? mean(unspiked) : 0;
  const scaled = (row: ResultRow): number =>
    row.nominal === nominal
      ? (row.result as number)
      : background + (((row.result as number) - background) * nominal) / (row.nominal as number);
  const found = rows.filter((row) => row.result !== null);
  const days = byDay(found).map(([day, sameDay]) => ({ day, results: sameDay.map(scaled).sort((a, b) => a - b) }));
  const all = days.flatMap((day) => day.results);
  const centre = all.length > 0 ? mean(all) : null;
  const { repeatabilitySd, intermediateSd, flags } = scatterOf(days);
  const relative = (sd: number | null): number | null =>
    sd === null || centre === null ? null : percentOf(sd, centre);
  const intermediateCv = relative(intermediateSd);

  // Replicates of one day share that day's error, so only the daily means are independent.
  const independent = days.length > 1 ? days.map((day) => mean(day.results)) : all;
  const recovery = centre === null ? null : (100 * (mean(independent) - background)) / nominal;
  const test = attempt(() =>
    trueness(independent, {
      reference: nominal,
      referenceUncertainty: (nominal * spikeUncertainty) / 100,
      unspiked: unspiked.length > 0 ? unspiked : undefined,
    }),
  );
  const uncertainty =
    intermediateCv === null || recovery === null
      ? null
      : measurementUncertainty({
          reproducibility: intermediateCv,
          bias: recovery - 100,
          // The test's standard error already holds the uncertainty of the spike.
          biasStandardError: isComputed(test) ? (100 * test.standardError) / nominal : spikeUncertainty,
        });
  const tolerance = attempt(() => {
    if (found.length < rows.length) throw new RangeError("Some spikes were not found.");
    // A single unspiked result is taken to scatter as much as a spiked one.
    const backgroundSd = unspiked.length > 1 ? standardDeviation(unspiked) : (intermediateSd ?? 0);
    const backgroundVariance = unspiked.length > 0 ? backgroundSd ** 2 / unspiked.length : 0;
    const results = days.map((day) => day.results);
    const halfWidth = (100 * toleranceHalfWidth(results, beta, backgroundVariance)) / nominal;
    return { lower: (recovery as number) - halfWidth, upper: (recovery as number) + halfWidth };
  });
  return {
    nominal,
    days,
    resultCount: all.length,
    missed: rows.length - found.length,
    mean: centre,
    repeatabilitySd,
    repeatabilityCv: relative(repeatabilitySd),
    intermediateSd,
    intermediateCv,
    flags,
    recovery,
    trueness: isComputed(test) ? test : null,
    uncertainty,
    ...(isComputed(tolerance) ? { tolerance } : { whyNoTolerance: tolerance.notComputable }),
  };
}

/** One day shows only the repeatability; single results on several days only the intermediate precision. */
function scatterOf(days: Days): Pick<SpikeLevel, "repeatabilitySd" | "intermediateSd" | "flags"> {
  const all = days.flatMap((day) => day.results);
  if (all.length < 2) return { repeatabilitySd: null, intermediateSd: null, flags: [] };
  if (days.length === 1) return { repeatabilitySd: standardDeviation(all), intermediateSd: null, flags: [] };
  if (all.length === days.length) return { repeatabilitySd: null, intermediateSd: standardDeviation(all), flags: [] };
  return intermediatePrecision(new Map(days.map(({ day, results }) => [day, results])));
}
