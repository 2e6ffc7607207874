/** The batch: what was injected, what was in each solution, and what the instrument measured. */

export const INJECTION_TYPES = [
  "calibration",
  "check",
  "sample",
  "spiked",
  "blank",
  "field blank",
  "solvent blank",
] as const;
export type InjectionType = (typeof INJECTION_TYPES)[number];

/** When a standard is added: before sampling, before extraction, or just before injection (`recovery`). */
export const ROLES = ["extraction", "sampling", "recovery"] as const;
export type Role = (typeof ROLES)[number];

export interface Quantity {
  value: number;
  unit: string;
}

/**
 * The further columns of a row, by their header in lower case and without its unit.
 * `Volume (m3)` becomes `volume: { value: 360, unit: "m3" }`, a number under a header without a unit stays a number,
 * and everything else is text. Empty cells are left out.
 */
export type Details = Record<string, string | number | Quantity>;

export interface Injection {
  injection: string;
  type: InjectionType;
  /** The calibration level, or the set of spikes added to the sample. Empty for an unspiked solvent blank. */
  solution: string;
  /** Joins the fractions and repeats of one sample. Default: the injection's name. */
  sample?: string;
  /** Local date of the injection, with or without the time: `2026-03-02` or `2026-03-02T14:05:00`. */
  date?: string;
  /** Volume, temperature, pressure, moisture, oxygen, whatever else a method asks for, and free text for the report. */
  details?: Details;
}

export interface Amount {
  solution: string;
  compound: string;
  /** A concentration in a calibration level, a mass in a set of spikes. */
  amount: number;
  /** Empty where an export does not state it. */
  unit: string;
  role?: Role;
  /** The standard that this compound is measured against. */
  reference?: string;
  details?: Details;
}

/** One ion of one compound in one injection. */
export interface Peak {
  injection: string;
  compound: string;
  /** `null` or 0: looked for and not found. A compound that has no row at all was not looked for. */
  area: number | null;
  mz?: number;
  /** Where the export tells them apart. A compound's quantifier comes before its qualifiers. */
  ion?: "quantifier" | "qualifier";
  height?: number;
  /** Retention time in minutes. */
  rt?: number;
  /** Signal-to-noise ratio. */
  sn?: number;
  /** Peak-to-peak noise, in the unit of `height`. */
  noise?: number;
  /** Width at half height in seconds. */
  width?: number;
  /** Data points across the peak. */
  points?: number;
  /** Height of the valley to the worst neighbour, in percent of the smaller of the two peaks. 0 is baseline separation. */
  valley?: number;
  /** The same valley in percent of the taller of the two peaks. */
  valleyOfTaller?: number;
  /** Chromatographic resolution from the nearest neighbour on the same trace. */
  resolution?: number;
  /** Limits or baseline were set by hand. */
  manual?: boolean;
  /** The detector was overloaded, so the area, if there is one, is too small. */
  saturated?: boolean;
  /** Why the integration, or the absence of a peak, is uncertain. Results that rest on the row get a warning. */
  doubt?: string;
  /** Why the peak does not count. */
  exclude?: string;
  /** The quantifier's area over the qualifier's, where the export has this ratio in place of a second area. */
  ionRatio?: number;
  /** The vendor software's own result, for comparison. No evaluation uses it. */
  vendorConcentration?: number;
  /** The vendor software's own recovery in percent, for comparison. No evaluation uses it. */
  vendorRecovery?: number;
  details?: Details;
}

export const ACTIONS = ["exclude", "use", "integrate"] as const;

/** What an analyst decided about an injection or one of its peaks, kept apart from the instrument's export. */
export interface Decision {
  injection: string;
  /** Default: the whole injection. */
  compound?: string;
  /** Leave it out, take the result from this injection rather than a repeat, or integrate between other limits. */
  action: (typeof ACTIONS)[number];
  reason: string;
  by?: string;
  date?: string;
  /** The limits of an integration in minutes. */
  from?: number;
  to?: number;
  /** The ion that the limits are for. Default: all of the compound's. */
  mz?: number;
  /** Levels of a manual baseline, in the unit of the trace. */
  baselineStart?: number;
  baselineEnd?: number;
}

/** A file that data came from. */
export interface Source {
  /** The file's name without its folder. */
  name: string;
  sha256: string;
  format: string;
  /** Which table of a batch the file held, if only one. */
  table?: "injections" | "amounts" | "peaks" | "decisions" | "calibration";
}

/** Something that a loader left out or had to decide. */
export interface Note {
  kind: "skipped" | "guessed";
  file?: string;
  place?: string;
  message: string;
}

export interface CurveChoice {
  model?: string;
  weighting?: string;
}

export interface Batch {
  name?: string;
  /** The data are simulated; tables, plots and reports say so. */
  simulated?: boolean;
  /** In the order of injection. */
  injections: Injection[];
  amounts: Amount[];
  peaks: Peak[];
  decisions?: Decision[];
  /** The curves that a saved calibration was made with. They hold unless the options choose others. */
  curves?: { settings?: CurveChoice; compounds?: Record<string, CurveChoice> };
  sources?: Source[];
  notes?: Note[];
  /** The options with which `sources` were read, if any. An earlier calibration stands by its name. */
  readOptions?: Record<string, unknown>;
}
