/** From the air to the vial: what a sample holds, and what survives its preparation. */
import { compoundsIn, homologueOfTotal } from "../../chemistry/find-compound";
import type { Details, InjectionType } from "../../quantification/batch";
import type { Random } from "../random";
import type { Fraction, Scenario } from "./scenario";

export interface Extract {
  name: string;
  type: InjectionType;
  details: Details;
  /** In the scenario's unit; empty for a blank. */
  concentrations: Record<string, number>;
  /** Of the natives, in pg, the laboratory's background included. */
  masses: Record<string, number>;
  /** Of the extraction and sampling standards, in percent. */
  recoveries: Record<string, number>;
}

function drawRecoveries({ fractions }: Scenario, type: InjectionType, random: Random): Record<string, number> {
  const recoveries: Record<string, number> = {};
  for (const { spikes, sampling, recoveryStandards } of fractions) {
    const [extracted, retained] = [random.uniform(72, 92), random.uniform(78, 96)];
    for (const standard of Object.keys(spikes).filter((name) => !recoveryStandards.includes(name))) {
      const own = random.uniform(0.93, 1.07);
      recoveries[standard] = !sampling[standard] ? extracted * own : type === "sample" ? retained * own : 100;
    }
  }
  return recoveries;
}

function drawConcentrations({ profile }: Scenario, random: Random): Record<string, number> {
  const level = random.uniform(0.7, 1.6);
  const concentrations: Record<string, number> = {};
  for (const [analyte, typical] of Object.entries(profile)) {
    const homologue = homologueOfTotal(analyte);
    const toxic = Object.entries(concentrations).filter(
      ([name]) => homologue && compoundsIn(name)[0]?.homologue === homologue,
    );
    concentrations[analyte] =
      typical * level * random.uniform(0.85, 1.15) + toxic.reduce((sum, [, value]) => sum + value, 0);
  }
  return concentrations;
}

export function drawExtract(
  scenario: Scenario,
  name: string,
  type: InjectionType,
  noise: number,
  random: Random,
): Extract {
  const isSample = type === "sample";
  const { details, volume } = isSample ? scenario.takeSample(random) : { details: {}, volume: 0 };
  const concentrations = isSample ? drawConcentrations(scenario, random) : {};
  const masses: Record<string, number> = {};
  for (const analyte of Object.keys(scenario.profile)) {
    const background = noise * (scenario.background[analyte] ?? 0) * random.uniform(0.7, 1.3);
    masses[analyte] = (concentrations[analyte] ?? 0) * volume * scenario.picogramsPerUnit + background;
  }
  const recoveries = drawRecoveries(scenario, type, random);
  return { name, type, details: { ...details, ...scenario.preparation }, concentrations, masses, recoveries };
}

/** Concentrations in pg/µl. A native and a sampling standard are lost in the laboratory as their extraction standard is. */
export function vialOf({ masses, recoveries }: Extract, fraction: Fraction): Record<string, number> {
  const kept = (standard: string | undefined): number => (recoveries[standard ?? ""] ?? 100) / 100;
  const natives = Object.entries(fraction.quantification).map(
    ([name, standard]) => [name, masses[name] * kept(standard)] as const,
  );
  const standards = Object.entries(fraction.spikes).map(
    ([name, mass]) => [name, mass * kept(name) * kept(fraction.sampling[name])] as const,
  );
  return Object.fromEntries([...natives, ...standards].map(([name, mass]) => [name, mass / fraction.finalVolume]));
}
