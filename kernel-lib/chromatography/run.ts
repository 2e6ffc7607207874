/** What a raw file holds. Times are in seconds throughout; only target and peak tables use minutes. */
import type { Note, Source } from "../quantification/batch";

/** A signal against time. */
export interface Signal {
  /** Seconds, ascending. */
  time: number[];
  intensity: number[];
}

/** One chromatogram of a run. */
export interface Trace extends Signal {
  name: string;
  /** The ion that was detected; `null` for a total ion current or a detector without masses. */
  mz: number | null;
  /** The precursor of a reaction-monitoring trace, whose `mz` is the product ion. */
  precursorMz?: number;
  /** The trace was summed from full spectra over one nominal mass, rather than recorded as a channel. */
  extracted?: boolean;
  simulated?: boolean;
}

/** The label that whatever is made from a simulated run or trace inherits. */
export const labelOf = (source: Signal | Run): { simulated?: true } =>
  "simulated" in source && source.simulated ? { simulated: true } : {};

/** One mass spectrum, or one cycle through the selected ions. */
export interface Scan {
  time: number;
  mz: ArrayLike<number>;
  intensity: ArrayLike<number>;
  /** The lowest and the highest mass that were scanned, where the file says. */
  range?: [number, number];
}

/** Where a peak begins and ends, in seconds, and the level of its baseline there. */
export interface PeakLimits {
  start: number;
  end: number;
  baselineStart: number;
  baselineEnd: number;
  /** For a peak skimmed off a tail: its baseline is an exponential decay towards this level. */
  asymptote?: number;
}

/** A row of the peak table that the vendor's software stored in the file. What the file leaves out is absent. */
export interface VendorPeak extends Partial<PeakLimits> {
  name?: string;
  /** Retention time in seconds. */
  apex?: number;
  /** As stored: usually intensity × seconds. */
  area?: number;
  height?: number;
  manual?: boolean;
}

/** One injection as the instrument recorded it. */
export interface Run {
  name: string;
  format: string;
  /** The stored chromatograms, one trace per selected ion, or one per nominal mass of a full scan. */
  traces: Trace[];
  /** The spectra behind the traces; empty for a file of chromatograms. */
  scans: Scan[];
  vendorPeaks: VendorPeak[];
  /** The sample's name as it was typed into the sequence. */
  sample?: string;
  /** The highest intensity that the instrument can record, where it is known. */
  ceiling?: number;
  /** When the run began, by the instrument's clock: `2026-03-02T14:05:00`. */
  date?: string;
  simulated?: boolean;
  source?: Source;
  notes: Note[];
}
