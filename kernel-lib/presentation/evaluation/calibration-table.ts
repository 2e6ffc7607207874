import type { CompoundCalibration, Evaluation } from "../../quantification/evaluation";
import { distinct, extent } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { formatNumber } from "../text/numbers";
import { titleWithUnit, withUnit } from "../text/words";
import { chooseCompound, requireEvaluation } from "./selection";

export function chooseCalibration({ calibrations }: Evaluation, compound: string | undefined): CompoundCalibration {
  const names = calibrations.map((calibration) => calibration.compound);
  return calibrations[names.indexOf(chooseCompound(compound, distinct(names)))];
}

/** The injections of one compound's calibration. */
export function calibrationPointsTable(calibration: CompoundCalibration, simulated?: boolean): Table {
  const { compound, reference, unit, points, responseFactor, rsd } = calibration;
  const columns = ["Injection", "Level", titleWithUnit("Amount", unit), "Amount ratio", "Response ratio", "RRF"];
  const rows = points.map((p) => [p.injection, p.solution, p.amount, p.amountRatio, p.responseRatio, p.responseFactor]);
  const spread = rsd === null ? "" : `, RSD ${formatNumber(rsd, 3)} %`;
  const notes = [`Mean relative response factor (RRF) ${formatNumber(responseFactor)}${spread}.`];
  return tableOfRows(columns, rows, { title: `Calibration of ${compound} against ${reference}`, notes, simulated });
}

/** The response factor of every compound, or with `compound` the calibration injections of that one. */
export function calibrationTable(evaluation: Evaluation, { compound }: { compound?: string } = {}): Table {
  requireEvaluation(evaluation, "calibrationTable");
  const { simulated } = evaluation.provenance;
  if (compound !== undefined) return calibrationPointsTable(chooseCalibration(evaluation, compound), simulated);
  const rows = evaluation.calibrations.map(({ compound, reference, unit, points, responseFactor, rsd, line }) => {
    const range = distinct(extent(points.map((point) => point.amount))).map((amount) => formatNumber(amount));
    const levels = distinct(points.map((point) => point.solution)).length;
    const covered = withUnit(range.join(" to "), unit);
    return [compound, reference, levels, points.length, covered, responseFactor, rsd, line?.slope, line?.intercept];
  });
  const columns = ["Compound", "Reference", "Levels", "Points", "Range", "Mean RRF", "RSD (%)", "Slope", "Intercept"];
  const notes = ["RRF: relative response factor. RSD: relative standard deviation of the factors."];
  if (evaluation.calibrations.some(({ line }) => line)) {
    notes.push("A compound with a slope is quantified by that line, response ratio on amount ratio.");
  }
  const options = { title: "Calibration", digits: { "RSD (%)": 3 }, notes, simulated };
  return withoutEmptyColumns(tableOfRows(columns, rows, options));
}
