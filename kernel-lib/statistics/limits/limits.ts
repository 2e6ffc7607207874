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
