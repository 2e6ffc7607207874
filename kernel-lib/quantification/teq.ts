/** Toxic equivalents: the sum over the congeners of concentration times toxic equivalency factor. */
import type { Teq, TeqGroup } from "./evaluation";
import type { MeasurementsLike, State } from "./measurement";
import { type CongenerGroup, planTeq, type TeqOptions, type TeqPlan, type Term } from "./teq-terms";
import { worseOf } from "./verdict";

function sumOf(terms: readonly Term[], group: TeqGroup, plan: TeqPlan, sample: string, unit: string): Teq | undefined {
  const { scheme, congeners } = plan;
  const row: Teq = { sample, scheme, group, lower: 0, medium: null, upper: null, unit, missing: [] };
  const isPresent = new Array<boolean>(congeners.length).fill(false);
  let upper = 0;
  let count = 0;
  for (const term of terms) {
    const { carrier } = term;
    if (group !== "total" && carrier.group !== group) continue;
    count++;
    row.lower += term.lower;
    if (term.upper === null) (row.withoutLimit ??= []).push(carrier.name);
    else upper += term.upper;
    if (term.measurement.state === "empc") row.empc = plan.empc;
    if (term.measurement.status) row.status = worseOf(row.status ?? "pass", term.measurement.status);
    if (carrier.remark) (row.remarks ??= []).push(carrier.remark);
    for (const place of carrier.places) isPresent[place] = true;
  }
  if (count === 0) return undefined;
  if (plan.simulated) row.simulated = true;

  congeners.forEach((congener, place) => {
    if (!isPresent[place] && (group === "total" || congener.group === group)) row.missing.push(congener.name);
  });
  if (!row.withoutLimit) {
    row.upper = upper;
    row.medium = (row.lower + upper) / 2;
  }
  return row;
}

/**
 * The toxic equivalents of each sample: PCDD/F, dioxin-like PCB and their total, each with three bounds.
 * A congener without a result is named in `missing`; a group without any result has no row.
 * Analytes without a factor (marker PCBs, homologue totals) take no part.
 * @param results what `loadResults` or `evaluate` returns, a list of measurements, or a DataFrame of them
 * @example teq(loadResults("results.csv"), { scheme: "who-2022" })
 */
export function teq(results: MeasurementsLike, options: TeqOptions = {}): Teq[] {
  const plan = planTeq(results, options, "teq");
  const rows: Teq[] = [];
  for (const { sample, unit, terms } of plan.samples) {
    for (const group of ["pcdd-f", "dl-pcb", "total"] as const) {
      const row = sumOf(terms, group, plan, sample, unit);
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
  /** Present when the results were simulated. */
  simulated?: true;
}

/** Each congener's part of its sample's total TEQ. Takes the same arguments as {@link teq}. */
export function teqShares(results: MeasurementsLike, options: TeqOptions = {}): TeqShare[] {
  const plan = planTeq(results, options, "teqShares");
  const share = (part: number | null, whole: number | null): number | null =>
    part === null || !whole ? null : (100 * part) / whole;
  const label = plan.simulated ? { simulated: true as const } : {};
  return [...plan.samples].flatMap(({ sample, unit, terms }) => {
    const total = sumOf(terms, "total", plan, sample, unit)!;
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
        ...label,
      };
    });
  });
}
