import { compoundName, compoundsIn, homologueOfTotal } from "../../chemistry/find-compound";
import { checkRun } from "../../chromatography/arguments";
import { type Candidate, candidatesOf, type Wanted } from "../../chromatography/candidates";
import { massesOf } from "../../chromatography/plan-targets";
import type { Run } from "../../chromatography/run";
import type { Target } from "../../chromatography/target";
import { groupBy } from "../../collections";
import { InputError } from "../../input-error";
import { defaultIonsOf } from "../../standards/integrate-run";
import { CRITICAL_PAIRS } from "../../standards/iso-28540/tables";
import { ELUTION_ORDER, METHOD_COMPOUNDS } from "./method-compounds";

/** In a calibration, a peak with less than this share of its isomers' area is an impurity. */
const SMALLEST_SHARE = 0.1;
/** The isomers of a critical pair lie closer together than this share of their retention time. */
const CLOSE_PAIR = 0.015;
/** The most seconds by which a label may seem to follow its native. */
const LABEL_AFTER_NATIVE = 1;
/** A total's range is proposed this many seconds wider than its outermost peaks. */
const RANGE_MARGIN = 10;

const minutes = (seconds: number): number => Number((seconds / 60).toFixed(3));
const timesOf = (peaks: Candidate[]): string => `${peaks.map(({ apex }) => (apex / 60).toFixed(2)).join(", ")} min`;
const rankOf = (name: string): number => ELUTION_ORDER.indexOf(compoundsIn(name)[0]?.native);
const byTime = (a: Candidate, b: Candidate): number => a.apex - b.apex;

/**
 * Proposes the `targets` table from a calibration run, best a high level. Each compound gets the strongest peak on
 * which its ions rise together, and isomers get theirs in the usual order of elution, or else in the order given.
 * What has to be checked is in `toConfirm`; a compound that was not found has no `rt`.
 * @param compounds a method's id, names, or rows with `compound` and perhaps `mz`, such as a batch's `amounts`
 * @example proposeTargets(loadRun("CAL-5.D"), "iso-28540")
 */
export function proposeTargets(
  run: Run,
  compounds: string | readonly (string | Pick<Target, "compound" | "mz">)[],
): Target[] {
  checkRun(run);
  const wanted = wantedOf(compounds);
  const found = candidatesOf(run, wanted);
  const rows = new Map<string, Target>();
  const isomers = groupBy(found, ({ compound, mz }) => (homologueOfTotal(compound) ? compound : (mz[0] ?? compound)));
  // The natives come first, since they help to tell which labels a laboratory uses.
  for (const group of [...isomers.values()].sort(([a], [b]) => Number(a.isOptional) - Number(b.isOptional))) {
    const peaks = group[0].candidates.filter((peak, _, [best]) => peak.strength >= SMALLEST_SHARE * best.strength);
    for (const row of rowsOf(group[0].isOptional ? labelsInUse(group, peaks, rows) : group, peaks)) {
      const { mz } = group.find(({ compound }) => compound === row.compound)!;
      rows.set(row.compound, mz.length > 0 && row.compound !== "SCCP" ? { ...row, mz } : row);
    }
  }
  return wanted.flatMap(({ compound, isOptional }) => {
    const row = rows.get(compound);
    return !row || (isOptional && row.rt === undefined) ? [] : [row];
  });
}

/** Where labelled isomers have fewer peaks than names: a label comes just before its native, never after it. */
function labelsInUse(group: Wanted[], peaks: Candidate[], rows: Map<string, Target>): Wanted[] {
  if (peaks.length === 0 || peaks.length >= group.length) return group;
  const nativeTime = ({ compound }: Wanted): number => 60 * (rows.get(compoundsIn(compound)[0]?.native)?.rt ?? NaN);
  let left = [...group].sort((a, b) => rankOf(a.compound) - rankOf(b.compound));
  const inOrder = [...peaks].sort(byTime);
  const chosen = inOrder.flatMap(({ apex }, index) => {
    left = left.slice(1 + left.findLastIndex((one) => nativeTime(one) < apex - LABEL_AFTER_NATIVE));
    const latest = Math.min((1 + CLOSE_PAIR / 2) * apex, (inOrder[index + 1]?.apex ?? Infinity) - LABEL_AFTER_NATIVE);
    const beside = left.findIndex((one) => nativeTime(one) < latest);
    return left.splice(0, Math.max(0, beside) + 1).slice(-1);
  });
  return chosen.length > 0 ? chosen : group;
}

