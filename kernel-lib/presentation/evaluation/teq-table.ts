import type { Teq } from "../../quantification/evaluation";
import { withUncertainty } from "../../quantification/reported";
import type { TeqShare, TeqSum } from "../../quantification/teq";
import { boundOf } from "../../quantification/uncertainty";
import { wrongArgument } from "../arguments";
import { distinct, groupBy, hasFields, isRecord } from "../../collections";
import type { WarnedTable } from "../tables/cells";
import { warningsOf } from "../tables/doubts";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { count, formatNumber } from "../text/numbers";
import { formatUnit, listOf, titleWithUnit } from "../text/words";
import { withMissed, type WithMissed } from "./missed";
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

export function teqsOf(source: Teqs, caller: string): readonly TeqSum[] {
  const list = isRecord(source) ? source.teq : source;
  if (Array.isArray(list) && list.every(isTeq)) return list;
  throw wrongArgument("an evaluation or a list of toxic equivalents", source, `${caller}(teq(results))`);
}

export function teqRemarks(sum: TeqSum & WithMissed, most = 3): string {
  const { missing, withoutLimit = [], empc, remarks = [], onlyNonDetects, kaplanMeier } = sum;
  return [
    onlyNonDetects && "rests on non-detects alone",
    missing.length > 0 && `too low: lacks ${count(missing.length, "congener")} (${listOf(missing, most)})`,
    withoutLimit.length > 0 && `no limit for ${listOf(withoutLimit, most)}`,
    empc && (empc === "counted" ? "EMPC counted" : "EMPC taken as not detected"),
    kaplanMeier?.unsound.length &&
      `Kaplan-Meier ${kaplanMeier.estimate === null ? "not possible" : "unsound"}: ${listOf(kaplanMeier.unsound)}`,
    ...remarks,
    sum.missed?.length && `missed: ${sum.missed.join(", ")}`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** Without the totals that only repeat their one group, and with each sample's rows together. */
export function teqRows(sums: readonly TeqSum[]): TeqSum[] {
  return [...groupBy(sums, (sum) => sum.sample).values()].flatMap((own) =>
    own.filter((sum) => {
      const parts = own.filter((other) => other.scheme === sum.scheme && other.group !== "total");
      if (sum.group !== "total" || parts.length !== 1) return true;
      return parts[0].missing.length !== sum.missing.length || parts[0].status !== sum.status;
    }),
  );
}

const BOUNDS_NOTE = "Non-detects count as zero (lower bound), half their limit (medium) or their limit (upper).";

const ESTIMATE_NOTE =
  "Kaplan-Meier: a non-detect counts as the mean of the terms below its limit. It is no legal bound.";

function statusDoubt(status: Teq["status"]): string[] {
  if (status === "fail") return ["The TEQ rests on a result that failed a check."];
  return status === "warning" ? ["The TEQ rests on a result that has a warning."] : [];
}

/** What each congener adds to its sample's TEQ. */
export function teqSharesTable(shares: readonly TeqShare[]): WarnedTable {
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
  const warnings = warningsOf(
    shares.flatMap(({ sample, status }) => statusDoubt(status).map((doubt) => ({ sample, doubt }))),
  );
  const table = withoutEmptyColumns(tableOfRows(columns, rows, { title, digits: 3, simulated: isSimulated(shares) }));
  return warnings.length > 0 ? { ...table, warnings } : table;
}

/** Toxic equivalents with their three bounds, and what each of them lacks. */
export function teqTable(source: Teqs, choice: SampleChoice & { scheme?: string } = {}): Table {
  const sums = ofSamples(teqsOf(source, "teqTable"), choice, isEvaluation(source) ? source.results : []);
  const all: readonly (TeqSum & WithMissed)[] = isEvaluation(source) ? withMissed(source, sums) : sums;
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
    teq.uncertainty && withUncertainty(boundOf(teq), teq.uncertainty),
    teq.kaplanMeier?.unsound.length && teq.kaplanMeier.estimate !== null
      ? { status: "warning", text: formatNumber(teq.kaplanMeier.estimate, 3) }
      : teq.kaplanMeier?.estimate,
    formatUnit(teq.unit),
    teq.status,
    teqRemarks(teq),
  ]);
  const columns = [
    "Sample",
    "Scheme",
    "Group",
    "Lower bound",
    "Medium bound",
    "Upper bound",
    "With U",
    "Kaplan-Meier",
    "Unit",
    "Status",
    "Remarks",
  ];
  const notes = [BOUNDS_NOTE, ...(chosen.some(({ kaplanMeier }) => kaplanMeier) ? [ESTIMATE_NOTE] : [])];
  const options = { title: "Toxic equivalents (TEQ)", digits: 3, notes, simulated: isSimulated(source) };
  // Where the remarks name the cause of a status, a sentence above the table would only repeat it.
  const isExplained = ({ missed, missing, status }: (typeof chosen)[number]): boolean =>
    missed !== undefined || (status === "warning" && missing.length > 0);
  const warnings = warningsOf(
    chosen.flatMap((sum) =>
      (sum.doubts ?? (isExplained(sum) ? [] : statusDoubt(sum.status))).map((doubt) => ({ sample: sum.sample, doubt })),
    ),
  );
  return { ...withoutEmptyColumns(tableOfRows(columns, rows, options)), ...(warnings.length > 0 && { warnings }) };
}
