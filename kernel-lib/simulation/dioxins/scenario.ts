/** What a simulated laboratory does, and what it finds in the air. */
import type { Details } from "../../quantification/batch";
import type { Assignments } from "../../standards/dioxins/tables";
import type { Random } from "../random";
import type { Fault } from "./faults";

/** A part of the extract that is injected on its own. */
export interface Fraction {
  /** Follows the sample's name in the injection's; empty where there is only one fraction. */
  suffix: string;
  /** The first letters of its calibration solutions' names. */
  prefix: string;
  /** Native or homologue total to its extraction standard. */
  quantification: Assignments;
  /** Sampling standard to its extraction standard. */
  sampling: Assignments;
  /** Every standard, with the mass added in pg. */
  spikes: Record<string, number>;
  recoveryStandards: string[];
  /** Of a native in pg/µl, before `weightOf`. */
  levels: number[];
  /** In µl. */
  finalVolume: number;
}

export interface Scenario {
  name: string;
  sampleName: string;
  fieldBlankName: string;
  blankName: string;
  hasSolventBlanks: boolean;
  fractions: Fraction[];
  /** A typical sample, in `unit`. */
  profile: Record<string, number>;
  unit: string;
  picogramsPerUnit: number;
  /** What the laboratory itself adds to every sample, in pg. */
  background: Record<string, number>;
  /** How many earlier blanks the laboratory has on record, if the method asks for them. */
  blankCount?: number;
  /** The entries of a sample in `injections`, and the volume in m³ that its concentrations refer to. */
  takeSample(random: Random): { details: Details; volume: number };
  /** Further entries for everything that is prepared in the laboratory. */
  preparation: Details;
  faults: Partial<Record<string, Fault>>;
}
