/** The invented laboratory's solutions, column and mass spectrometer. The figures are plausible, not measured. */
import { homologueOfTotal } from "../../chemistry/find-compound";
import { ionCluster } from "../../chemistry/ions";
import { isHeptaOrOcta, structureOf } from "../../standards/dioxins/compounds";
import {
  type Assignments,
  HOMOLOGUE_REPRESENTATIVES,
  labelOf,
  PCDD_F_EXTRACTION,
  PCDD_F_QUANTIFICATION,
} from "../../standards/dioxins/tables";
import type { Instrument, SimulatedCompound } from "../instrument";
import type { Random } from "../random";
import type { Fraction } from "./scenario";

/** Minutes: the dioxins and furans on a polar column, the PCBs on a non-polar one. */
// prettier-ignore
const RETENTION: Record<string, number> = {
  "2,3,7,8-TCDD": 24.6, "1,2,3,4-TCDD": 24.9, "1,2,3,7,8-PeCDF": 28.9, "2,3,7,8-TCDF": 30.2, "1,2,3,7,8-PeCDD": 31.5,
  "1,2,3,4,7,8-HxCDF": 35.4, "1,2,3,6,7,8-HxCDF": 35.8, "2,3,4,7,8-PeCDF": 37.6, "1,2,3,4,7,8-HxCDD": 40.1,
  "1,2,3,6,7,8-HxCDD": 40.5, "1,2,3,7,8,9-HxCDD": 42.6, "1,2,3,4,6,7,8-HpCDF": 43.5, "1,2,3,7,8,9-HxCDF": 45.2,
  "2,3,4,6,7,8-HxCDF": 48.3, "1,2,3,4,6,7,8-HpCDD": 52.4, "1,2,3,4,7,8,9-HpCDF": 53.6, OCDF: 66, OCDD: 67.2,
  "PCB 28": 14.2, "PCB 52": 15.9, "PCB 70": 19.3, "PCB 60": 20.4, "PCB 101": 20.9, "PCB 111": 22.8, "PCB 81": 23.1,
  "PCB 77": 23.8, "PCB 123": 25.4, "PCB 118": 25.7, "PCB 114": 26.5, "PCB 153": 27.3, "PCB 105": 27.7, "PCB 127": 28.1,
  "PCB 138": 29.3, "PCB 126": 30.2, "PCB 159": 30.8, "PCB 167": 31.7, "PCB 156": 33.6, "PCB 157": 34, "PCB 180": 35,
  "PCB 169": 36.4, "PCB 170": 37.2, "PCB 189": 38.9,
};

/** A native leaves the column a second after its label. */
const NATIVE_DELAY = 1 / 60;
/** Area of two ions together for 1 pg/µl. */
const SENSITIVITY = 50_000;

/** How many times its level a compound is in a calibration solution (ISO 16000-14, Annex F). */
export const weightOf = (compound: string): number => (isHeptaOrOcta(compound) ? 2 : compound === "PCB 118" ? 6 : 1);

/** @param spike the mass in pg of a tetra- to hexachloro standard */
export function dioxinFraction(
  sampling: Assignments,
  spike: number,
): Pick<Fraction, "quantification" | "sampling" | "spikes" | "recoveryStandards"> {
  const recoveryStandards = [...new Set(Object.values(PCDD_F_EXTRACTION))];
  const standards = [...Object.keys(PCDD_F_EXTRACTION), ...Object.keys(sampling), ...recoveryStandards];
  const totals = Object.entries(HOMOLOGUE_REPRESENTATIVES)
    .filter(([homologue]) => /^[^O].*CD/.test(homologue))
    .map(([homologue, representative]) => [`Total ${homologue}`, labelOf(representative)]);
  return {
    quantification: { ...PCDD_F_QUANTIFICATION, ...Object.fromEntries(totals) },
    sampling,
    spikes: Object.fromEntries(standards.map((standard) => [standard, spike * weightOf(standard)])),
    recoveryStandards,
  };
}

/** The minutes between which the isomers of a total elute. */
export function windowOf(total: string): [first: number, last: number] {
  const homologue = homologueOfTotal(total);
  const times = Object.keys(RETENTION)
    .filter((name) => structureOf(name)!.homologue === homologue)
    .map((name) => RETENTION[name]);
  return [Math.min(...times) - 4, Math.max(...times) + 2];
}

export function instrumentFor(fraction: Fraction, noise: number, random: Random): Instrument {
  const sensitivities = new Map<string, number>();
  const compounds = [...Object.keys(fraction.quantification), ...Object.keys(fraction.spikes)].map(
    (compound): SimulatedCompound => {
      // A total responds like the congener that stands for its group.
      const structure = structureOf(compound)!;
      if (!sensitivities.has(structure.name))
        sensitivities.set(structure.name, SENSITIVITY * random.uniform(0.88, 1.12));
      const pair = ionCluster(structure)
        .sort((a, b) => b.abundance - a.abundance)
        .slice(0, 2)
        .sort((a, b) => a.mz - b.mz);
      const perAbundance = sensitivities.get(structure.name)! / (pair[0].abundance + pair[1].abundance);
      return {
        compound,
        rt: RETENTION[structure.native] + (structure.label ? 0 : NATIVE_DELAY),
        ions: pair.map(({ mz, abundance }) => ({ mz: Number(mz.toFixed(4)), response: abundance * perAbundance })),
      };
    },
  );
  return { compounds, width: 5, cycleTime: 0.8, noise: 30, scatter: 0.02 * noise };
}
