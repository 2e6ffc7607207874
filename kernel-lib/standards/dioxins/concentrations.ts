/** From masses to concentrations, and to the results of an evaluation. */
import { convert, normaliseUnit } from "../../chemistry/units";
import { highest } from "../../collections";
import { type Analysis, at, isBlank } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Step } from "../../quantification/evaluation";
import type { Finding } from "../../quantification/finding";
import { inLargerPortion } from "../../quantification/sequence/portion";
import { compareNumbers } from "../../statistics/compare";
import { calibratedAs } from "./compounds";
import { isFieldSample, type Mass, MASS_UNIT, type Reading, type Sample, type Work } from "./work";

const ZERO_CELSIUS = 273.15;

/** The volume in cubic metres that a sample's masses are divided by. */
export interface Volume {
  value: number;
  steps: Step[];
  /** What the volume refers to, to complete "Concentrations refer to ...". */
  basis: string;
  /** For the injections that state a smaller volume: this one over theirs. */
  factors?: ReadonlyMap<Analysis, number>;
}

/** A volume; or none was given; or the reason why the one given cannot be used. */
export type Volumes = ReadonlyMap<Sample, Volume | undefined | string>;

/** The volume as entered, with the gas meter's temperature in °C and pressure in kPa. */
export function meterReading(analysis: Analysis): {
  volume?: number;
  temperature?: number;
  pressure?: number;
  isStandard: boolean;
} {
  const stated = analysis.details?.volume;
  const isStandard = typeof stated === "object" && normaliseUnit(stated.unit).startsWith("N");
  // No gas is drawn through a blank, so a zero is the truth there.
  const volume = numberDetail(analysis, "volume", "m³", { min: 0, exclusive: !isBlank(analysis) }) || undefined;
  const temperature = numberDetail(analysis, "temperature", "°C", { min: -60, max: 250 });
  const pressure = numberDetail(analysis, "pressure", "kPa", { min: 20, max: 300 });
  return { volume, temperature, pressure, isStandard };
}

/** The ideal gas law: a volume at 273.15 K and the standard pressure in kPa. */
export function standardVolume(volume: number, celsius: number, pressure: number, standardPressure: number): Step {
  const kelvin = celsius + ZERO_CELSIUS;
  const inputs = {
    V: { value: volume, unit: "m³" },
    T_0: { value: ZERO_CELSIUS, unit: "K" },
    T: { value: kelvin, unit: "K" },
    p: { value: pressure, unit: "kPa" },
    p_0: { value: standardPressure, unit: "kPa" },
  };
  return {
    equation: "standard-volume",
    inputs,
    value: (volume * ZERO_CELSIUS * pressure) / (kelvin * standardPressure),
    unit: "m³",
  };
}

/** The largest volume that a sample's injections state. Gas is not drawn twice, so different ones are pointed out. */
function volumeOf(
  { judge }: Work,
  sample: Sample,
  read: (analysis: Analysis) => Volume | undefined,
): Volume | undefined {
  const stated = sample.analyses.flatMap((analysis) => {
    const volume = read(analysis);
    return volume ? [{ analysis, volume }] : [];
  });
  const largest = highest(stated, ({ volume }) => volume.value)?.volume;
  const smaller = stated.filter(({ volume }) => compareNumbers(volume.value, largest!.value) < 0);
  if (smaller.length === 0) return largest;
  const message = `The injections of "${sample.name}" state different volumes, and each was given its own. For a part of the same sample use "aliquot (%)".`;
  for (const { analysis } of stated) judge.flag(at(analysis, "volume"), "warning", message);
  return {
    ...largest!,
    factors: new Map(smaller.map(({ analysis, volume }) => [analysis, largest!.value / volume.value])),
  };
}

/** A reading of an injection that has a smaller volume of its own, on the footing of the sample's others. */
export function toSampleVolume(reading: Reading, volume: Volume | undefined | string): Reading {
  const factor = typeof volume === "object" && reading.analysis && volume.factors?.get(reading.analysis);
  if (!factor) return reading;
  const { mass, detectionLimit: limit } = reading;
  const detectionLimit = limit && { ...limit, ...inLargerPortion(limit, MASS_UNIT, factor) };
  return { ...reading, mass: mass && inLargerPortion(mass, MASS_UNIT, factor), detectionLimit };
}

/** A volume this many times the median, or that fraction of it, is left out of the mean. */
const FAR_OFF = 8;

