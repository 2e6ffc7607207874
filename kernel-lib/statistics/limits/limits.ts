import { attempt, isComputed } from "../not-computable";

/** The limits that one definition gives, in the unit of the amounts. `null`: it defines none, or `warnings` says why. */
export interface Limits {
  /** The definition with its parameters: `blank mean + 3 s and + 10 s, 10 blanks`. */
  definition: string;
  /** A result above this is taken as detected (critical value; Nachweisgrenze in DIN 32645). */
  decision: number | null;
  /** The detection limit (in DIN 32645 the Erfassungsgrenze: the amount that is missed only β of the time). */
  detection: number | null;
  /** The quantification limit (Bestimmungsgrenze in DIN 32645). */
  quantification: number | null;
  warnings: string[];
}

/** A row of a comparison: the limits, or none and the cause. */
export function limitsOrCause(name: string, calculate: () => Limits): Limits {
  const outcome = attempt(calculate);
  if (!isComputed(outcome)) {
    const warnings = [`Not computable. ${outcome.notComputable}`];
    return { definition: name, decision: null, detection: null, quantification: null, warnings };
  }
  const { definition, decision, detection, quantification, warnings } = outcome;
  return { definition, decision, detection, quantification, warnings };
}
