/** What the analyst has excluded or chosen, in the column `exclude` or in the table of decisions. */
import { groupBy } from "../../collections";
import { InputError } from "../../input-error";
import { type Analysis, isStandard } from "../analysis";
import type { Decision, Peak } from "../batch";
import type { Exclusion } from "../evaluation";
import { ionOf } from "../signal";

type Editable = Analysis & { peaks: Map<string, Peak[]>; excluded: Map<string, string> };

/** The reason in a cell of the column `exclude`; `undefined` if the cell keeps the row. */
export function reasonIn(cell: unknown): string | undefined {
  const { value, unit } = Object(cell);
  const text = (unit ? `${value} ${unit}` : String(cell ?? "")).trim();
  if (/^(|no?|false|0|nein|falsch|non|faux|none|n\/?a|ok|keep|use|include|included|[-–])$/i.test(text))
    return undefined;
  return /^(y(es)?|true|1|x|ja|wahr|oui|vrai)$/i.test(text) ? "no reason given" : text;
}

/** The decisions under the batch's names. One that fits nothing is an error, or it would silently do nothing. */
export function checkedDecisions(
  decisions: readonly Decision[],
  analyses: ReadonlyMap<string, Analysis>,
  nameOf: (typed: string) => string,
  file: string,
): Decision[] {
  return decisions.map((decision, index) => {
    const { injection, action, mz } = decision;
    const refuse = (problem: string, remedy: string): never => {
      throw new InputError({ file, place: `decision ${index + 1}`, problem, remedy });
    };
    const analysis = analyses.get(injection) ?? refuse(`There is no injection "${injection}".`, "Correct the name.");
    const compound = decision.compound ? nameOf(decision.compound) : undefined;
    const rows = compound === undefined ? [] : (analysis.peaks.get(compound) ?? []);
    if (compound !== undefined && rows.length === 0) {
      refuse(
        `"${injection}" has no peak of "${compound}".`,
        "Correct the name, or leave it empty for the whole injection.",
      );
    }
    if (action === "exclude" && mz != null && !rows.some((row) => isAt(row, mz))) {
      refuse(
        `"${injection}" has no row of ${compound ?? "a compound"} at m/z ${mz}.`,
        "Correct the compound or the mass.",
      );
    }
    if (action === "use" && isStandard(analysis)) {
      refuse(
        `"${injection}" is a ${analysis.type}, and "use" chooses among a sample's repeats.`,
        "Exclude the other injection.",
      );
    }
    if (action === "integrate" && !rows.some(({ manual }) => manual)) {
      const remedy = "Limits need the batch's raw files. With an export, integrate in the instrument's software.";
      refuse(`${compound ?? "No compound"} in "${injection}" was not integrated between these limits.`, remedy);
    }
    return { ...decision, compound };
  });
}

const isAt = (row: Peak, mz: number): boolean => ionOf(row) === String(Math.round(mz));

function recordOf({
  reason,
  by,
  date,
}: Pick<Decision, "reason" | "by" | "date">): Pick<Exclusion, "reason" | "by" | "date"> {
  return { reason, ...(by && { by }), ...(date && { date }) };
}

/** Takes a compound's excluded rows out. Without its quantifier the other ions say nothing, and go too. */
function excludeRows(analysis: Editable, compound: string, decisions: readonly Decision[]): Exclusion[] {
  const rows = analysis.peaks.get(compound)!;
  const grounds = rows.map((row) => {
    const reason = reasonIn(row.exclude ?? row.details?.exclude);
    const decided = decisions.find((one) => one.compound === compound && (one.mz == null || isAt(row, one.mz)));
    return reason === undefined ? decided : { reason };
  });
  const first = grounds.find(Boolean);
  if (!first) return [];
  const left = rows.filter((_, index) => !grounds[index]);
  const about = { injection: analysis.injection, type: analysis.type, compound };
  analysis.excluded.set(compound, first.reason);
  if (left.every(({ ion }) => ion === "qualifier")) {
    analysis.peaks.delete(compound);
    return [{ ...about, ...recordOf(first) }];
  }
  analysis.peaks.set(compound, left);
  return rows.flatMap(({ mz }, index) => {
    const ground = grounds[index];
    return ground ? { ...about, ...(mz != null && { mz }), ...recordOf(ground) } : [];
  });
}

/** The injections that count, without their excluded peaks, and the record of what was left out. */
export function applyExclusions(
  listed: readonly Editable[],
  decisions: readonly Decision[],
): { analyses: Analysis[]; exclusions: Exclusion[] } {
  const byInjection = groupBy(
    decisions.filter(({ action }) => action === "exclude"),
    ({ injection }) => injection,
  );
  const exclusions: Exclusion[] = [];
  const analyses = listed.filter((analysis) => {
    const { injection, type, details, peaks } = analysis;
    const own = byInjection.get(injection) ?? [];
    const reason = reasonIn(details?.exclude ?? (analysis as { exclude?: unknown }).exclude);
    const whole = reason === undefined ? own.find(({ compound }) => compound === undefined) : { reason };
    if (whole) exclusions.push({ injection, type, ...recordOf(whole) });
    else for (const compound of [...peaks.keys()]) exclusions.push(...excludeRows(analysis, compound, own));
    return !whole;
  });
  return { analyses, exclusions };
}
