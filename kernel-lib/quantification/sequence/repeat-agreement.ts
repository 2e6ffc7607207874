/** What the repeats that were passed over say about the one that a rule chose. */
import { highest } from "../../collections";
import { at } from "../analysis";
import type { Judge } from "../judge";
import { deviation } from "../rule";
import { confirms, dilutionOf, type Entry, isSound, SAME_DILUTION } from "./repeat-entry";

const CHOOSE = 'Check their volumes and dilutions. Then exclude one, or choose with "use" in the decisions.';
/** So many analytes that differ by so many percent show that two injections differ as a whole. */
const WHOLE = { analytes: 3, gap: 100 };

/** What saturates the detector cannot come within the range, or vanish, unless it is diluted. */
function checkAgainstSaturated(judge: Pick<Judge, "check" | "allows">, used: Entry, others: Entry[]): void {
  const other = others.find(
    (one) =>
      one.isSaturated &&
      one.finding.state === "not-evaluated" &&
      !confirms(used, one) &&
      dilutionOf(used.analysis) < SAME_DILUTION * dilutionOf(one.analysis),
  );
  if (!other || !isSound(used)) return;
  const message = `It saturated the detector in ${other.analysis.injection}, which is no less diluted.`;
  judge.check("repeat-agreement", {
    ...at(used.analysis, used.finding.analyte),
    observed: undefined,
    status: "warning",
    message,
    advice: CHOOSE,
  });
}

/**
 * A repeat that could be believed as well must agree, be it by its value or by its limit.
 * @param farApart counts, for each pair of injections, the analytes that differ widely
 */
export function checkAgreement(
  judge: Pick<Judge, "check" | "allows">,
  used: Entry,
  others: Entry[],
  farApart: Map<string, number>,
): void {
  checkAgainstSaturated(judge, used, others);
  // What lies above the range is at least about as much as it reads.
  const boundsOf = ({ finding: { state, value, limit }, isAboveRange }: Entry): [number, number] =>
    state === "quantified"
      ? [value!, isAboveRange ? Infinity : value!]
      : [0, (state === "empc" ? value : limit) ?? Infinity];
  const [low, high] = boundsOf(used);
  const gaps = others
    .filter((other) => isSound({ ...other, isAboveRange: false }) && other.finding.unit === used.finding.unit)
    .map((other) => {
      const [from, to] = boundsOf(other);
      // What co-elutes on the first column raises it there.
      const excess = from > high && !confirms(used, other);
      return { other, gap: excess ? deviation(from, high) : to < low ? deviation(low, to) : 0 };
    });
  const worst = highest(gaps, ({ gap }) => gap);
  if (!worst || !isSound(used)) return;
  judge.check("repeat-agreement", {
    ...at(used.analysis, used.finding.analyte),
    observed: worst.gap,
    message: `Against ${worst.other.analysis.injection}.`,
    advice: CHOOSE,
  });
  if (worst.gap < WHOLE.gap || judge.allows("repeat-agreement", worst.gap)) return;
  const pair = [used.analysis, worst.other.analysis];
  const names = pair
    .map(({ injection }) => injection)
    .sort()
    .join(" and ");
  farApart.set(names, (farApart.get(names) ?? 0) + 1);
  if (farApart.get(names) !== WHOLE.analytes) return;
  const message = `${names} differ in several analytes, and so perhaps in all.`;
  judge.check("repeat-agreement", {
    ...at(used.analysis, "all"),
    in: pair,
    observed: worst.gap,
    message,
    advice: CHOOSE,
  });
}

export function rivalOf(used: Entry, entries: Entry[]): number {
  const isMeasured = ({ finding }: Entry): boolean =>
    finding.state === "quantified" && finding.unit === used.finding.unit;
  const rivals = entries.filter((other) => isSound(other) && isMeasured(other) && !confirms(used, other));
  return isMeasured(used) ? Math.max(1, ...rivals.map(({ finding }) => finding.value! / used.finding.value!)) : 1;
}
