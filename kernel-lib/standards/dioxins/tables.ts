/** The assignments that ISO 16000-14 and EN 1948-3 have in common. */
import { PCDD_F } from "../../chemistry/dioxins";

/** Which standard each compound is measured against. */
export type Assignments = Readonly<Record<string, string>>;

export const labelOf = (native: string): string => `13C12-${native}`;

/** Natives whose own label serves as a sampling or recovery standard, each with the congener whose label stands in. */
const STAND_INS: Assignments = {
  "1,2,3,7,8,9-HxCDD": "1,2,3,6,7,8-HxCDD",
  "1,2,3,7,8-PeCDF": "2,3,4,7,8-PeCDF",
  "1,2,3,7,8,9-HxCDF": "2,3,4,6,7,8-HxCDF",
  "1,2,3,4,7,8,9-HpCDF": "1,2,3,4,6,7,8-HpCDF",
};

/** Native to extraction standard: ISO 16000-14, Table 4; EN 1948-3, Table 1. */
export const PCDD_F_QUANTIFICATION: Assignments = Object.fromEntries(
  PCDD_F.map(({ name }) => [name, labelOf(STAND_INS[name] ?? name)]),
);

/** Extraction standard to recovery (syringe) standard: ISO 16000-14, 10.2; EN 1948-3, Table 2. */
export const PCDD_F_EXTRACTION: Assignments = Object.fromEntries(
  PCDD_F.filter(({ name }) => !STAND_INS[name]).map(({ name, formula }) => [
    labelOf(name),
    labelOf(formula.Cl <= 5 ? "1,2,3,4-TCDD" : "1,2,3,7,8,9-HxCDD"),
  ]),
);

/**
 * The congener whose label and response factor serve all isomers of its homologue group.
 * The dioxins and furans are those that ISO 16000-14 marks in Table 1. It marks no PCB: those are our choice.
 */
export const HOMOLOGUE_REPRESENTATIVES: Assignments = {
  TCDD: "2,3,7,8-TCDD",
  PeCDD: "1,2,3,7,8-PeCDD",
  HxCDD: "1,2,3,6,7,8-HxCDD",
  HpCDD: "1,2,3,4,6,7,8-HpCDD",
  OCDD: "OCDD",
  TCDF: "2,3,7,8-TCDF",
  PeCDF: "2,3,4,7,8-PeCDF",
  HxCDF: "1,2,3,4,7,8-HxCDF",
  HpCDF: "1,2,3,4,6,7,8-HpCDF",
  OCDF: "OCDF",
  TeCB: "PCB 77",
  PeCB: "PCB 118",
  HxCB: "PCB 156",
  HpCB: "PCB 189",
};
