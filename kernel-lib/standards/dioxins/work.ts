/** What the steps of a dioxin evaluation pass to each other. */
import type { Family } from "../../chemistry/compound";
import { kept } from "../../collections";
import type { Analysis } from "../../quantification/analysis";
import type { InjectionType } from "../../quantification/batch";
import type { Calculated } from "../../quantification/finding";
import type { State } from "../../quantification/measurement";
import type { MethodContext } from "../../quantification/method";
import type { Assignments } from "./tables";

/** All masses are worked out in this unit. */
export const MASS_UNIT = "pg";

/** The rules that both standards have, each under its own clause and with its own limits. */
export type SharedRule =
  | "calibration-levels"
  | "calibration-span"
  | "calibration-check"
  | "calibration-check-daily"
  | "calibrated-range"
  | "mass-resolution"
  | "two-ions"
  | "ion-ratio"
  | "retention"
  | "retention-hepta-octa"
  | "signal-to-noise"
  | "label-signal-to-noise"
  | "points-per-peak"
  | "valley"
  | "valley-tcdf"
  | "co-elution"
  | "isomer-window"
  | "extraction-recovery"
  | "extraction-recovery-hepta-octa"
  | "exceptional-range"
  | "exceptional-range-hepta-octa"
  | "exceptional-share"
  | "sampling-recovery"
  | "field-blank"
  | "blank-after-high-sample"
  | "plausible-temperature"
  | "plausible-pressure";

/** Where the two standards measure differently. */
export interface Scheme {
  families: readonly Family[];
  /** Native to extraction standard. Its keys are the method's analytes. */
  quantification: Assignments;
  /** Sampling standard to extraction standard. */
  sampling: Assignments;
  /** The PCB recovery standards. */
  recoveryStandards: readonly string[];
  /** Peaks up to this signal-to-noise ratio are measured by height. */
  heightUpTo: number;
  /** Records the checks of a peak's retention time, and says whether they leave it identified. */
  acceptsRetention(analysis: Analysis, analyte: string): boolean;
}

export interface Work<RuleId extends string = never> extends MethodContext<SharedRule | RuleId> {
  scheme: Scheme;
  /** Works a value out once for the batch and these keys. A question always has the same number of them. */
  once<Value>(keys: readonly [question: string, ...unknown[]], compute: () => Value): Value;
}

/** A mass in picograms, with the steps that lead to it. */
export type Mass = Calculated;

export interface Limit extends Mass {
  definition: string;
}

/** One analyte in one sample, still as a mass. */
export interface Reading {
  analyte: string;
  state: State;
  /** Absent if nothing was found. */
  mass?: Mass;
  detectionLimit?: Limit;
  quantificationLimit?: Limit;
  /** The injection that holds its peak. Absent for a sum, and where there is none. */
  analysis?: Analysis;
  reference?: string;
  /** The standards that vouch for its reference and for the sampling. */
  standards?: string[];
  /** The mass over that of its reference in the vial, and the same of the lowest and the highest calibration level. */
  level?: { ratio: number; span: [number, number] };
  sum?: boolean;
  /** The analytes that a sum is made of. */
  parts?: string[];
  /** The sum leaves out a peak that failed identification. */
  lowerBound?: boolean;
  remarks: string[];
}

/** The fractions and repeats of one sample or blank. */
export interface Sample {
  name: string;
  type: InjectionType;
  analyses: Analysis[];
  /** Each analyte in each injection that measured it. */
  measured: Map<string, Reading[]>;
  /** Those that supply the results, and their sums. */
  readings: Map<string, Reading>;
  /** For a backup trap, a second extraction or a repeated clean-up: the sample that it belongs to. */
  parent?: Sample;
}

export function startWork<RuleId extends string>(
  context: MethodContext<SharedRule | RuleId>,
  scheme: Scheme,
): Work<RuleId> {
  const known = new Map<unknown, unknown>();
  function once<Value>(keys: readonly unknown[], compute: () => Value): Value {
    let map = known;
    for (let depth = 0; depth < keys.length - 1; depth++) map = kept(map, keys[depth], () => new Map()) as typeof known;
    return kept(map, keys[keys.length - 1], compute) as Value;
  }
  return { ...context, scheme, once };
}

/** A sample from the field: no blank, no spiked control and no validation experiment. */
export const isFieldSample = ({ type, parent }: Sample): boolean => type === "sample" && !parent;
