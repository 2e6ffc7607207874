/** One analyte's part of the validation report. */
import { compareNumbers } from "../../statistics/compare";
import { roundDecimals } from "../../statistics/rounding";
import { subjectName } from "../../validation/matrices";
import type { AnalyteValidation, ValidationStudy } from "../../validation/study";
import { curveText } from "../evaluation/calibration-table";
import { figureSvg } from "../svg/figure-svg";
import { tableHtml } from "../tables/html";
import { type Table, tableOfRows, withoutEmptyColumns } from "../tables/table";
import { escapeHtml } from "../text/escape";
import { formatNumber } from "../text/numbers";
import { titleWithUnit, withUnit } from "../text/words";
import { plotAccuracyProfile } from "./profile-plot";
import { plotStudyLinearity } from "./study-plots";

const HALF_WIDTH = { width: 334, height: 250 };

/** The page says that its data are simulated, and its sections have their own titles. */
export const body = (table: Table, title?: string): string =>
  tableHtml({ ...table, title, simulated: false }, { maxRows: Infinity });

/** The data behind one analyte's figures, from which an assessor can recalculate them. */
export function analyteHtml(study: ValidationStudy, validation: AnalyteValidation): string {
  const { analyte, matrix, unit, linearity, limits, levels } = validation;
  const plots = [
    linearity && plotStudyLinearity(study, { analyte, matrix, title: "Standards read back" }),
    levels.length > 0 && plotAccuracyProfile(study, { analyte, matrix, title: "Accuracy profile" }),
  ];
  const days = [...new Set(levels.flatMap((level) => level.days.map(({ day }) => day)))];
  const spikes = tableOfRows(
    ["Day", ...levels.map(({ nominal }) => `Added ${withUnit(formatNumber(nominal), unit)}`)],
    days.map((day) => [day, ...levels.map((level) => level.days.find((each) => each.day === day)?.results)]),
  );
  const definitions = tableOfRows(
    ["Definition", "Decision", "Detection", "Quantification", "Remark"],
    limits.candidates.map(({ definition, decision, detection, quantification, warnings }) => [
      definition,
      decision,
      detection,
      quantification,
      warnings.join(" "),
    ]),
    {
      digits: 3,
      notes:
        limits.blanks.length > 0
          ? [
              `Blanks: ${limits.blanks.map((blank) => (blank === null ? "no peak" : formatNumber(blank, 3))).join(", ")}.`,
            ]
          : [],
    },
  );
  const curves = tableOfRows(
    ["Day", "Curve", ...(linearity?.levels ?? []).map(({ nominal }) => formatNumber(nominal, 3))],
    (linearity?.days ?? []).map(({ day, calibration }) => [
      day,
      curveText(calibration),
      ...(linearity?.levels ?? []).map(({ nominal }) => {
        const error = calibration.levels.find(({ x }) => compareNumbers(x, nominal) === 0)?.errorPercent;
        return error == null ? null : roundDecimals(error, 1);
      }),
    ]),
  );
  return [
    `<h3>${escapeHtml(subjectName(validation))}</h3>`,
    `<div class="plots">${plots.map((plot) => (plot ? figureSvg(plot, HALF_WIDTH) : "")).join("")}</div>`,
    linearity && body(curves, `${titleWithUnit("Standards", linearity.unit)} read back: error in percent`),
    levels.length > 0 && body(spikes, titleWithUnit("Results of the spikes", unit)),
    limits.candidates.length > 0 &&
      body(withoutEmptyColumns(definitions), titleWithUnit("Limits by each definition", unit)),
  ]
    .filter(Boolean)
    .join("\n");
}
