/** What each method looks for, and the order in which isomers usually come. */
import { PCDD_F } from "../../chemistry/dioxins";
import { KNOWN_PAH } from "../../chemistry/pahs";
import { DIOXIN_LIKE_PCB } from "../../chemistry/pcbs";
import { SCCP_INTERNAL_STANDARDS } from "../../standards/iso-12010/ions";
import { ANALYTES } from "../../standards/iso-28540/tables";

export interface MethodCompounds {
  analytes: readonly string[];
  /** Laboratories choose among these, so they are proposed only where the run shows them. */
  optional: readonly string[];
}

const dioxins = PCDD_F.map(({ name }) => name);
const pcbs = DIOXIN_LIKE_PCB.map(({ name }) => name);
const labelled = (names: string[]): string[] => names.map((name) => `13C12-${name}`);
const dioxinLabels = labelled([...dioxins, "1,2,3,4-TCDD"]);

export const METHOD_COMPOUNDS: Record<string, MethodCompounds> = {
  "iso-16000-14": {
    analytes: [...dioxins, ...pcbs],
    optional: [...dioxinLabels, ...labelled([...pcbs, "PCB 70", "PCB 111", "PCB 170"])],
  },
  "en-1948-3": { analytes: dioxins, optional: dioxinLabels },
  "iso-28540": { analytes: ANALYTES, optional: KNOWN_PAH.filter(({ label }) => label).map(({ name }) => name) },
  "iso-12010": { analytes: ["SCCP"], optional: SCCP_INTERNAL_STANDARDS.map(({ name }) => name) },
};

/** Isomers in their usual order on a 5 % phenyl column. Other phases differ, so the analyst has to confirm it. */
export const ELUTION_ORDER: readonly string[] = [
  ...["Phenanthrene", "Anthracene", "Fluoranthene", "Pyrene", "Benzo[a]anthracene", "Triphenylene", "Chrysene"],
  ...["Benzo[b]fluoranthene", "Benzo[j]fluoranthene", "Benzo[k]fluoranthene", "Benzo[e]pyrene", "Benzo[a]pyrene"],
  ...["Perylene", "Indeno[1,2,3-cd]pyrene", "Benzo[ghi]perylene"],
  ...["1,2,3,4-TCDD", "2,3,7,8-TCDD", "1,2,3,7,8-PeCDF", "2,3,4,7,8-PeCDF"],
  ...["1,2,3,4,7,8-HxCDF", "1,2,3,6,7,8-HxCDF", "2,3,4,6,7,8-HxCDF", "1,2,3,7,8,9-HxCDF"],
  ...["1,2,3,4,7,8-HxCDD", "1,2,3,6,7,8-HxCDD", "1,2,3,7,8,9-HxCDD", "1,2,3,4,6,7,8-HpCDF", "1,2,3,4,7,8,9-HpCDF"],
  ...[52, 70, 81, 77, 101, 111, 123, 118, 114, 105, 126, 153, 138, 167, 156, 157, 169, 180, 170, 189].map(
    (number) => `PCB ${number}`,
  ),
];
