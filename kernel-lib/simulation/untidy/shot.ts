/** What the simulators have in common: vials, and an instrument that can measure any of them again. */
import type { Decision, Details, Injection, Peak } from "../../quantification/batch";

/** Concentration by compound. */
export type Vial = Readonly<Record<string, number>>;

/** One injection before it is measured. */
export interface Shot {
  row: Injection;
  vial: Vial;
  measure(row: Injection, vial: Vial): Peak[];
  /** The tidy run does not have it. */
  isCopy?: boolean;
  /** What the analyst decides about it. */
  decision?: Omit<Decision, "injection">;
}

/** The chemistry of a simulated method. */
export interface Chemistry {
  /** The analyte that gives trouble, and the standard that it is measured against. */
  analyte: string;
  standard: string;
  /** When a compound joins the sample; `native` for one that is there anyway. */
  roleOf(compound: string): "native" | "sampling" | "extraction" | "recovery";
  /** Makes a sample truly hold so many times as much of the analyte. */
  raiseTruth(sample: string, factor: number): void;
}

export const sampleOf = ({ row }: Shot): string => row.sample ?? row.injection;
export const isCalibration = ({ row }: Shot): boolean => row.type === "calibration";
export const isBlank = ({ row }: Shot): boolean => row.type === "blank" || row.type === "field blank";

export function scaled(shot: Shot, factor: number, applies: (compound: string) => boolean = () => true): Shot {
  const entries = Object.entries(shot.vial).map(([name, amount]) => [name, applies(name) ? amount * factor : amount]);
  return { ...shot, vial: Object.fromEntries(entries) };
}

/** The detector gives so many times the signal for the natives. */
export function responding(shot: Shot, factor: number, { roleOf }: Chemistry): Shot {
  const stronger = (peak: Peak): Peak => {
    const fields = (["area", "height", "sn"] as const).filter(
      (field) => peak[field] && roleOf(peak.compound) === "native",
    );
    return { ...peak, ...Object.fromEntries(fields.map((field) => [field, factor * peak[field]!])) };
  };
  return { ...shot, measure: (row, vial) => shot.measure(row, vial).map(stronger) };
}

export function stating(shot: Shot, details: Details): Shot {
  return { ...shot, row: { ...shot.row, details: { ...shot.row.details, ...details } } };
}

export function dated(shot: Shot, date: string): Shot {
  return { ...shot, row: { ...shot.row, date } };
}

/** The same vial once more. That of a sample or a blank stays joined to it. */
export function again(shot: Shot, suffix: string): Shot {
  const { row, vial, measure } = shot;
  const joined = isCalibration(shot) || row.type === "check" ? {} : { sample: sampleOf(shot) };
  return { row: { ...row, ...joined, injection: `${row.injection} ${suffix}` }, vial, measure, isCopy: true };
}

/** The day so many days after a date. */
export function daysAfter(date: string, days: number): string {
  return new Date(Date.parse(date.slice(0, 10)) + days * 86_400_000).toISOString().slice(0, 10);
}

/** The analyte over its standard in the strongest calibration level. */
export function topRatio(shots: readonly Shot[], { analyte, standard }: Chemistry): number {
  return Math.max(...shots.filter(isCalibration).map(({ vial }) => vial[analyte] / vial[standard] || 0));
}
