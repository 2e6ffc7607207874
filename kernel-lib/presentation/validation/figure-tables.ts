/** The figures of a validation study, for all analytes at once. */
import { largest } from "../../validation/linearity";
import { subjectName } from "../../validation/matrices";
import { BIAS_WORDS } from "../../validation/references";
import type { AnalyteValidation, ValidationStudy } from "../../validation/study";
import type { Table } from "../tables/table";
import { formatNumber } from "../text/numbers";
import { checksOf, judgedCell, marked, requireStudy, studyTable, unitWriter } from "./study-cells";

function spanText(values: (number | null | undefined)[]): string | null {
  const known = values.filter((value) => value != null);
  if (known.length === 0) return null;
  return [...new Set([Math.min(...known), Math.max(...known)].map((value) => formatNumber(value, 3)))].join(" to ");
}

function highestText(values: (number | null | undefined)[]): string | null {
  const known = values.filter((value) => value != null);
  return known.length === 0 ? null : formatNumber(Math.max(...known), 3);
}

export function studySummaryTable(study: ValidationStudy): Table {
  const { header, text } = unitWriter(study);
  const rows = study.analytes.map((each) => {
    const { verdict, workingRange: range, limits, levels, unit } = each;
    return [
      subjectName(each),
      verdict,
      range && `${formatNumber(range.min, 3)} to ${text(range.max, range.unit)}`,
      marked(text(limits.detection, unit), checksOf(study, each, ["lod"])),
      marked(text(limits.quantification, unit), checksOf(study, each, ["loq", "loq-share"])),
      marked(spanText(levels.map((level) => level.recovery)), checksOf(study, each, ["recovery"])),
      marked(
        highestText(levels.map((level) => level.intermediateCv)),
        checksOf(study, each, ["intermediate-precision"]),
      ),
      marked(
        highestText(levels.map((level) => level.uncertainty?.expanded)),
        checksOf(study, each, ["uncertainty", "uncertainty-at-limit"]),
      ),
    ];
  });
  const columns = [
    "Analyte",
    "Verdict",
    header("Working range"),
    header("LOD"),
    header("LOQ"),
    "Recovery (%)",
    "CV (%)",
    "U (%)",
  ];
  return studyTable(study, "Validation study", columns, rows, [
    "CV is the intermediate precision and U the expanded uncertainty (k = 2), each at the worst spike level.",
  ]);
}

/** Each analyte's calibration, with the worst day's figures. */
export function studyLinearityTable(study: ValidationStudy): Table {
  requireStudy(study);
  const rows = study.analytes.map((each) => {
    const { linearity } = each;
    const cell = (rule: string, value: number | null | undefined): unknown =>
      judgedCell(value, checksOf(study, each, [rule]));
    const errors = linearity?.levels.flatMap((level) => level.worstErrorPercent ?? []) ?? [];
    return [
      subjectName(each),
      linearity?.definition,
      cell("calibration-levels", linearity?.levelCount),
      cell("calibration-span", linearity?.span),
      cell("back-calculation", errors.length > 0 ? largest(errors) : null),
      cell("response-factor-rsd", linearity?.responseFactorRsd),
      study.criteria["slope-rsd"] ? cell("slope-rsd", linearity?.slopeRsd) : null,
      linearity?.curvature?.significant,
    ];
  });
  const columns = [
    "Analyte",
    "Model",
    "Levels",
    "Span",
    "Worst error (%)",
    "RSD of factors (%)",
    "RSD of slope (%)",
    "Curved",
  ];
  return studyTable(study, "Linearity", columns, rows, [
    "Span: the highest standard over the lowest. Worst error: of any standard on any day, read back from that day's curve. Curved: by Mandel's test at 1 %, on all days together.",
  ]);
}

