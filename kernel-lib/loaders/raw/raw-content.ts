import type { Run } from "../../chromatography/run";

/** What the reader of one format returns. */
export type RawContent = Omit<Run, "name" | "source">;

/** The seconds in a unit of time, from the way files spell it: `Minutes`, `time in seconds`, `ms`. */
export function secondsPer(unit: unknown): number | undefined {
  const text = String(unit ?? "").toLowerCase();
  if (/(?<![a-z])(ms|msec|millisecond)s?(?![a-z])/.test(text)) return 0.001;
  if (/(?<![a-z])(min|minute|minuten)s?(?![a-z])/.test(text)) return 60;
  if (/(?<![a-z])(s|sec|second|sekunden)s?(?![a-z])/.test(text)) return 1;
  if (/(?<![a-z])(h|hour)s?(?![a-z])/.test(text)) return 3600;
  return undefined;
}
