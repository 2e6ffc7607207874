/** ISO 12010:2012 as a method of the shared engine. */
import type { Findings, Method } from "../../quantification/method";
import { roundSignificant } from "../../statistics/rounding";
import { type BatchCalibration, calibrate } from "./calibration";
import { checkControls, checkDesign, checkFrequency, checkRegression, checkSolutionAges } from "./calibration-checks";
import { checkCleanUp } from "./clean-up";
import { EQUATIONS } from "./equations";
import { ION_PAIRS, PAIR_NAMES } from "./ions";
import { checkLinearity } from "./linearity";
import { type Context, type RuleId, RULES } from "./rules";
import { evaluateSamples } from "./samples";
import { foundTable, ratiosTable, regressionTable } from "./tables";

const BATCH_CHECKS = [
  checkDesign,
  checkRegression,
  checkControls,
  checkSolutionAges,
  checkFrequency,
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

function calculate(context: Context): Findings {
  const calibration = calibrate(context);
  for (const check of BATCH_CHECKS) check(context, calibration);
  const outcomes = evaluateSamples(context, calibration);
  const solutions = {
    points: calibration.solutions.map(({ point }) => point),
    controls: calibration.controls.map(({ point }) => point),
    regressions: calibration.regressions,
  };
  return {
    results: outcomes.map(({ result }) => result),
    recoveries: outcomes.flatMap(({ recovery }) => recovery ?? []),
    statements: statementsOf(calibration),
    tables: [regressionTable, foundTable, ratiosTable].map((make) => make(solutions)).filter(({ rows }) => rows.length),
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
  round: (value) => roundSignificant(value, 2),
  calculate,
};
