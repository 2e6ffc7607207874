/** The detection and quantification limit of one analyte, by each definition and by the one that counts. */
import { CURVATURE_WARNING } from "../statistics/calibration/curvature";
import { mean, median } from "../statistics/descriptive";
import { blankLimits } from "../statistics/limits/blank-limits";
import { calibrationLimits } from "../statistics/limits/calibration-limits";
import { type Limits, limitsOrCause } from "../statistics/limits/limits";
import { methodDetectionLimit } from "../statistics/limits/method-detection-limit";
import type { Criteria } from "./criteria";
import { levelName } from "./spike-levels";
import type { LimitBasis, Linearity, SpikeLevel, StudyLimits } from "./study";

type Candidate = StudyLimits["candidates"][number];

export interface LimitData {
  /** `null`: not detected. */
  blanks: (number | null)[];
  levels: SpikeLevel[];
  /** Only if its standards are in the unit of the results. */
  linearity: Linearity | null;
  unit: string;
}

function candidate(basis: Candidate["basis"], name: string, calculate: () => Limits): Candidate {
  return { basis, ...limitsOrCause(name, calculate) };
}

function fromBlanks(blanks: (number | null)[]): Limits {
  const withoutPeak = blanks.filter((blank) => blank === null).length;
  if (withoutPeak > 0)
    throw new RangeError(`${withoutPeak} of ${blanks.length} blanks have no peak, so their scatter is not known.`);
  return blankLimits(blanks as number[]);
}

/** The lowest level at which every spike was found. */
function lowestLevel(levels: SpikeLevel[]): SpikeLevel {
  const level = levels.find(({ missed, resultCount }) => missed === 0 && resultCount > 1);
  if (!level) throw new RangeError("There is no level with replicate spikes that were all found.");
  return level;
}

/** A blank without a peak counts as zero, and so does a negative mean. */
export function meanBlank(blanks: (number | null)[]): number {
  return blanks.length > 0 ? Math.max(0, mean(blanks.map((blank) => blank ?? 0))) : 0;
}

/** The spikes supply the scatter. The mean blank is added, because results are not corrected for it. */
function fromSpikes({ blanks, levels, unit }: LimitData): Limits {
  const level = lowestLevel(levels);
  const sd = level.intermediateSd ?? level.repeatabilitySd;
  if (!sd) throw new RangeError("The lowest spikes show no scatter. Give unrounded results.");
  // Below a level at which spikes went unseen, their scatter says nothing.
  const floor = level === levels[0] || levels[0].missed === 0 ? 0 : level.nominal;
  return {
    definition: `blank mean + 3 s and + 10 s, with s of ${level.resultCount} spikes at ${levelName(level, unit)}`,
    decision: null,
    detection: Math.max(meanBlank(blanks) + 3 * sd, floor),
    quantification: Math.max(meanBlank(blanks) + 10 * sd, floor),
    warnings: floor > 0 ? ["Lower spikes were missed, so the limits are not set below this level."] : [],
  };
}

function fromCalibrations({ days, definition, curvature }: Linearity): Limits {
  const daily = days.map(({ calibration }) => calibrationLimits(calibration));
  // A day on which there is no limit ranks highest.
  const middle = (values: (number | null)[]): number | null => {
    const missing = values.filter((value) => value === null).length;
    const highest = Math.max(...values.map((value) => value ?? 0));
    return 2 * missing >= values.length ? null : median(values.map((value) => value ?? highest));
  };
  const isTooHigh = daily.some(({ warnings }) => warnings.some((warning) => warning.includes("lies too high")));
  const isCurved =
    (curvature?.significant && days[0].calibration.model !== "quadratic") ||
    2 * daily.filter(({ warnings }) => warnings.includes(CURVATURE_WARNING)).length >= days.length;
  return {
    definition: `DIN 32645, calibration method (${definition}; α = β = 0.01, k = 3${days.length > 1 ? `; median of ${days.length} days` : ""})`,
    decision: middle(daily.map((limits) => limits.decision)),
    detection: middle(daily.map((limits) => limits.detection)),
    quantification: middle(daily.map((limits) => limits.quantification)),
    warnings: [
      ...(isTooHigh ? ["The calibration lies too high to support its limits."] : []),
      ...(isCurved ? [CURVATURE_WARNING] : []),
    ],
  };
}

/**
 * With `auto`, blanks and low spikes are compared, since both have been through the whole method, and the higher LOQ
 * counts. The calibration knows nothing of the work-up, and serves only where neither gives a limit.
 */
export function studyLimits(
  data: LimitData,
  basis: LimitBasis | "auto",
  criteria: Criteria,
  remarks: string[],
): StudyLimits {
  const { blanks, levels, linearity } = data;
  const lowestSpikes = (): number[] => lowestLevel(levels).days.flatMap((day) => day.results);
  const candidates = [
    blanks.length > 0 && candidate("blanks", "blank mean + 3 s and + 10 s", () => fromBlanks(blanks)),
    levels.length > 0 &&
      candidate("spikes", "blank mean + 3 s and + 10 s, with s of the lowest spikes", () => fromSpikes(data)),
    linearity !== null && candidate("calibration", "DIN 32645, calibration method", () => fromCalibrations(linearity)),
    levels.length > 0 &&
      candidate("epa", "EPA method detection limit", () => methodDetectionLimit({ spikes: lowestSpikes(), blanks })),
  ].filter((entry) => entry !== false);

  const highestOf = (...bases: string[]): Candidate | undefined =>
    candidates
      .filter((entry) => bases.includes(entry.basis) && entry.quantification !== null)
      .sort((a, b) => (b.quantification as number) - (a.quantification as number))[0];
  const chosen =
    basis === "auto"
      ? ((criteria.prefersBlanks ? highestOf("blanks") : undefined) ??
        highestOf("blanks", "spikes") ??
        highestOf("calibration"))
      : candidates.find((entry) => entry.basis === basis);
  remarks.push(...(chosen?.warnings ?? []));
  if (basis === "auto" && chosen?.basis === "calibration")
    remarks.push("The limits rest on the calibration alone, and leave out the work-up.");

  const limits = {
    detection: chosen?.detection ?? null,
    quantification: chosen?.quantification ?? null,
    definition: chosen?.definition ?? "not computable",
    candidates,
    blanks: [...blanks].sort((a, b) => (a ?? -Number.MAX_VALUE) - (b ?? -Number.MAX_VALUE)),
  };
  return raisedByBlanks(limits, criteria.blankMultiple);
}

/** A limit that blanks reach is none: the standard's multiple of their mean applies, and so does a sporadic blank. */
function raisedByBlanks(limits: StudyLimits, blankMultiple = 0): StudyLimits {
  const { detection, quantification, blanks } = limits;
  if (detection === null || quantification === null || blanks.length === 0) return limits;
  const hasOwnLimit = limits.candidates.some(({ basis, detection }) => basis === "blanks" && detection !== null);

  const highest = hasOwnLimit ? 0 : Math.max(...blanks.map((blank) => blank ?? 0));
  const multiple = blankMultiple * meanBlank(blanks);
  const reasons = [
    highest > detection && "raised to the highest blank",
    multiple > quantification && `LOQ raised to ${blankMultiple} times the mean blank`,
  ];
  return {
    ...limits,
    detection: Math.max(detection, highest),
    quantification: Math.max(quantification, highest, multiple),
    definition: [limits.definition, ...reasons].filter(Boolean).join("; "),
  };
}
