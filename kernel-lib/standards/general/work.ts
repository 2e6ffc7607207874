/** What the methods `general` and `isotope-dilution` share while one batch is evaluated. */
import type { Role } from "../../quantification/batch";
import type { MethodContext } from "../../quantification/method";

export type Per = "sample" | "g" | "l" | "m3";

/** What a method file says of a compound, beyond its options. */
export interface Described {
  ions?: readonly number[];
  retentionReference?: string;
  /** It stands for the mean of these standards. */
  members?: readonly string[];
}

export interface Work extends MethodContext {
  roles: ReadonlyMap<string, Role>;
  per: Per;
  /** The median size of the samples, in the unit of `per`. */
  usualSize: number | undefined;
  /**
   * Under `general`, a peak must be identified, what lies below the calibration is not quantified, and an analyte
   * needs no internal standard. `isotope-dilution` takes every peak as it stands.
   */
  isGeneral: boolean;
  /** Present under a method file. */
  described?: ReadonlyMap<string, Described>;
}
