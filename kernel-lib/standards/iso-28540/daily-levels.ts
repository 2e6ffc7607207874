/** Clause 10.3: at least two calibration standards on each day that samples are measured. */
import { type Analysis, analysesOf } from "../../quantification/analysis";
import { isIndependent } from "./check-standards";
import type { Work } from "./work";

const DAY = 24 * 60 * 60 * 1000;

/** Local time as if it were UTC, so that neither the machine's zone nor summer time matters. */
function timeOf({ date = "" }: Analysis): number {
  return Date.parse(date.length > 10 ? `${date.slice(0, 19).replace(" ", "T")}Z` : date);
}

/** A standard counts for its own day and, so that a sequence may run overnight, for the next 24 hours. */
export function checkDailyLevels({ batch, judge }: Work): void {
  const samples = analysesOf(batch, ["sample", "spiked"]);
  const standards = analysesOf(batch, ["calibration", "check"]).filter((run) => !isIndependent(run));
  if (samples.length === 0) return;
  const advice = "Inject a low and a high standard, such as 20 % and 80 % of the range.";
  if ([...samples, ...standards].some((analysis) => Number.isNaN(timeOf(analysis)))) {
    const levels = new Set(standards.filter((run) => run.type === "check").map((run) => run.solution)).size;
    const message = levels > 0 ? "Not every injection has a date, so the batch counts as one day." : undefined;
    judge.check("daily-levels", { sample: null, subject: "batch", observed: levels || undefined, message, advice });
    return;
  }

  const lastInjected = new Map<number, Map<string, number>>();
  for (const run of standards) {
    const day = Math.floor(timeOf(run) / DAY);
    const levels = lastInjected.get(day) ?? new Map<string, number>();
    lastInjected.set(day, levels.set(run.solution, Math.max(timeOf(run), levels.get(run.solution) ?? -Infinity)));
  }
  const fewest = new Map<string, number>();
  for (const sample of samples) {
    const time = timeOf(sample);
    const day = Math.floor(time / DAY);
    const levels = new Set(lastInjected.get(day)?.keys());
    const hasTime = sample.date!.length > 10;
    for (const [level, injected] of lastInjected.get(day - 1) ?? []) {
      if (hasTime && time - injected < DAY) levels.add(level);
    }
    const date = sample.date!.slice(0, 10);
    fewest.set(date, Math.min(levels.size, fewest.get(date) ?? Infinity));
  }
  for (const [date, observed] of fewest) judge.check("daily-levels", { sample: null, subject: date, observed, advice });
}