/** The LOQ by each kind of evidence, and the limits that count. */
export function studyLimitsTable(study: ValidationStudy): Table {
  const { header, text } = unitWriter(study);
  const rows = study.analytes.map((each) => {
    const { limits, unit, legalLimit } = each;
    const by = (basis: string): string | null =>
      text(limits.candidates.find((entry) => entry.basis === basis)?.quantification, unit);
    const shares = checksOf(study, each, ["loq-share"]);
    return [
      subjectName(each),
      by("calibration"),
      by("blanks"),
      by("spikes"),
      marked(text(limits.quantification, unit), checksOf(study, each, ["loq"])),
      marked(text(limits.detection, unit), checksOf(study, each, ["lod"])),
      text(legalLimit?.value, unit),
      judgedCell(null, shares),
    ];
  });
  const columns = [
    "Analyte",
    "LOQ by calibration",
    "LOQ by blanks",
    "LOQ by spikes",
    "LOQ",
    "LOD",
    "Legal limit",
    "LOQ / limit (%)",
  ];
  const definitions = [...new Set(study.analytes.map(({ limits }) => limits.definition))];
  const having = (definition: string): string =>
    definitions.length === 1
      ? "all analytes"
      : study.analytes.flatMap((each) => (each.limits.definition === definition ? subjectName(each) : [])).join("; ");
  return studyTable(
    study,
    header("Detection and quantification limits"),
    columns,
    rows,
    definitions.map((definition) => `LOD and LOQ of ${having(definition)}: ${definition}.`),
  );
}

function eachLevel(
  study: ValidationStudy,
  row: (
    each: AnalyteValidation,
    level: AnalyteValidation["levels"][number],
    cell: (rule: string, value: number | null | undefined) => unknown,
  ) => unknown[],
): unknown[][] {
  const { text } = unitWriter(study);
  return study.analytes.flatMap((each) =>
    each.levels.map((level, index) => [
      index === 0 ? subjectName(each) : "",
      text(level.nominal, each.unit),
      ...row(each, level, (rule, value) => judgedCell(value, checksOf(study, each, [rule], level))),
    ]),
  );
}

/** Repeatability and intermediate precision at each spike level. */
export function studyPrecisionTable(study: ValidationStudy): Table {
  const { header, text } = unitWriter(study);
  const rows = eachLevel(study, (each, level, cell) => [
    cell("days", level.days.length),
    marked(
      `${level.resultCount}${level.missed > 0 ? ` of ${level.resultCount + level.missed}` : ""}`,
      checksOf(study, each, ["spikes-found"], level),
    ),
    text(level.mean, each.unit),
    cell("repeatability", level.repeatabilityCv),
    cell("intermediate-precision", level.intermediateCv),
    level.flags
      .map(({ test, groups, status }) => `day ${groups.join(" and ")}: ${status} (${test.split(",")[0]})`)
      .join("; "),
  ]);
  const columns = [
    "Analyte",
    header("Added"),
    "Days",
    "Results",
    header("Mean"),
    "Repeatability CV (%)",
    "Intermediate CV (%)",
    "Flagged, and included",
  ];
  return studyTable(study, "Precision", columns, rows);
}

/** Recovery, the bias test and the expanded uncertainty at each spike level. */
export function studyTruenessTable(study: ValidationStudy): Table {
  const { header } = unitWriter(study);
  const hasReferences = study.analytes.some((each) => each.references);
  const rows = eachLevel(study, (each, level, cell) => {
    const { recovery, trueness, uncertainty, nominal } = level;
    return [
      cell("recovery", recovery),
      trueness && (100 * trueness.halfWidth) / nominal,
      trueness?.significant,
      uncertainty?.reproducibility,
      uncertainty?.biasUncertainty,
      hasReferences && level.biasFrom ? BIAS_WORDS[level.biasFrom] : null,
      judgedCell(uncertainty?.expanded, checksOf(study, each, ["uncertainty", "uncertainty-at-limit"], level)),
    ];
  });
  const columns = [
    "Analyte",
    header("Added"),
    "Recovery (%)",
    "± at 95 %",
    "Bias significant",
    "u(Rw) (%)",
    "u(bias) (%)",
    "From",
    "U (%)",
  ];
  return studyTable(study, "Trueness and uncertainty", columns, rows, [
    "U = 2 √(u(Rw)² + u(bias)²), where u(Rw) is the intermediate precision.",
  ]);
}
