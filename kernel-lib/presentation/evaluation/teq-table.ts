import type { Teq } from "../../quantification/evaluation";
import type { TeqShare } from "../../quantification/teq";
import { wrongArgument } from "../arguments";
import { distinct, groupBy, hasFields, isRecord } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { count } from "../text/numbers";
import { formatUnit, listOf, titleWithUnit } from "../text/words";
import { isEvaluation, isSimulated, ofSamples, type SampleChoice } from "./selection";

/** An evaluation, or what `teq` returns. */
export type Teqs = { teq: readonly Teq[] } | readonly Teq[];

export const GROUP_NAMES = { "pcdd-f": "PCDD/F", "dl-pcb": "dl-PCB", total: "Total" };

/** `who-2005` as `WHO 2005`. A user's own set keeps its name. */
export function schemeName(scheme: string): string {
  return scheme === "i-tef" ? "I-TEF" : scheme.replace(/^who-(\d{4})$/, "WHO $1");
}

export function isTeq(value: unknown): value is Teq {
  return hasFields(value, "scheme", "group", "lower", "upper", "missing");
}

export function teqsOf(source: Teqs, caller: string): readonly Teq[] {
  const list = isRecord(source) ? source.teq : source;
  if (Array.isArray(list) && list.every(isTeq)) return list;
  throw wrongArgument("an evaluation or a list of toxic equivalents", source, `${caller}(teq(results))`);
}

export function teqRemarks({ missing, withoutLimit = [], empc, remarks = [] }: Teq, most = 3): string {
  return [
    missing.length > 0 && `too low: lacks ${count(missing.length, "congener")} (${listOf(missing, most)})`,
    withoutLimit.length > 0 && `no limit for ${listOf(withoutLimit, most)}`,
    empc && (empc === "counted" ? "EMPC counted" : "EMPC taken as not detected"),
    ...remarks,
  ]
    .filter(Boolean)
    .join("; ");
}

/** Without the totals that only repeat their one group, and with each sample's rows together. */
export function teqRows(sums: readonly Teq[]): Teq[] {
  return [...groupBy(sums, (sum) => sum.sample).values()].flatMap((own) =>
    own.filter((sum) => {
      const parts = own.filter((other) => other.scheme === sum.scheme && other.group !== "total");
      return sum.group !== "total" || parts.length !== 1 || parts[0].missing.length !== sum.missing.length;
    }),
  );
}

const BOUNDS_NOTE = "Non-detects count as zero (lower bound), half their limit (medium) or their limit (upper).";

/** What each congener adds to its sample's TEQ. */
export function teqSharesTable(shares: readonly TeqShare[]): Table {
  const [samples, units, schemes] = (["sample", "unit", "scheme"] as const).map((field) =>
    distinct(shares.map((share) => share[field])),
  );
  const rows = shares.map(({ sample, scheme, congener, state, tef, lower, upper, unit, percent }) => [
    samples.length > 1 ? sample : null,
    schemes.length > 1 ? schemeName(scheme) : null,
    congener,
    state === "quantified" ? "" : state.replace("-", " ").replace(/loq|empc/, (word) => word.toUpperCase()),
    tef,
    lower,
    upper,
    units.length > 1 ? formatUnit(unit) : null,
    percent.lower,
    percent.upper,
  ]);
  const bounds = ["Lower bound", "Upper bound"].map((bound) =>
    titleWithUnit(bound, units.length === 1 ? units[0] : ""),
  );
  const columns = [
    "Sample",
    "Scheme",
    "Congener",
    "State",
    "TEF",
    ...bounds,
    "Unit",
    "Share, lower (%)",
    "Share, upper (%)",
  ];
  const title = `Parts of the TEQ${samples.length === 1 ? ` of ${samples[0]}` : ""}${schemes.length === 1 ? `, ${schemeName(schemes[0])}` : ""}`;
  return withoutEmptyColumns(tableOfRows(columns, rows, { title, digits: 3, simulated: isSimulated(shares) }));
}

/** Toxic equivalents with their three bounds, and what each of them lacks. */
export function teqTable(source: Teqs, choice: SampleChoice & { scheme?: string } = {}): Table {
  const all = ofSamples(teqsOf(source, "teqTable"), choice, isEvaluation(source) ? source.results : []);
  const chosen = all.filter((teq) => choice.scheme === undefined || teq.scheme === choice.scheme);
  if (chosen.length === 0 && all.length > 0) {
    throw wrongArgument("a scheme that was calculated", choice.scheme, `scheme: "${all[0].scheme}"`);
  }
  const rows = teqRows(chosen).map((teq) => [
    teq.sample,
    schemeName(teq.scheme),
    GROUP_NAMES[teq.group],
    teq.lower,
    teq.medium,
    teq.upper,
    formatUnit(teq.unit),
    teqRemarks(teq),
  ]);
  const columns = ["Sample", "Scheme", "Group", "Lower bound", "Medium bound", "Upper bound", "Unit", "Remarks"];
  const options = { title: "Toxic equivalents (TEQ)", digits: 3, notes: [BOUNDS_NOTE], simulated: isSimulated(source) };
  return withoutEmptyColumns(tableOfRows(columns, rows, options));
}
