/** The volume that an emission limit refers to: dry gas at standard conditions and a reference oxygen content. */
import type { Equation, Step } from "../../quantification/evaluation";
import { meterReading, standardVolume, type Volume } from "../dioxins/concentrations";
import { sampleNumber } from "../dioxins/samples";
import type { Sample } from "../dioxins/work";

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

/** Each correction applies if its column is filled in; the basis says which did. */
export function gasVolume(sample: Sample, referenceOxygen: number): Volume | undefined {
  const { volume, temperature, pressure, isStandard } = meterReading(sample);
  if (volume === undefined) return undefined;
  const moisture = sampleNumber(sample, "moisture", "%", { min: 0, max: 99 });
  const oxygen = sampleNumber(sample, "oxygen", "%", { min: 0, max: 20.9 });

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