function wantedOf(compounds: Parameters<typeof proposeTargets>[1]): Wanted[] {
  const method =
    typeof compounds === "string" && Object.hasOwn(METHOD_COMPOUNDS, compounds) && METHOD_COMPOUNDS[compounds];
  const listed = method ? [...method.analytes, ...method.optional] : Array.isArray(compounds) ? compounds : [];
  const rows: Target[] = listed.map((one) => (typeof one === "string" ? { compound: one } : one));
  if (rows.length === 0 || !rows.every((row) => typeof row?.compound === "string")) {
    throw new InputError({
      problem: typeof compounds === "string" ? `"${compounds}" has no list of compounds.` : "No compounds are given.",
      remedy: `Give the compounds, such as those of the batch's amounts, or one of ${Object.keys(METHOD_COMPOUNDS).join(", ")}.`,
    });
  }
  return [...groupBy(rows, (row) => compoundName(row.compound))].map(([compound, own]) => {
    const [given, defaults] = [[...new Set(own.flatMap(massesOf))], defaultIonsOf(compound)];
    const ions =
      given.length > 0 ? { mz: given } : { mz: defaults?.ions.map(({ mz }) => mz) ?? [], any: defaults?.any };
    return { compound, ...ions, isOptional: method ? method.optional.includes(compound) : false };
  });
}

/** The rows of compounds that share their quantifier. `peaks` come strongest first. */
function rowsOf(group: Wanted[], peaks: Candidate[]): Target[] {
  const [{ compound, mz }] = group;
  if (compound === "SCCP")
    return [{ compound, toConfirm: "the ranges of ISO 12010, Table 5 are examples: give your own" }];
  if (peaks.length === 0) {
    const why = mz.length > 0 ? "no peak of its ions was found" : "its ions are not known, or were not recorded";
    return group.map((one) => ({ compound: one.compound, toConfirm: why }));
  }
  if (homologueOfTotal(compound)) {
    const times = peaks.map(({ apex }) => apex);
    const [from, to] = [Math.min(...times) - RANGE_MARGIN, Math.max(...times) + RANGE_MARGIN].map(minutes);
    return [
      { compound, from, to, toConfirm: "the range holds this run's isomers only: widen it to the first and last" },
    ];
  }

  const names = group.map((one) => one.compound);
  const isKnownOrder = names.every((name) => rankOf(name) >= 0);
  if (isKnownOrder) names.sort((a, b) => rankOf(a) - rankOf(b));
  const chosen = peaks.slice(0, names.length).sort(byTime);
  const others = peaks.slice(names.length).filter((peak) => peak.strength >= peaks[names.length - 1].strength / 4);
  const doubts = [
    names.length > 1 && `isomers are named in ${isKnownOrder ? "their usual order of elution" : "the order given"}`,
    group[0].isOptional &&
      names.length === 1 &&
      rankOf(compound) >= 0 &&
      "of its isomers, this label fits the time best",
    chosen.length < names.length && `it is one of ${names.join(", ")}, which have peaks at ${timesOf(chosen)} only`,
    others.length > 0 && `its ions also have peaks at ${timesOf(others.slice(0, 5).sort(byTime))}`,
  ];
  const isTooFar = (name: string, index: number): boolean =>
    CRITICAL_PAIRS.some((pair) => pair.includes(name) && pair.includes(names[index - 1])) &&
    chosen[index]?.apex > (1 + CLOSE_PAIR) * chosen[index - 1]?.apex;
  return names.map((name, index) => {
    if (isTooFar(name, index)) {
      const toConfirm = `it may share the peak of ${names[index - 1]}: the next, at ${timesOf([chosen[index]])}, is too far`;
      return { compound: name, toConfirm };
    }
    const peak = chosen[index];
    const toConfirm = [...doubts, peak?.doubt].filter(Boolean).join("; ");
    return { compound: name, ...(peak && { rt: minutes(peak.apex) }), ...(toConfirm && { toConfirm }) };
  });
}
