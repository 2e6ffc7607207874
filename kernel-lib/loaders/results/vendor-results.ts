import { findCompound } from "../../chemistry/find-compound";
import { normaliseUnit } from "../../chemistry/units";
import { InputError } from "../../input-error";
import type { Peak } from "../../quantification/batch";
import type { Measurement } from "../../quantification/measurement";
import { readWithLayout } from "../exports/read-export";
import type { VendorLayout } from "../exports/vendor-layout";
import type { OpenedFile } from "../grid/open-file";
import { sourcesOf } from "../grid/open-table";
import { quote, type Reading } from "../reading";
import type { ResultTable } from "./result-table";

export const EVALUATE_INSTEAD =
  "Results are calculated from peaks by evaluating a batch: loadBatch, or tracebook evaluate.";

/** The concentrations that the vendor's software wrote into an export, as a table of results. */
export function readVendorResults(layout: VendorLayout, file: OpenedFile, reading: Reading): ResultTable {
  const { format } = layout;
  const { injections, amounts, peaks } = readWithLayout(layout, file, reading);
  const samples = injections.filter(({ type }) => type !== "calibration");
  const sampleNames = new Set(samples.map(({ injection }) => injection));
  const standards = new Set(amounts.filter(({ role }) => role).map(({ compound }) => compound));
  const isResult = ({ injection, compound, ion }: Peak, index: number): boolean => {
    const previous = peaks[index - 1];
    const isFirstIon = ion !== "qualifier" && (previous?.injection !== injection || previous.compound !== compound);
    return isFirstIon && sampleNames.has(injection) && !standards.has(compound) && !findCompound(compound)?.label;
  };
  const resultPeaks = peaks.filter(isResult);
  if (resultPeaks.every(({ vendorConcentration }) => vendorConcentration === undefined)) {
    const problem = `This is an instrument's export of peaks (${format}), without concentrations.`;
    throw new InputError({ file: file.name, problem, remedy: EVALUATE_INSTEAD });
  }
  reading.guessed(
    { file: file.name },
    `The results are the vendor software's own concentrations: unchecked, and without limits. ${EVALUATE_INSTEAD}`,
  );

  const unitOf = ({ details }: Peak): string => normaliseUnit(String(details?.["vendor unit"] ?? ""));
  const units = new Map(resultPeaks.filter(unitOf).map((peak) => [peak.compound, unitOf(peak)]));
  const fallbackUnit = normaliseUnit(reading.options.unit ?? "");
  return {
    format,
    ...(file.simulated && { simulated: true }),
    results: resultPeaks.map((peak) => ({
      ...measurementOf(peak, unitOf(peak) || (units.get(peak.compound) ?? fallbackUnit)),
      ...(peak.doubt && { status: "warning" as const, remarks: [peak.doubt] }),
    })),
    samples: samples.map(({ injection, details }) => ({
      sample: injection,
      place: `injection ${quote(injection)}`,
      ...(details && { details }),
    })),
    statedTotals: [],
    notes: reading.notes(),
    sources: sourcesOf(file, format),
  };
}

/** A curve with an intercept gives zero or less for a peak below its blank, which is no detection. */
function measurementOf(
  { injection: sample, compound: analyte, area, vendorConcentration: value }: Peak,
  unit: string,
): Measurement {
  if (area && value !== undefined && value > 0)
    return { sample, analyte, state: "quantified", value, limit: null, unit };
  return {
    sample,
    analyte,
    state: area && value === undefined ? "not-evaluated" : "not-detected",
    value: null,
    limit: null,
    unit,
  };
}
