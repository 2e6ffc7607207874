/** The volume that an emission limit refers to: dry gas at standard conditions and a reference oxygen content. */
import { type Analysis, at } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Equation, Step } from "../../quantification/evaluation";
import { checkFigures } from "../../quantification/rules/figures";
import { meterReading, standardVolume, type Volume } from "../dioxins/concentrations";
import { isFieldSample, type Sample } from "../dioxins/work";
import type { StackWork } from "./rules";

export const LAW = "Directive 2010/75/EU, Annex VI";
const STANDARD_PRESSURE = 101.3;
const OXYGEN_IN_AIR = 21;

export const GAS_EQUATIONS: Record<string, Equation> = {
  "dry-volume": {
    title: "Volume of dry gas",
    source: LAW,
    symbol: "V_dry",
    expression: "V * (100 - w) / 100",
    terms: { V: "volume of moist gas", w: "water vapour in percent by volume" },
  },
  "oxygen-volume": {
    title: "Volume at the reference oxygen content",
    source: LAW,
    symbol: "V_ref",
    expression: `V * (${OXYGEN_IN_AIR} - O_m) / (${OXYGEN_IN_AIR} - O_ref)`,
    terms: {
      V: "volume of dry gas at standard conditions",
      O_m: "oxygen measured, in percent by volume of dry gas",
      O_ref: "reference oxygen content",
    },
  },
};

/** The most water vapour that gas can hold, in percent by volume, by the Magnus formula. */
function saturation(celsius: number, kilopascals: number): number {
  return (100 * 0.6112 * Math.exp((17.62 * celsius) / (243.12 + celsius))) / kilopascals;
}

/** A correction that the other samples have is more likely forgotten than not needed. */
export function checkCorrections({ judge }: StackWork, samples: readonly Sample[]): void {
  const injections = samples.filter(isFieldSample).flatMap(({ analyses }) => analyses);
  for (const column of ["temperature", "pressure", "moisture", "oxygen"]) {
    const isNeeded = ({ details }: Analysis): boolean =>
      ["moisture", "oxygen"].includes(column) || !/^N/.test(Object(details?.volume).unit);
    const without = injections.filter((analysis) => analysis.details?.[column] === undefined && isNeeded(analysis));
    if (!injections.some(({ details }) => details?.[column] !== undefined)) continue;
    const message = `Other samples state their ${column} and this one does not, so it was not corrected for it.`;
    for (const analysis of without) judge.flag(at(analysis, column), "warning", message);
  }
}

/** Each correction applies if its column is filled in; the basis says which did. */
export function gasVolume(work: StackWork, analysis: Analysis): Volume | undefined {
  const { volume, temperature, pressure, isStandard } = meterReading(analysis);
  if (volume === undefined) return undefined;
  const referenceOxygen = work.settings.referenceOxygen as number;
  const moisture = numberDetail(analysis, "moisture", "%", { min: 0, max: 99 });
  const oxygen = numberDetail(analysis, "oxygen", "%", { min: 0, max: 20.9 });
  // A volume that is already at standard conditions is often entered with 0 °C.
  const metered = isStandard ? undefined : temperature || undefined;
  checkFigures(work, analysis, {
    "plausible-volume": volume,
    "plausible-temperature": metered,
    "plausible-pressure": isStandard ? undefined : pressure,
    "plausible-oxygen": oxygen,
    "plausible-moisture": moisture || undefined,
    "plausible-saturation":
      moisture && metered ? (100 * moisture) / saturation(metered, pressure ?? STANDARD_PRESSURE) : undefined,
  });

  const steps: Step[] = [];
  const current = (): { value: number; unit: string } => ({ value: steps.at(-1)?.value ?? volume, unit: "m³" });
  if (!isStandard && (temperature !== undefined || pressure !== undefined)) {
    steps.push(standardVolume(volume, temperature ?? 0, pressure ?? STANDARD_PRESSURE, STANDARD_PRESSURE));
  }
  if (moisture !== undefined) {
    const V = current();
    steps.push({
      equation: "dry-volume",
      inputs: { V, w: moisture },
      value: (V.value * (100 - moisture)) / 100,
      unit: "m³",
    });
  }
  if (oxygen !== undefined) {
    const V = current();
    const value = (V.value * (OXYGEN_IN_AIR - oxygen)) / (OXYGEN_IN_AIR - referenceOxygen);
    steps.push({ equation: "oxygen-volume", inputs: { V, O_m: oxygen, O_ref: referenceOxygen }, value, unit: "m³" });
  }

  const assumed = [
    moisture === undefined && "dry",
    (isStandard || temperature === undefined) && "at standard temperature",
    (isStandard || pressure === undefined) && "at standard pressure",
  ].filter(Boolean);
  const correction = oxygen === undefined ? "not corrected for oxygen" : `corrected to ${referenceOxygen} % oxygen`;
  const assumption = assumed.length > 0 ? `; the volume entered was taken as already ${assumed.join(" and ")}` : "";
  return { value: current().value, steps, basis: `dry gas at 273.15 K and 101.3 kPa, ${correction}${assumption}` };
}
