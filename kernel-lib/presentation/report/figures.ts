/** The figures of the full record, as SVG. */
import { compoundsIn } from "../../chemistry/find-compound";
import { InputError } from "../../input-error";
import type { Evaluation } from "../../quantification/evaluation";
import { levelsOf } from "../../quantification/measure/curve";
import { distinct, groupBy } from "../../collections";
import { calibrationCaveat, modelText, type JudgedCalibration } from "../evaluation/calibration-table";
import { figure as plainFigure, type Figure } from "../figures/figure";
import { curveFigure } from "../plots/calibration";
import { plotCongenerProfile } from "../plots/profiles";
import { recoveriesFigure } from "../plots/windows";
import { plotSccpFound } from "../sccp";
import { holdsSolutions } from "../sccp/series";
import { figureSvg } from "../svg/figure-svg";
import { markOf } from "../text/words";
import { paragraphHtml } from "./page";
import { inParts, type ReportedSample } from "./samples";

const SMALL = { width: 300, height: 250 };
/** The height of the text on A4 paper, less a heading. */
const TALLEST = 860;
const MOST_CURVES = 150;
const SAMPLES_IN_A_PROFILE = 6;
const FEWEST_CONGENERS = 3;

/** A figure that cannot be drawn must not cost the record. Its place says why. */
function figureHtml(make: () => Figure): string {
  try {
    const figure = make();
    return `<figure>${figureSvg(figure, { height: Math.min(0.7 * Number(figure.layout.height), TALLEST) })}</figure>`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return paragraphHtml(`A figure could not be drawn. ${error.message}`);
  }
}

function curveSvg(curve: JudgedCalibration, simulated: boolean): string {
  const { data, layout } = curveFigure(curve, {});
  const title = markOf(curve.status) + curve.compound;
  const subtitle = [modelText(curve), calibrationCaveat(curve)].filter(Boolean).join(" · ");
  const heading = plainFigure([], { title, subtitle, simulated }).layout.title;
  const yaxis2 = { ...(layout.yaxis2 as object), title: { text: "Error (%)" } };
  return figureSvg({ data, layout: { ...layout, title: heading, yaxis2, showlegend: false }, config: {} }, SMALL);
}

/** Each curve of one calibration with its residuals. A standard at a single level has no curve. */
export function curvesHtml(calibration: readonly JudgedCalibration[], simulated: boolean): string {
  const curves = calibration.filter((curve) => levelsOf(curve) > 1);
  if (curves.length === 0) return "";
  const drawn = curves.length > MOST_CURVES ? curves.filter(({ status }) => markOf(status)) : curves;
  const caption = [
    "Each curve with its 95 % prediction band and, below it, the error of the amount that is read back from each point.",
    drawn.length < curves.length && `Of ${curves.length} curves, only those that did not pass are drawn.`,
  ];
  const rows = inParts(drawn, 3).map((row) => row.map((curve) => curveSvg(curve, simulated)).join(""));
  return `<div class="caption">${caption.filter(Boolean).join(" ")}</div>${rows.map((row) => `<figure class="curves">${row}</figure>`).join("")}`;
}

/** Found against target for each calibration, which shows the goodness of fit (ISO 12010, 8.5.2). */
export function sccpFitHtml(evaluation: Evaluation): string {
  const tables = evaluation.method === "iso-12010" ? evaluation.tables.filter(holdsSolutions) : [];
  const figures = tables.map((table) => {
    const isOwn = (name: string | undefined): boolean => tables.length === 1 || table.title.endsWith(`, ${name}`);
    const checks = evaluation.checks.filter(({ calibration }) => isOwn(calibration));
    const name = tables.length > 1 ? checks[0]?.calibration : undefined;
    const title = name && `Found against target, ${name}`;
    return figureHtml(() => plotSccpFound({ ...evaluation, checks, tables: [table] }, { title }));
  });
  return figures.join("");
}

function profilesHtml(samples: readonly ReportedSample[], simulated: boolean): string {
  const results = samples.flatMap(({ type, results }) => (type === "sample" ? results : []));
  const analytes = distinct(results.map(({ analyte }) => analyte));
  if (analytes.filter((analyte) => compoundsIn(analyte).length > 0).length < FEWEST_CONGENERS) return "";
  const parts = [...groupBy(results, ({ unit }) => unit).values()].flatMap((ofUnit) =>
    inParts([...groupBy(ofUnit, ({ sample }) => sample).values()], SAMPLES_IN_A_PROFILE),
  );
  return parts
    .map((part) => part.flat())
    .filter((part) => part.some(({ sum, value, limit }) => !sum && (value ?? limit) !== null))
    .map((part) => figureHtml(() => plotCongenerProfile(part, { simulated })))
    .join("");
}

/** The recoveries of these samples against their limits, and their congener profiles. */
export function sampleFiguresHtml(samples: readonly ReportedSample[], simulated: boolean): string {
  const recoveries = samples.flatMap((sample) => sample.recoveries);
  const recovered = recoveries.length > 0 ? figureHtml(() => recoveriesFigure(recoveries, { simulated })) : "";
  return recovered + profilesHtml(samples, simulated);
}
