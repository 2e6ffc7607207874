/** What befalls one sample, told as what it does to the vial. */
import {
  again,
  type Chemistry,
  dated,
  daysAfter,
  isBlank,
  sampleOf,
  scaled,
  type Shot,
  stating,
  topRatio,
} from "./shot";

type Event = (shots: Shot[], sample: string, chemistry: Chemistry) => Shot[];

const HALF = { value: 50, unit: "%" };

function change(shots: Shot[], sample: string, into: (shot: Shot) => Shot | Shot[]): Shot[] {
  return shots.flatMap((shot) => (sampleOf(shot) === sample ? into(shot) : shot));
}

/** What is in the sample before the laboratory spikes it. */
function inSample({ roleOf }: Chemistry): (compound: string) => boolean {
  return (compound) => ["native", "sampling"].includes(roleOf(compound));
}

/** The analyte is at three times the top level, where the detector misses a fifth. A tenth is worked up afresh. */
const dilutedRepeat: Event = (shots, sample, chemistry) => {
  const { analyte, standard } = chemistry;
  const isAnalyte = (name: string): boolean => name === analyte;
  return change(shots, sample, (shot) => {
    if (!(analyte in shot.vial)) return shot;
    if (!shot.vial[analyte]) throw new RangeError(`A diluted repeat needs some ${analyte} in ${sample}.`);
    const factor = (3 * topRatio(shots, chemistry) * shot.vial[standard]) / shot.vial[analyte];
    chemistry.raiseTruth(sample, factor);
    const strong = scaled(shot, factor, isAnalyte);
    const dilution = 10 * Number(shot.row.details?.dilution ?? 1);
    const repeat = stating(scaled(again(strong, "diluted"), 1 / 10, inSample(chemistry)), { dilution });
    return [scaled(strong, 0.8, isAnalyte), repeat];
  });
};

/**
 * Something elutes with the analyte, so its peak is excluded. The next day it is measured on another column, on which
 * it comes later and responds less, with that column's own calibration, checks and blanks.
 */
const secondColumn: Event = (shots, sample, { analyte, roleOf }) => {
  const isAnalyte = (name: string): boolean => name === analyte;
  const date = daysAfter(shots.at(-1)!.row.date!, 1);
  const { series } = shots.find((shot) => sampleOf(shot) === sample)!.row.details ?? {};
  const isNeeded = (shot: Shot): boolean =>
    isBlank(shot)
      ? shot.row.details?.series === series
      : sampleOf(shot) === sample || ["calibration", "check"].includes(shot.row.type);
  const confirmation = shots
    .filter((shot) => analyte in shot.vial && isNeeded(shot))
    .map((shot): Shot => ({
      ...stating(dated(scaled(again(shot, "on B"), 0.8, isAnalyte), date), { "gc column": "B" }),
      measure: (row, vial) =>
        shot
          .measure(row, vial)
          .filter(({ compound }) => isAnalyte(compound) || roleOf(compound) !== "native")
          .map((peak) => (peak.rt ? { ...peak, rt: 1.02 * peak.rt } : peak)),
    }));
  const decision = { compound: analyte, action: "exclude", reason: "A shoulder; measured on column B" } as const;
  const disturb = (shot: Shot): Shot => (analyte in shot.vial ? { ...scaled(shot, 1.4, isAnalyte), decision } : shot);
  return [...change(shots, sample, disturb), ...confirmation];
};

export const SAMPLE_EVENTS = {
  "diluted-repeat": dilutedRepeat,
  /** The syringe draws some air, and the vial is injected again. */
  "re-injection": (shots, sample) => change(shots, sample, (shot) => [scaled(shot, 0.6), again(shot, "again")]),
  /** Half of the sample is spiked and worked up. */
  aliquot: (shots, sample, chemistry) =>
    change(shots, sample, (shot) => stating(scaled(shot, 1 / 2, inSample(chemistry)), { aliquot: HALF })),
  /** Half of the extract is kept back before the recovery standards go in. */
  "split-extract": (shots, sample, { roleOf }) => {
    const isInExtract = (name: string): boolean => roleOf(name) !== "recovery";
    return change(shots, sample, (shot) => stating(scaled(shot, 1 / 2, isInExtract), { split: HALF }));
  },
  /** The final extract is diluted, standards and all. */
  "diluted-extract": (shots, sample) =>
    change(shots, sample, (shot) => stating(scaled(shot, 1 / 2), { "extract dilution": 2 })),
  "second-column": secondColumn,
} satisfies Record<string, Event>;