/** A blank without a volume takes the mean of the samples'; a validation experiment that of its sample. */
export function volumesOf(
  work: Work,
  samples: readonly Sample[],
  read: (analysis: Analysis) => Volume | undefined,
): Volumes {
  const { judge } = work;
  const volumes = new Map<Sample, Volume | undefined | string>();
  for (const sample of samples) {
    const place = { sample: sample.name, subject: "volume" };
    volumes.set(
      sample,
      judge.attempt<Volume | undefined | string>(
        place,
        () => volumeOf(work, sample, read),
        (reason) => reason,
      ),
    );
  }
  const known = samples.filter(isFieldSample).flatMap((sample) => {
    const volume = volumes.get(sample);
    return typeof volume === "object" ? [volume.value] : [];
  });
  // One volume in the wrong unit must not shrink the blanks.
  const usual = known.toSorted((a, b) => a - b)[(known.length - 1) >> 1];
  const likely = known.filter((value) => value < FAR_OFF * usual && FAR_OFF * value > usual);
  const mean = likely.reduce((sum, value) => sum + value, 0) / likely.length;
  const nominal = known.length > 0 ? { value: mean, steps: [], basis: "the mean volume of the samples" } : undefined;
  for (const sample of samples) {
    if (volumes.get(sample) !== undefined) continue;
    const borrowed = sample.parent ? volumes.get(sample.parent) : sample.type === "sample" ? undefined : nominal;
    volumes.set(sample, borrowed);
    if (borrowed || sample.type !== "sample") continue;
    const message = 'Needs the column "volume (m3)" in injections. Without it the results are masses per sample.';
    judge.flag({ sample: sample.name, subject: "volume" }, "not-evaluated", message);
  }
  return volumes;
}

/** A mass in picograms per cubic metre of the sample. */
export function perCubicMetre(volumes: Volumes, sample: Sample, mass: number | undefined): number | undefined {
  const volume = volumes.get(sample);
  return mass !== undefined && typeof volume === "object" ? mass / volume.value : undefined;
}

function divide(mass: Mass, volume: Volume | undefined, massUnit: string): Mass {
  if (!volume) return mass;
  const m = convert(mass.value, MASS_UNIT, massUnit);
  const value = m / volume.value;
  const inputs = { m: { value: m, unit: massUnit }, V: { value: volume.value, unit: "m³" } };
  return {
    value,
    steps: [...mass.steps, ...volume.steps, { equation: "concentration", inputs, value, unit: `${massUnit}/m³` }],
  };
}

export function findingOf(work: Work, sample: Sample, reading: Reading, volumes: Volumes, massUnit: string): Finding {
  const { analyte, state, analysis, reference, standards = [], sum, parts, lowerBound, remarks } = reading;
  const volume = volumes.get(sample);
  const unit = volume ? `${massUnit}/m³` : MASS_UNIT;
  const finding: Finding = {
    sample: sample.name,
    analyte,
    state,
    value: null,
    limit: null,
    unit,
    type: sample.type,
    calculation: [],
  };
  if (sum) finding.sum = true;
  if (reference) finding.reference = reference;
  if (parts) finding.parts = parts;
  if (lowerBound) finding.lowerBound = true;
  if (analysis) {
    const calibrated = calibratedAs(work, analyte);
    finding.basis = {
      analysis,
      compounds: [analyte],
      calibrated,
      standards: reference ? [reference, ...standards] : [],
    };
  }
  if (typeof volume === "string") return { ...finding, state: "not-evaluated", remarks: [volume] };

  const limit =
    state === "not-detected" ? reading.detectionLimit : state === "below-loq" ? reading.quantificationLimit : undefined;
  if (reading.mass) ({ value: finding.value, steps: finding.calculation } = divide(reading.mass, volume, massUnit));
  if (limit) {
    const { value, steps } = divide(limit, volume, massUnit);
    Object.assign(finding, { limit: value, limitDefinition: limit.definition, calculation: steps });
  }
  if (remarks.length > 0) finding.remarks = remarks;
  return finding;
}

/** @param massUnit what the results are given in, per cubic metre */
export function findingsOf(work: Work, samples: readonly Sample[], volumes: Volumes, massUnit: string): Finding[] {
  return samples.flatMap((sample) =>
    [...sample.readings.values()].map((reading) => findingOf(work, sample, reading, volumes, massUnit)),
  );
}

/** One sentence for each kind of volume that was used, with its samples. */
export function volumeStatements(volumes: Volumes): string[] {
  const names = new Map<string, string[]>();
  for (const [{ name }, volume] of volumes) {
    if (typeof volume !== "object") continue;
    if (!names.has(volume.basis)) names.set(volume.basis, []);
    names.get(volume.basis)!.push(name);
  }
  const longest = Math.max(...[...names.values()].map((list) => list.length));
  const isSummarised = (list: string[]): boolean =>
    list.length > 10 && list === [...names.values()].find(({ length }) => length === longest);
  return [...names].map(([basis, list]) => {
    const which = isSummarised(list)
      ? "Unless stated otherwise, concentrations"
      : `Concentrations of ${list.join(", ")}`;
    return `${which} refer to ${basis}.`;
  });
}
