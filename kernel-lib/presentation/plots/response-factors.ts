import { InputError } from "../../input-error";
import type { CompoundCalibration, Evaluation } from "../../quantification/evaluation";
import { EXTERNAL } from "../../quantification/measure/curve";
import { mean } from "../../statistics/descriptive";
import { distinct, groupBy } from "../../collections";
import { calibrationCaveat, chooseCalibrations, type JudgedCalibration } from "../evaluation/calibration-table";
import { requireEvaluation } from "../evaluation/selection";
import {
  axis,
  categoryAxis,
  figure,
  logAxis,
  type Figure,
  type FigureOptions,
  type PlotlyAttributes,
} from "../figures/figure";
import { referenceLine } from "../figures/reference-lines";
import { COLOUR, seriesStyle } from "../figures/style";
import { escapeLabel } from "../text/escape";
import { formatNumber } from "../text/numbers";
import { markOf, marksLegend, titleWithUnit } from "../text/words";

export interface ResponseFactorOptions extends FigureOptions {
  /** One compound: its factors against the amount. */
  compound?: string;
  /** Default: all. */
  compounds?: readonly string[];
  /** Which of several calibrations, by its name. Default: all. */
  calibration?: string;
  /** Draws lines this many percent above and below the mean. */
  tolerance?: number;
}

const MOST_NAMED = 6;

function rsdText({ rsd }: CompoundCalibration): string {
  return rsd === null ? "one injection" : `RSD ${formatNumber(rsd, 2)} %`;
}

function toleranceLines(tolerance: number | undefined, place: (percent: number) => number): PlotlyAttributes[] {
  if (tolerance === undefined) return [];
  return [tolerance, -tolerance].map((percent) =>
    referenceLine(
      { y: place(percent), label: `${percent > 0 ? "+" : "−"}${tolerance} %` },
      { colour: COLOUR.vermilion },
    ),
  );
}

function oneCompound(calibration: JudgedCalibration, options: ResponseFactorOptions): Figure {
  const { compound, reference, unit, points, responseFactor } = calibration;
  const x = points.map((point) => point.amount);
  const isExternal = reference === EXTERNAL;
  const summary = `${isExternal ? "external standard" : `against ${reference}`}; mean ${formatNumber(responseFactor)}, ${rsdText(calibration)}`;
  const trace = {
    type: "scatter",
    mode: "markers",
    name: escapeLabel(compound),
    x,
    y: points.map((point) => point.responseFactor),
    hovertext: points.map((point) => escapeLabel(point.injection)),
    marker: { color: COLOUR.blue, size: 9 },
  };
  // Left to itself the axis would blow a spread of 1 % up to the height of the plot.
  const reach = Math.max(0.25, (options.tolerance ?? 0) / 80);
  const include = [responseFactor * (1 - reach), responseFactor * (1 + reach)];
  return figure([trace], {
    title: options.title ?? `Response factor of ${compound}`,
    subtitle: [calibrationCaveat(calibration), summary].filter(Boolean).join(" · "),
    simulated: options.simulated,
    layout: {
      xaxis: logAxis(titleWithUnit("Amount", unit), x),
      yaxis: axis(isExternal ? "Response factor" : "Relative response factor", { autorangeoptions: { include } }),
      shapes: [
        referenceLine({ y: responseFactor }, { dash: "solid" }),
        ...toleranceLines(options.tolerance, (percent) => responseFactor * (1 + percent / 100)),
      ],
    },
  });
}

/** The mean factor at each level, from the lowest level up, as its deviation from the compound's mean. */
function deviations({ points, responseFactor }: CompoundCalibration, levels: string[]): { x: string[]; y: number[] } {
  const byLevel = groupBy(points, (point) => point.solution);
  const present = levels.filter((level) => byLevel.has(level));
  const factors = present.map((level) => mean(byLevel.get(level)!.map((point) => point.responseFactor)));
  return { x: present.map(escapeLabel), y: factors.map((factor) => 100 * (factor / responseFactor - 1)) };
}

/** Response factors level by level. A slope in this plot shows curvature that a calibration line hides. */
export function plotResponseFactors(evaluation: Evaluation, options: ResponseFactorOptions = {}): Figure {
  requireEvaluation(evaluation, "plotResponseFactors");
  const simulated = options.simulated ?? evaluation.provenance.simulated;
  const names = [options.compound ?? [], options.compounds ?? []].flat();
  const chosen = (names.length ? names : [undefined]).flatMap((compound) =>
    chooseCalibrations(evaluation, { compound, calibration: options.calibration }),
  );
  if (chosen.length === 0) {
    const remedy = "They need calibration injections. The regression of ISO 12010 is shown by plotSccpPlane.";
    throw new InputError({ problem: "This evaluation has no response factors.", remedy });
  }
  if (chosen.length === 1) return oneCompound(chosen[0], { ...options, simulated });

  const hasSeveral = distinct(chosen.map(({ calibration }) => calibration)).length > 1;
  const nameOf = ({ status, compound, calibration }: JudgedCalibration): string =>
    `${markOf(status)}${compound}${hasSeveral ? `, ${calibration}` : ""}`;
  const rising = ({ points }: CompoundCalibration): string[] =>
    distinct(points.toSorted((a, b) => a.amount - b.amount).map((point) => point.solution));
  const amountCount = ({ points }: CompoundCalibration): number => distinct(points.map((point) => point.amount)).length;
  const levels = distinct(chosen.toSorted((a, b) => amountCount(b) - amountCount(a)).flatMap(rising));
  const named =
    chosen.length <= MOST_NAMED ? chosen : chosen.toSorted((a, b) => (b.rsd ?? 0) - (a.rsd ?? 0)).slice(0, 4);
  const others = chosen.filter((calibration) => !named.includes(calibration));
  const background = others.map((calibration, index) => ({
    type: "scatter",
    mode: "lines+markers",
    ...deviations(calibration, levels),
    name: `${others.length} others`,
    hovertemplate: `${escapeLabel(nameOf(calibration))}: %{y:.1f} %<extra></extra>`,
    legendgroup: "others",
    legendrank: 2000,
    showlegend: index === 0,
    line: { color: "#c4c4c4", width: 1 },
    marker: { size: 3 },
  }));
  const foreground = named.map((calibration, index) => ({
    type: "scatter",
    mode: "lines+markers",
    ...deviations(calibration, levels),
    name: escapeLabel(`${nameOf(calibration)} (${rsdText(calibration)})`),
    line: { color: seriesStyle(index).colour, width: 2 },
    marker: { symbol: seriesStyle(index).symbol, size: 8 },
  }));
  const notes = [
    marksLegend(chosen.map(({ status }) => status)),
    others.length > 0 && `The ${named.length} compounds with the widest spread are named`,
  ];
  const reach = 1.25 * (options.tolerance ?? 8);
  return figure([...background, ...foreground], {
    title: options.title ?? "Response factors by level",
    subtitle: notes.filter(Boolean).join(" · "),
    simulated,
    layout: {
      xaxis: categoryAxis("Calibration level", levels.map(escapeLabel)),
      legend: { tracegroupgap: 0 },
      yaxis: axis("Deviation from the mean (%)", { autorangeoptions: { include: [-reach, reach] } }),
      shapes: toleranceLines(options.tolerance, (percent) => percent),
    },
  });
}
