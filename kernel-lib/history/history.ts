/** A laboratory's history: plain data, worked out from its saved evaluations each time that it is asked for. */
import type { ControlPoint } from "../statistics/control-chart";

/** Fewer days than this give no chart limits, detection limit or uncertainty. */
export const FEWEST_DAYS = 10;

/**
 * - `check`: how far a check solution reads from its nominal value.
 * - `blank`: the result of a blank.
 * - `spike`: the recovery of an analyte from a spiked sample.
 * - `recovery`: that of a labelled or internal standard.
 * - `response factor`: the mean factor of a calibration.
 */
export const KINDS = ["check", "blank", "spike", "recovery", "response factor"] as const;

/** Values are pooled only where all of this agrees. */
export interface Series {
  /** The method's id, after the name of its method file if it has one. */
  method: string;
  /** From the column `instrument` of `injections`; otherwise empty. */
  instrument: string;
  kind: (typeof KINDS)[number];
  compound: string;
  /** The solution of a check or spike, the type of a blank or sample, or the reference of a factor. */
  level: string;
  /** Of a spiked sample; otherwise empty. */
  matrix: string;
  unit: string;
}

/** One control measurement. */
export interface ControlValue extends Series {
  /** As the batch has it; empty if it has none. */
  date: string;
  /** The sample, or the first injection of a calibration. */
  name: string;
  file: string;
  /** `null` for a blank that gave no number. An estimate below the reporting limit is kept. */
  value: number | null;
  /** The limit under which the result of a blank or spike would be reported. */
  limit?: number;
  /** What was added to a spike, in the unit of its result. */
  added?: { value: number; unit: string };
  /** The result of an unspiked sample was subtracted. */
  standardAddition?: true;
}

/** The mean of one series on one day. */
export interface HistoryPoint extends Series {
  date: string;
  /** `null`: no blank of that day gave a number. */
  value: number | null;
  count: number;
  period: "before" | "baseline" | "after";
  /** `null` where the chart has no limits, and before its baseline. */
  status: ControlPoint["status"] | null;
  broken: ControlPoint["broken"];
}

export interface HistoryChart extends Series {
  days: number;
  baselineDays: number;
  centre: number | null;
  sd: number | null;
  /** The days after the baseline that were held against the limits, and those of them that broke a rule. */
  judged: number;
  alarms: number;
  firstAlarm: string | null;
  /** The last day that was judged, and how it stood. */
  lastDay: string | null;
  status: ControlPoint["status"] | "not-computable";
  /** Why it is not computable, or what weakens its limits. */
  remarks: string[];
}

/** `null`: `remarks` says why a figure is not computable, or was not validated. */
export interface RoutineLimits extends Pick<Series, "method" | "instrument" | "compound" | "unit"> {
  blanks: number;
  detection: number | null;
  quantification: number | null;
  definition: string;
  validatedDetection: number | null;
  validatedQuantification: number | null;
  reportingLimit: number | null;
  remarks: string[];
}

/** Of one series of spikes. Figures are in percent; `null` is explained in `remarks`. */
export interface RoutineUncertainty extends Pick<Series, "method" | "instrument" | "compound" | "level" | "matrix"> {
  /** The mean addition, in `unit`. */
  added: number | null;
  unit: string;
  days: number;
  reproducibility: number | null;
  bias: number | null;
  /** With k = 2. */
  expanded: number | null;
  validatedExpanded: number | null;
  remarks: string[];
}

export interface HistoryFile {
  /** Its path from the folder. */
  file: string;
  /** `other`: JSON that is no evaluation. */
  use: "used" | "replaced" | "left out" | "unreadable" | "other";
  reason: string;
}

/** Days like `2026-03-31`. Both belong to it. */
export interface Period {
  from?: string;
  to: string;
}

export interface History {
  baseline: Period | null;
  points: HistoryPoint[];
  charts: HistoryChart[];
  values: ControlValue[];
  limits: RoutineLimits[];
  uncertainties: RoutineUncertainty[];
  files: HistoryFile[];
  warnings: string[];
  simulated: boolean;
  /** The validated figures come from a simulated study. */
  simulatedValidation: boolean;
}

export function seriesOf({ method, instrument, kind, compound, level, matrix, unit }: Series): Series {
  return { method, instrument, kind, compound, level, matrix, unit };
}

export const seriesKey = (series: Series): string => Object.values(seriesOf(series)).join("\n");
export const dayOf = ({ date }: { date: string }): string => date.slice(0, 10);
