import { curveSettings } from "../../quantification/compound-options";
import type { Setting } from "../../quantification/method";

/** The choices that both methods offer. */
export const SHARED_SETTINGS: Record<string, Setting> = {
  ...curveSettings("response-factor", "none"),
  tefScheme: { title: "WHO factors", default: "who-2005", choices: ["who-1998", "who-2005", "who-2022"] },
  empc: { title: "Unidentified peaks in the TEQ", default: "as-non-detect", choices: ["as-non-detect", "counted"] },
};

/** The columns of `injections` that both read besides their report items. */
export const SHARED_COLUMNS = ["mass resolution", "resolution", "interferences excluded"];
