import type { Reading, Where } from "../reading";
import { EXCLUDED_BY_VENDOR } from "./vendor-layout";

/**
 * TargetLynx's peak flags: `bb` and `dd` are automatic baselines, `M` or `m` marks a limit set by hand, `-` a peak
 * that the analyst deleted, and `X` a point left out of the vendor's calibration.
 */
export function readPeakFlags(
  flags: string,
  place: Where,
  reading: Reading,
): { deleted: boolean; manual?: boolean; exclude?: string } {
  const deleted = flags.includes("-");
  if (deleted) reading.skipped(place, "A peak that the analyst deleted was read as not found.");
  return {
    deleted,
    manual: flags === "" ? undefined : /m/i.test(flags),
    exclude: flags.includes("X") ? EXCLUDED_BY_VENDOR : undefined,
  };
}
