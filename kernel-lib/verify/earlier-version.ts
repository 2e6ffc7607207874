/** What may honestly differ in a record of an earlier version of Tracebook, and is noted instead of counted. */
import { distinct } from "../collections";
import { listOf } from "../presentation/text/words";
import type { Evaluation, Step } from "../quantification/evaluation";
import { type Change, isRounding, isSameNumber } from "./differences";
import type { Log } from "./verification";

/** Raw files are integrated anew, and an improved baseline moves an area a little, and a noise a little more. */
const REINTEGRATION = { ofAreas: 0.01, ofNoise: 0.05 };
export const EXCUSES = {
  printing: "printed otherwise today, from the same number (a limit is now never rounded down)",
  integration: "within 1 % (limits: 5 %), since the raw files were integrated anew",
};

/**
 * Why a figure of this row may differ, if it may. The saved figure must follow from the rest of its own row, which an
 * edited one does not.
 */
export function excuseFor(
  { path: [field], saved, now }: Change,
  row: Record<string, unknown>,
  { provenance }: Evaluation,
): keyof typeof EXCUSES | undefined {
  const hasValue = row.state === "quantified" || row.state === "empc";
  if (field === "reported") {
    const figure = (hasValue ? row.value : row.limit) as number | null;
    return isRounding(String(saved), figure) && hasValue === /^[\d≤≥]/.test(String(saved)) ? "printing" : undefined;
  }
  const isRaw = provenance.sources.some(({ format }) => format === "targets");
  if (!isRaw || typeof saved !== "number" || typeof now !== "number") return undefined;
  const steps = row.calculation as Step[] | undefined;
  const isOwn = !steps || (field === "limit" && hasValue) || steps.some(({ value }) => isSameNumber(value, saved));
  const tolerance = ["limit", "medium", "upper"].includes(String(field))
    ? REINTEGRATION.ofNoise
    : REINTEGRATION.ofAreas;
  return isOwn && Math.abs(saved - now) < tolerance * Math.abs(saved) ? "integration" : undefined;
}

/** Today's Tracebook checks more, and words things otherwise. That is no fault of the record, but worth knowing. */
export function noteTodaysChecks(saved: Evaluation, now: Evaluation, log: Log): void {
  const keyOf = ({ rule, sample, status }: Evaluation["checks"][0]): string => `${rule}\n${sample}\n${status}`;
  const known = new Set(saved.checks.map(keyOf));
  const fresh = now.checks.filter((check) => check.status !== "pass" && !known.has(keyOf(check)));
  log.notes.push(
    "An earlier version of Tracebook saved this. Its figures are compared; its checks and wording are not.",
  );
  if (now.verdict !== saved.verdict)
    log.notes.push(`The verdict was "${saved.verdict}". With today's checks it is "${now.verdict}".`);
  if (fresh.length > 0) {
    const rules = distinct(fresh.map(({ rule, status }) => `${rule} (${status})`));
    log.notes.push(`Today's checks also find: ${listOf(rules, 10)}. Evaluate the batch again to see them.`);
  }
}
