/** The tables of ISO 16000-14:2009 that EN 1948-3 does not share. */
import { DIOXIN_LIKE_PCB } from "../../chemistry/pcbs";
import { type Assignments, labelOf } from "../dioxins/tables";

/** Every dioxin-like PCB has its own label (8.1). */
export const PCB_QUANTIFICATION: Assignments = Object.fromEntries(
  DIOXIN_LIKE_PCB.map(({ name }) => [name, labelOf(name)]),
);

/** Table 2. It does not say which of them serves which extraction standard. */
export const PCB_RECOVERY_STANDARDS = ["13C12-PCB 70", "13C12-PCB 111", "13C12-PCB 170"];

/** Sampling standard to extraction standard: Table 5. */
export const PCDD_F_SAMPLING: Assignments = {
  "13C12-1,2,3,7,8-PeCDF": "13C12-1,2,3,7,8-PeCDD",
  "13C12-1,2,3,7,8,9-HxCDF": "13C12-2,3,4,6,7,8-HxCDF",
  "13C12-1,2,3,4,7,8,9-HpCDF": "13C12-1,2,3,4,6,7,8-HpCDD",
};

/** Sampling standard to extraction standard: Table 6, and Table B.1 for the clean-up of Annex B. */
export const PCB_SAMPLING: Record<"6" | "B.1", Assignments> = {
  "6": {
    "13C12-PCB 60": "13C12-PCB 77",
    "13C12-PCB 127": "13C12-PCB 118",
    "13C12-PCB 159": "13C12-PCB 156",
  },
  "B.1": {
    "13C12-PCB 60": "13C12-PCB 118",
    "13C12-PCB 127": "13C12-PCB 126",
    "13C12-PCB 159": "13C12-PCB 156",
  },
};

/**
 * The calibration solutions in pg/µl, weakest first (Tables F.1 and F.2).
 * Hepta- and octachloro dioxins and furans and their labels are at twice these figures, and native PCB 118 at six times.
 */
export const ANNEX_F = {
  pcddF: [0.5, 2, 10, 30, 100],
  pcb: [0.1, 1, 10, 50, 200, 800],
  labelled: 10,
};
