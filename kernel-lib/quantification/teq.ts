/** Toxic equivalents: the sum over the congeners of concentration times toxic equivalency factor. */
import type { Teq, TeqGroup } from "./evaluation";
import type { Measurement, MeasurementsLike, State } from "./measurement";
import { kaplanMeierSum, type KaplanMeier } from "./teq-kaplan-meier";
import { type CongenerGroup, planTeq, type SampleTerms, type TeqOptions, type TeqPlan, type Term } from "./teq-terms";
import { worseOf, type Verdict } from "./verdict";

/** A toxic equivalent as {@link teq} gives it. */
export interface TeqSum extends Teq {
  /** What is said of the results that give it a status other than `pass`. */
  doubts?: string[];
  /** No congener was detected, so the sum only reflects the limits. */
  onlyNonDetects?: true;
  /** With the option `kaplanMeier`. */
  kaplanMeier?: KaplanMeier;
}

const GROUPS = ["pcdd-f", "dl-pcb", "total"] as const;

function inherit(row: TeqSum, { status, remarks = [] }: Pick<Measurement, "status" | "remarks">): void {
  if (!status) return;
  row.status = worseOf(row.status ?? "pass", status);
  if (status === "pass") return;
  for (const remark of remarks) if (!row.doubts?.includes(remark)) (row.doubts ??= []).push(remark);
}

function estimateOf(terms: Term[], plan: TeqPlan): KaplanMeier {
  if (terms.some(({ upper }) => upper === null)) return { estimate: null, unsound: ["a non-detect has no limit"] };
  return kaplanMeierSum(terms.map((term) => ({ amount: term.upper ?? 0, isDetected: isDetected(term, plan) })));
}

function isDetected({ measurement: { state } }: Term, { empc }: TeqPlan): boolean {
  return state === "quantified" || (state === "empc" && empc === "counted");
}

function sumOf({ sample, unit, terms, gaps }: SampleTerms, group: TeqGroup, plan: TeqPlan): TeqSum | undefined {
  const { scheme, congeners } = plan;
  const isOwn = ({ carrier }: Term): boolean => group === "total" || carrier.group === group;
  const row: TeqSum = { sample, scheme, group, lower: 0, medium: null, upper: null, unit, missing: [] };
  let lower = 0;
  let upper = 0;
  let present = 0;
  for (const term of terms) {
    if (!isOwn(term)) continue;
    const { carrier, measurement } = term;
    lower += term.lower;
    if (term.upper === null) (row.withoutLimit ??= []).push(carrier.name);
    else upper += term.upper;
    if (measurement.state === "empc") row.empc = plan.empc;
    if (measurement.status) inherit(row, measurement);
    if (carrier.remark) (row.remarks ??= []).push(carrier.remark);
    present += carrier.places.length;
  }
  if (present === 0) return undefined;
  row.lower = lower;
  row.upper = row.withoutLimit ? null : upper;
  row.medium = row.withoutLimit ? null : (lower + upper) / 2;
  if (lower === 0 && !terms.some((term) => isOwn(term) && isDetected(term, plan))) row.onlyNonDetects = true;
  if (plan.kaplanMeier) row.kaplanMeier = estimateOf(terms.filter(isOwn), plan);
  if (plan.simulated) row.simulated = true;

  const belongs = (place: number): boolean => group === "total" || congeners[place].group === group;
  if (present < plan.sizes[group]) {
    const isPresent = new Array<boolean>(congeners.length).fill(false);
    for (const { carrier } of terms) for (const place of carrier.places) isPresent[place] = true;
    row.missing = congeners.filter((_, place) => belongs(place) && !isPresent[place]).map(({ name }) => name);
  }
  // Results that were checked make a sum that was, and this one is too low.
  if (row.status === "pass" && row.missing.length > 0) row.status = "warning";
  for (const { measurement, places, isNamed } of gaps) {
    if (isNamed) {
      if (places.some(belongs)) inherit(row, measurement);
    } else if (places.some((place) => row.missing.includes(congeners[place].name))) {
      const remarks = measurement.remarks ?? [
        `"${measurement.analyte}" is not understood, and may be a congener that the sum lacks.`,
      ];
      inherit(row, { status: worseOf(measurement.status ?? "pass", "warning"), remarks });
    }
  }
  return row;
}

/**
 * The toxic equivalents of each sample: PCDD/F, dioxin-like PCB and their total, each with three bounds.
 * A congener without a result is named in `missing`; a group without any result has no row.
 * Analytes without a factor (marker PCBs, homologue totals) take no part.
 * A sum has the worst status of the results that it holds or should hold.
 * @param results what `loadResults` or `evaluate` returns, a list of measurements, or a DataFrame of them
 * @example teq(loadResults("results.csv"), { scheme: "who-2022" })
 */
export function teq(results: MeasurementsLike, options: TeqOptions = {}): TeqSum[] {
  const plan = planTeq(results, options, "teq");
  const rows: TeqSum[] = [];
  for (const sample of plan.samples) {
    for (const group of GROUPS) {
      const row = sumOf(sample, group, plan);
      if (row) rows.push(row);
    }
  }
  return rows;
}

/** What one congener adds to the total TEQ of a sample. */
export interface TeqShare {
  sample: string;
  scheme: string;
  congener: string;
  group: CongenerGroup;
  state: State;
  tef: number;
  lower: number;
  /** `null`, like `upper`, for a non-detect without a limit. */
  medium: number | null;
  upper: number | null;
  unit: string;
  /** In percent of the sample's total at each bound; `null` where that total is zero or unknown. */
  percent: { lower: number | null; medium: number | null; upper: number | null };
  /** That of the sample's total, on which every share depends. */
  status?: Verdict;
  /** Present when the results were simulated. */
  simulated?: true;
}

/** Each congener's part of its sample's total TEQ. Takes the same arguments as {@link teq}. */
export function teqShares(results: MeasurementsLike, options: TeqOptions = {}): TeqShare[] {
  const plan = planTeq(results, options, "teqShares");
  const share = (part: number | null, whole: number | null): number | null =>
    part === null || !whole ? null : (100 * part) / whole;
  const label = plan.simulated ? { simulated: true as const } : {};
  return [...plan.samples].flatMap((own) => {
    const { sample, unit, terms } = own;
    const total = sumOf(own, "total", plan)!;
    return terms.map(({ carrier: { name, group, tef }, measurement: { state }, lower, upper }) => {
      const medium = upper === null ? null : (lower + upper) / 2;
      const percent = {
        lower: share(lower, total.lower),
        medium: share(medium, total.medium),
        upper: share(upper, total.upper),
      };
      return {
        sample,
        scheme: plan.scheme,
        congener: name,
        group,
        state,
        tef,
        lower,
        medium,
        upper,
        unit,
        percent,
        ...(total.status && { status: total.status }),
        ...label,
      };
    });
  });
}
