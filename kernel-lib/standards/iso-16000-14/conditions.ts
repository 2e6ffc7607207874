/** What the analyst enters about sampling, preparation and the instrument. */
import { type Analysis, at, faultIn } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { ReportItem } from "../../quantification/evaluation";
import { checkFigures } from "../../quantification/rules/figures";
import { meterReading, standardVolume, type Volume } from "../dioxins/concentrations";
import type { IndoorWork, OwnRule } from "./rules";

const STANDARD_PRESSURE = 101.325;
const STANDARD_CONDITIONS = "air at 273.15 K and 101.325 kPa";

/** Clause 11: the volume as sampled, or on request at standard conditions. */
export function airVolume(work: IndoorWork, analysis: Analysis): Volume | undefined {
  const { settings } = work;
  const { volume, temperature, pressure, isStandard } = meterReading(analysis);
  if (volume === undefined) return undefined;
  const conditions = { "plausible-temperature": temperature, "plausible-pressure": pressure };
  checkFigures(work, analysis, {
    "plausible-volume": volume,
    ...(!isStandard && settings.conditions !== "sampling" && conditions),
  });
  if (isStandard)
    return { value: volume, steps: [], basis: "air at standard conditions, as the volume was entered in Nm³" };
  if (settings.conditions === "sampling")
    return { value: volume, steps: [], basis: "air at the mean conditions of sampling" };
  if (temperature === undefined || pressure === undefined) {
    // A blank's volume is nominal: it then takes the mean of the samples'.
    if (analysis.type !== "sample") return undefined;
    const remedy = 'Fill in "temperature (°C)" and "pressure (kPa)", or report at sampling conditions.';
    throw faultIn(analysis, "injections", "Its volume cannot be converted to standard conditions.", remedy);
  }
  const step = standardVolume(volume, temperature, pressure, STANDARD_PRESSURE);
  return { value: step.value, steps: [step], basis: STANDARD_CONDITIONS };
}

/** Rules on a figure that no measurement of the batch shows. Each has the column of its own name. */
const ENTERED: OwnRule[] = [
  "filter-efficiency",
  "extraction-time",
  "storage-time",
  "storage-temperature",
  "final-volume",
  "cycle-time",
  "mass-error",
];

const columnOf = (rule: OwnRule): string => rule.replace("-", " ");

/** Checks these figures wherever they are entered. The report shows those that are not as not stated. */
export function checkEnteredFigures({ batch, judge }: IndoorWork): void {
  for (const analysis of batch.analyses) {
    const place = at(analysis, analysis.injection);
    for (const rule of ENTERED) {
      const read = (): number | undefined => numberDetail(analysis, columnOf(rule), judge.rule(rule).unit);
      const observed = judge.attempt(place, read, () => undefined);
      if (observed !== undefined) judge.check(rule, { ...place, observed });
    }
  }
}

export const REPORT_ITEMS: ReportItem[] = [
  { clause: "11", title: "Sampling site", column: "site" },
  { clause: "11", title: "Volume of air", column: "volume" },
  { clause: "11", title: "Mean temperature during sampling", column: "temperature" },
  { clause: "11", title: "Mean pressure during sampling", column: "pressure" },
  { clause: "8.3 a", title: "Certified filter efficiency", column: "filter efficiency" },
  { clause: "7", title: "Duration of the extraction", column: "extraction time" },
  { clause: "6.2", title: "Storage time of the extract", column: "storage time" },
  { clause: "6.2", title: "Storage temperature of the extract", column: "storage temperature" },
  { clause: "6.3", title: "Clean-up", column: "clean-up" },
  { clause: "7", title: "Final volume of the extract", column: "final volume" },
  { clause: "6.7", title: "GC column", column: "gc column" },
  { clause: "4", title: "Cycle time", column: "cycle time" },
  { clause: "6.8", title: "Mass error of the reference ion", column: "mass error" },
  { clause: "10.1", title: "Deviations", column: "deviations" },
];
