import { compoundName, compoundsIn, homologueOfTotal } from "../chemistry/find-compound";
import { InputError } from "../input-error";
import type { DefaultIons, Plan, PlannedIon, Target } from "./target";

export type DefaultIonsOf = (compound: string) => DefaultIons | undefined;

const POSITIVE = ["rt", "to", "window", "ppm", "precursorMz"] as const;
/** The isotope label in a name that is not known here: `Atrazine-d5`, `D10-Chlorpyrifos`, `13C6-HCB`. */
const LABEL = /[-(]d\d{1,2}\)?$|^d\d{1,2}-|(?<!\d)13C\d*(?![a-z])/i;
export const isLabelled = (name: string): boolean => Boolean(compoundsIn(name)[0]?.label) || LABEL.test(name);
const seconds = (minutes?: number): number | undefined => (minutes === undefined ? undefined : minutes * 60);
export const massesOf = (target: Target): number[] => [target.mz ?? []].flat();

function refuse(compound: string, problem: string, remedy: string): never {
  throw new InputError({ place: `target "${compound}"`, problem, remedy });
}

/** Checks the rows of a targets table and merges them into one plan per compound. */
export function planTargets(targets: Target[], defaultIonsOf: DefaultIonsOf): Plan[] {
  if (!Array.isArray(targets) || targets.length === 0 || !targets.every((row) => typeof row?.compound === "string")) {
    const remedy = 'Pass what loadTargets(path) returns, or a list such as [{ compound: "Pyrene", rt: 14.2 }].';
    throw new InputError({ problem: "The targets are not a list of compounds.", remedy });
  }
  const rowsByCompound = new Map<string, Target[]>();
  for (const row of targets) {
    checkRow(row);
    const compound = compoundName(row.compound);
    rowsByCompound.set(compound, [...(rowsByCompound.get(compound) ?? []), row]);
  }
  const plans = [...rowsByCompound].map(([compound, rows]) => planOf(compound, rows, defaultIonsOf(compound)));
  for (const { compound, reference } of plans) {
    if (reference === undefined) continue;
    const standard = plans.find((plan) => plan.compound === reference && plan.kind === "peak");
    if (!standard) refuse(compound, `Its reference "${reference}" is not among the targets.`, "Add it, with its rt.");
    standard.standard = true;
  }
  return plans;
}

function checkRow(row: Target): void {
  const { compound, from, to, injection } = row;
  const numbers = [...POSITIVE.map((name) => [name, row[name]]), ...massesOf(row).map((mz) => ["mz", mz])];
  for (const [name, value] of numbers) {
    const isPositive = typeof value === "number" && value > 0 && Number.isFinite(value);
    if (value !== undefined && !isPositive) refuse(compound, `Its ${name} is ${value}.`, "Give a number above 0.");
  }
  if ((from !== undefined || to !== undefined) && !(typeof from === "number" && from >= 0 && from < to!)) {
    refuse(
      compound,
      `Its range is ${from ?? "?"} to ${to ?? "?"} min.`,
      'Give both "from" and "to", the earlier first.',
    );
  }
  if (injection !== undefined && from === undefined) {
    refuse(compound, `The row for injection "${injection}" has no limits.`, 'Give "from" and "to" in minutes.');
  }
  if (injection === undefined && (row.baselineStart ?? row.baselineEnd) !== undefined) {
    refuse(compound, "A baseline is given without an injection.", "Name the injection that it holds for.");
  }
}

function planOf(compound: string, allRows: Target[], defaults: DefaultIons | undefined): Plan {
  const rows = allRows.filter((row) => row.injection === undefined);
  const manual = allRows.filter((row) => row.injection !== undefined);
  if (rows.length === 0) refuse(compound, "It has only manual limits.", "Add a row for it without an injection.");
  const shared = <Key extends keyof Target>(key: Key): Target[Key] | undefined =>
    rows.find((row) => row[key] !== undefined)?.[key];
  if (new Set(rows.flatMap((row) => row.rt ?? [])).size > 1) {
    refuse(compound, "Its rows give different retention times.", "Give one, or name the peaks differently.");
  }

  const named = rows.flatMap((row) => massesOf(row).map((mz) => ({ ...row, mz })));
  const listed: (Partial<Target> & { mz: number })[] =
    named.length > 0 ? named : (defaults?.ions ?? []).map(({ mz }) => ({ mz }));
  if (listed.length === 0)
    refuse(compound, "Its ions are not known.", 'Check the name, or give them in the column "mz".');
  const general = rows.find((row) => row.from !== undefined && (row.mz === undefined || homologueOfTotal(compound)));
  const ions = listed.map((ion): PlannedIon => {
    const usual = defaults?.ions.find(({ mz }) => Math.abs(mz - ion.mz) < 0.5);
    const range = ion.from === undefined ? (general ?? usual) : ion;
    const [ppm, precursorMz] = [ion.ppm ?? shared("ppm"), ion.precursorMz ?? shared("precursorMz")];
    return { mz: ion.mz, from: seconds(range?.from), to: seconds(range?.to), ppm, precursorMz };
  });
  if (new Set(ions.map((ion) => ion.mz)).size < ions.length) refuse(compound, "An ion is listed twice.", "Remove one.");

  const hasRanges = ions.every((ion) => ion.from !== undefined);
  const isRange = homologueOfTotal(compound) !== undefined || compound === "SCCP";
  if (shared("rt") !== undefined && shared("from") !== undefined) {
    const remedy = 'Give "rt" for a peak, "from" and "to" for a total or a hump; manual limits need their injection.';
    refuse(compound, "It has both a retention time and a range.", remedy);
  }
  if (!hasRanges && isRange) refuse(compound, "It has no range.", 'Give "from" and "to" in minutes.');
  if (!hasRanges && shared("rt") === undefined) refuse(compound, "It has no retention time.", 'Give "rt" in minutes.');
  const kind = homologueOfTotal(compound) ? "total" : hasRanges ? "hump" : "peak";
  for (const row of manual) {
    if (massesOf(row).length !== 1 && ions.length > 1 && (row.baselineStart ?? row.baselineEnd) !== undefined) {
      refuse(compound, "A manual baseline holds for one ion only.", 'Give one row for each ion, with its "mz".');
    }
  }

  const reference = shared("reference");
  return {
    compound,
    kind,
    ions,
    hasOwnIons: named.length > 0,
    rt: seconds(shared("rt")),
    window: shared("window"),
    toConfirm: shared("toConfirm"),
    reference: reference === undefined ? undefined : compoundName(reference),
    any: named.length > 0 ? undefined : defaults?.any,
    standard: kind === "peak" && Boolean(defaults?.standard || isLabelled(compound)),
    manual,
  };
}
