/** Each measurement counts once, however often it was saved. */
import { withoutNoise } from "../statistics/compare";
import type { Digest } from "./control-values";
import { type ControlValue, type HistoryFile, seriesKey } from "./history";

/** An injection is told by its time. With only a day it is told by its value, since names repeat and get changed. */
function identityOf(one: ControlValue): string {
  const { date, value, name } = one;
  const hasTime = date.length > 10 && !/T00:00(:00)?$/.test(date);
  return [seriesKey(one), date, hasTime ? "" : value === null ? name : withoutNoise(value)].join("\n");
}

/**
 * Of the evaluations of one batch the first counts, whole: what it excludes must not come back from another.
 * Batches that differ may still share injections, such as those of a saved calibration.
 * @param digests from the newest to the oldest
 */
export function countOnce(digests: readonly Digest[]): { used: Digest[]; replaced: HistoryFile[] } {
  const owners = new Map<string, string>();
  const seen = new Set<string>();
  const used: Digest[] = [];
  const replaced: HistoryFile[] = [];
  for (const digest of digests) {
    const keyOf = (mark: string): string => `${digest.method}\n${mark}`;
    const shared = digest.marks.find((mark) => owners.has(keyOf(mark)));
    if (shared !== undefined) {
      const reason = `${owners.get(keyOf(shared))} is newer, and of the same batch: both have ${shared}.`;
      replaced.push({ file: digest.file, use: "replaced", reason });
      continue;
    }
    for (const mark of digest.marks) owners.set(keyOf(mark), digest.file);
    const identities = digest.values.map(identityOf);
    used.push({ ...digest, values: digest.values.filter(({ date }, at) => !date || !seen.has(identities[at])) });
    for (const identity of identities) seen.add(identity);
  }
  return { used, replaced };
}
