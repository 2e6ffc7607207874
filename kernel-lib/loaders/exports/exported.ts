/** A compound as a vendor layout hands it over. */
import type { Details, Peak } from "../../quantification/batch";
import type { Where } from "../reading";

/** One ion in the vendor's figures. `precursor` and `mz` together are a transition. */
export type ExportedIon = Omit<Peak, "injection" | "compound" | "details"> & {
  precursor?: number;
  details?: Record<string, Details[string] | undefined>;
};

/** A compound in one injection, its quantifier first. */
export interface ExportedCompound {
  name: string;
  place: Where;
  ions: ExportedIon[];
  /** The amount in the injected solution, as entered in the vendor's method. */
  expected?: number;
  /** The unit of that amount and of the vendor's concentration. */
  unit?: string;
  /** The internal standard by name or, failing that, by its area in this injection. */
  reference?: string;
  referenceArea?: number;
}
