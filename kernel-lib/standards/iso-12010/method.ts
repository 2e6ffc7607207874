/** ISO 12010:2012 as a method of the shared engine. */
import { distinct } from "../../collections";
import type { Analysis } from "../../quantification/analysis";
import type { MethodTable } from "../../quantification/evaluation";
import type { Findings, Method } from "../../quantification/method";
import { checkCoverage, checkFrequency } from "../../quantification/rules/controls";
import { roundSignificant } from "../../statistics/rounding";
import { type BatchCalibration, regressCalibrations } from "./calibration";
import { checkControls, checkDesign, checkRegression, checkSolutionAges } from "./calibration-checks";
import { checkCleanUp } from "./clean-up";
import { EQUATIONS } from "./equations";
import { SCCP, withOneName } from "./humps";
import { ION_PAIRS, PAIR_NAMES } from "./ions";
import { checkLinearity } from "./linearity";
import { type Context, type RuleId, RULES } from "./rules";
import { evaluateSamples } from "./samples";
import { holdsCompound, isCleanUpTest } from "./solutions";
import { foundTable, ratiosTable, regressionTable } from "./tables";

const CALIBRATION_CHECKS = [
  checkDesign,
  checkRegression,
  checkControls,
  checkSolutionAges,
  checkLinearity,
  checkCleanUp,
];

function statementsOf({ pair, standard, standardConcentration, solutions }: BatchCalibration): string[] {
  const ion = standard.mz === undefined ? "" : ` at m/z ${standard.mz}`;
  const isStandardConstant = solutions.every((solution) => solution.standardConcentration === standardConcentration);
  return [
    "SCCP is the sum of the chlorinated n-alkanes C10 to C13 with a chlorine content of 49 % to 67 %.",
    `Quantified from m/z ${ION_PAIRS[pair].join(" and ")} by multiple regression without an intercept, ` +
      `against ${standard.name}${ion}.`,
    pair !== PAIR_NAMES[0] && "These are alternative mass fragments: 8.5.3 quantifies from m/z 327 and 423.",
    !isStandardConstant &&
      "The calibration solutions differ in their internal standard; their area ratios were scaled to that of the first.",
    "Recovery of the internal standard is sample over calibration; Equation 3 is printed the other way up.",
    "Results are corrected for losses by the internal standard. No blank is subtracted.",
  ].filter((statement) => statement !== false);
}

function tablesOf(
  { solutions, controls, regressions, source }: BatchCalibration,
  isOneOfSeveral: boolean,
): MethodTable[] {
  const [points, controlPoints] = [solutions, controls].map((list) => list.map(({ point }) => point));
  const tables = [regressionTable, foundTable, ratiosTable].map((make) =>
    make({ points, controls: controlPoints, regressions }),
  );
  return tables
    .filter(({ rows }) => rows.length)
    .map((one) => (isOneOfSeveral ? { ...one, title: `${one.title}, ${source.name}` } : one));
}

function calculate(context: Context): Findings {
  const calibrations = regressCalibrations(context);
  for (const calibration of calibrations) for (const check of CALIBRATION_CHECKS) check(context, calibration);
  const standards = new Set(
    calibrations.flatMap(({ solutions, controls }) => [...solutions, ...controls].map(({ analysis }) => analysis)),
  );
  const counts = (analysis: Analysis): boolean => !isCleanUpTest(analysis);
  checkFrequency(context, "check-frequency", (analysis) => standards.has(analysis), {
    subject: SCCP,
    what: "standard",
    counts,
  });
  // Without any control solution, the rule on their number says so.
  if (calibrations.some(({ controls }) => controls.length > 0)) checkCoverage(context, "control-deviation", [SCCP]);
  const outcomes = evaluateSamples(context, calibrations);
  return {
    results: outcomes.map(({ finding }) => finding),
    recoveries: outcomes.flatMap(({ recovery }) => recovery ?? []),
    statements: distinct(calibrations.flatMap(statementsOf)),
    tables: calibrations.flatMap((calibration) => tablesOf(calibration, calibrations.length > 1)),
  };
}

/**
 * The sum of short-chain chlorinated paraffins in water, in µg/l, by GC-ECNI-MS and regression on two ions.
 * @example evaluate(loadBatch(dataset("sccp-water")), iso12010)
 */
export const iso12010: Method<RuleId> = {
  id: "iso-12010",
  standard: "ISO 12010",
  title: "ISO 12010:2012, short-chain polychlorinated alkanes (SCCPs) in water by GC-ECNI-MS",
  rules: RULES,
  equations: EQUATIONS,
  settings: {
    ionPair: { title: "Ions that quantify", default: PAIR_NAMES[0], choices: PAIR_NAMES },
    finalVolume: {
      title: "Final volume of an extract in ml, where the batch gives none",
      default: 1,
      range: { min: 0, exclusive: true },
    },
  },
  reportItems: [
    { clause: "10 b", title: "Identity of the sample", column: "description" },
    { clause: "10 c", title: "Storage", column: "storage" },
    { clause: "10 c", title: "Pretreatment", column: "pretreatment" },
    { clause: "10 e", title: "Deviations from the procedure", column: "deviations" },
  ],
  // prettier-ignore
  columns: [
    "volume", "full bottle", "empty bottle", "density", "suspended matter", "filtered", "mixture", "chlorine",
    "solution age", "clean-up recovery", "linearity checked", "hump position", "hump shape",
  ],
  complete: withOneName,
  holds: holdsCompound,
  round: (value) => roundSignificant(value, 2),
  calculate,
};
