/** What to look for in a run, and what was found. */
import type { Decision, Details, Note, Peak, Quantity } from "../quantification/batch";
import type { TracePeak } from "./detect-peaks";
import type { Noise } from "./noise";
import type { Signal } from "./run";

/**
 * A row of the `targets` table. With `rt` it is one peak. With `from` and `to` it is a homologue total if the compound
 * is one (`Total HxCDD`), and otherwise a hump. Rows of one compound add ions. A row with `injection` is a manual
 * integration: it holds for that injection alone, and is recorded.
 */
export interface Target {
  compound: string;
  /** The ions, quantifier first. Default: those of the standards, for the compounds that they name. */
  mz?: number | number[];
  /** Expected retention time in minutes. */
  rt?: number;
  /** Start of the range in minutes. */
  from?: number;
  /** End of the range in minutes. */
  to?: number;
  /** How far the apex may lie from where it is expected, in seconds. Default 3 beside its own label, otherwise 6. */
  window?: number;
  /** Half-width of the mass window. Default: the nearest channel, or the nominal mass. */
  ppm?: number;
  precursorMz?: number;
  /** The standard whose retention this compound follows. Default: its own label, or else the nearest standard. */
  reference?: string;
  injection?: string;
  /** Levels of a manual baseline, in the unit of the trace. Default: the automatic baseline, if there is one. */
  baselineStart?: number;
  baselineEnd?: number;
  /** Why it was integrated by hand. */
  reason?: string;
  /** What the analyst has yet to confirm of a proposed row. Until it is cleared, the compound's results get a warning. */
  toConfirm?: string;
}

export const inMinutes = (seconds: number): Quantity => ({ value: seconds / 60, unit: "min" });

export type TargetKind = "peak" | "total" | "hump";

/** The ions that a compound is measured by when its target names none. */
export interface DefaultIons {
  /** In order of preference. A range is in minutes. */
  ions: { mz: number; from?: number; to?: number }[];
  /** Any this many of them will do. Without it the first is needed, and all that were recorded are used. */
  any?: number;
  /** It is an internal standard, although it has no isotope label. */
  standard?: boolean;
}

/** A manual row of the targets, or a decision to integrate, which replaces the rows before it. */
export type ManualLimits = Target & Pick<Decision, "by" | "date"> & { isDecision?: boolean };

/** All rows of one compound, merged and checked. Times are in seconds. */
export interface Plan extends Pick<Target, "window" | "reference" | "toConfirm">, Pick<DefaultIons, "any"> {
  compound: string;
  kind: TargetKind;
  ions: PlannedIon[];
  /** The analyst named the ions, so each of them is wanted. */
  hasOwnIons: boolean;
  rt?: number;
  /** It is spiked, so its peak is there to show how retention has shifted. */
  standard: boolean;
  manual: ManualLimits[];
  learnt?: Learnt;
  /** The run is a calibration, so the compound is there to be found. */
  isPresent?: boolean;
}

/** What the calibration runs showed of a compound. Times are in seconds. */
export interface Learnt {
  /** How much later than its time in the targets it usually came, once the shift of its standard is taken off. */
  offset: number;
  /** How much later still it came at most, and how much earlier. */
  delay: number;
  lead: number;
  narrowest: number;
  widest: number;
  /** The height of each further ion, by its mass, over that of the quantifier. */
  ratios: Record<number, number>;
}

export interface PlannedIon extends Pick<Target, "ppm" | "precursorMz"> {
  mz: number;
  from?: number;
  to?: number;
}

/** One ion of one compound in one run, with all that a plot needs. Times are in seconds. */
export interface IonIntegration {
  compound: string;
  kind: TargetKind;
  mz: number;
  trace: Signal;
  /** None if nothing was found; several for a homologue total. */
  peaks: TracePeak[];
  /** The noise that the result, or the detection limit, rests on. */
  noise?: Noise;
  /** Where the peak was looked for, or the range that was integrated. */
  from: number;
  to: number;
  /** The standard whose retention it followed. */
  reference?: string;
  /** The signal of a neighbour, under which a peak that was not found could hide. */
  hiddenBelow?: number;
  /** Why the integration, or the absence of a peak, is uncertain. */
  doubt?: string;
  /** Whether its trace was recorded as a channel, or summed from full spectra. */
  acquisition?: "selected ions" | "full scan";
  /** The top of a peak is cut off. */
  saturated?: boolean;
  /** A hump's area in equal slices of its range. */
  profile?: number[];
  /** Further evidence, as it goes into the `peaks` table. */
  details: Details;
}

export interface RunIntegration {
  injection: string;
  simulated?: boolean;
  /** Rows for a batch's `peaks` table. */
  peaks: Peak[];
  ions: IonIntegration[];
  notes: Note[];
}
