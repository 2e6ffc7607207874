export type Family = "pcdd" | "pcdf" | "pcb" | "pah";

/** Atoms in a molecule, whatever their isotope. */
export interface Formula {
  C: number;
  H: number;
  Cl: number;
  O: number;
}

export interface Compound {
  /** The usual name: `2,3,7,8-TCDD`, `PCB 126`, `13C12-PCB 126`, `Chrysene-d12`. */
  name: string;
  family: Family;
  formula: Formula;
  /** The name without the label; a native compound's own name. */
  native: string;
  /** `13C12`, `37Cl4`, `d12`. Absent for a native compound. */
  label?: string;
  /** The group of isomers: `HxCDD`, `PeCB`. Absent for a PAH. */
  homologue?: string;
  cas?: string;
}

/** The same compound with isotopes built in. Deuterium follows the name, other labels precede it. */
export function withLabel({ family, formula, native, homologue }: Compound, label: string): Compound {
  const name = label.startsWith("d") ? `${native}-${label}` : `${label}-${native}`;
  return { name, family, formula, native, label, ...(homologue && { homologue }) };
}
