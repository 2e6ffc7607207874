/** What the two SCCP plots share. */
import { InputError } from "../../input-error";
import type { Batch } from "../../quantification/batch";
import type { Evaluation, MethodTable } from "../../quantification/evaluation";
import { fitSccpRegression, sccpCalibration } from "../../standards/iso-12010/explore";
import { ION_PAIRS } from "../../standards/iso-12010/ions";
import { hasIons, type SccpPoint, type SccpRegression } from "../../standards/iso-12010/regression";
import type { SccpCalibration } from "../../standards/iso-12010/tables";
import { calibrationCaveat, isOfCalibration, judgedBy } from "../evaluation/calibration-table";
import { isEvaluation } from "../evaluation/selection";
import type { FigureOptions } from "../figures/figure";
import { COLOUR, seriesStyle } from "../figures/style";
import { escapeLabel } from "../text/escape";
import { formatNumber } from "../text/numbers";

export type SccpSource = Batch | Evaluation | SccpCalibration;

export interface SccpPlotOptions extends FigureOptions {
  /** The ions to regress on. Default: the pair that quantifies. */
  ions?: number[];
}

export interface SolutionSeries {
  /** Escaped. */
  name: string;
  points: SccpPoint[];
  /** Escaped; one for each point. */
  labels: string[];
  colour: string;
  symbol: string;
  isControl: boolean;
}

export interface PlotData {
  regression: SccpRegression;
  series: SolutionSeries[];
  simulated: boolean;
  /** The fitted equation, after the status of the calibration if that did not pass. */
  subtitle: string;
}

/** Whether a table of an evaluation is the one that holds a calibration's solutions with their area ratios. */
export function holdsSolutions({ rows }: MethodTable): boolean {
  return rows.length > 0 && "Solution" in rows[0];
}

function nameOf({ mixture, chlorine }: SccpPoint): string {
  if (mixture === null) return "Calibration solutions";
  return chlorine === null ? mixture : `${mixture} (${formatNumber(chlorine)} % Cl)`;
}

function labelOf({ injection, mixture, solution }: SccpPoint): string {
  return escapeLabel(`${injection}: ${mixture ?? solution}`);
}

/** One series for each calibration mixture, from light to heavy, and one for all control solutions. */
export function plotData(source: SccpSource, options: SccpPlotOptions): PlotData {
  const calibration = sccpCalibration(source);
  const regression = fitSccpRegression(calibration.points, { ions: options.ions ?? [...ION_PAIRS[calibration.pair]] });
  const isMeasured = ({ ratios }: SccpPoint): boolean => hasIons(ratios, regression.ions);
  const sorted = calibration.points.filter(isMeasured).sort((a, b) => (a.chlorine ?? 0) - (b.chlorine ?? 0));

  const series = [...new Set(sorted.map(nameOf))].map((name, index): SolutionSeries => {
    const points = sorted.filter((point) => nameOf(point) === name);
    const { colour, symbol } = seriesStyle(index);
    return { name: escapeLabel(name), points, labels: points.map(labelOf), colour, symbol, isControl: false };
  });
  const controls = calibration.controls.filter(isMeasured);
  if (controls.length > 0) {
    const style = { colour: COLOUR.black, symbol: "circle-open", isControl: true };
    series.push({ name: "Control solutions", points: controls, labels: controls.map(labelOf), ...style });
  }
  const checks = isEvaluation(source) ? source.checks.filter(isOfCalibration) : [];
  const subtitle = [calibrationCaveat(judgedBy(checks)), equationText(regression)].filter(Boolean).join(" · ");
  return { regression, series, subtitle, simulated: options.simulated ?? calibration.simulated };
}

export function requireTwoIons({ ions }: SccpRegression): void {
  if (ions.length === 2) return;
  throw new InputError({ problem: "A plane needs two ions.", remedy: "Write { ions: [327, 423] }." });
}

/** The fitted equation in plain text. */
function equationText({ ions, coefficients, rmsep }: SccpRegression): string {
  const terms = ions.map((ion, index) => `${formatNumber(coefficients[index])} × ratio ${ion}`);
  return `ρ = ${terms.join(" + ").replace(/\+ [-−]/, "− ")}; RMSEP ${formatNumber(rmsep, 2)} µg/ml`;
}
