/** What EN 1948-3:1996 assigns differently from ISO 16000-14. */
import type { Assignments } from "../dioxins/tables";

/**
 * Sampling standard to extraction standard. An assumption, because our copy of the standard ends before its Table 3:
 * the three sampling standards of ISO 16000-14, each against the extraction standard that quantifies its native.
 */
export const SAMPLING: Assignments = {
  "13C12-1,2,3,7,8-PeCDF": "13C12-2,3,4,7,8-PeCDF",
  "13C12-1,2,3,7,8,9-HxCDF": "13C12-2,3,4,6,7,8-HxCDF",
  "13C12-1,2,3,4,7,8,9-HpCDF": "13C12-1,2,3,4,6,7,8-HpCDF",
};
