/** The regressions and the solutions behind them, as the tables of an evaluation. */
import type { Evaluation, MethodTable } from "../../quantification/evaluation";
import { PAIR_NAMES, SCCP_IONS, type SccpIonPair } from "./ions";
import { predict, regressPairs, type SccpPoint, type SccpRegressions } from "./regression";

/** The calibration of an ISO 12010 batch. */
export interface SccpCalibration {
  points: SccpPoint[];
  controls: SccpPoint[];
  regressions: SccpRegressions;
  /** The pair that quantifies. */
  pair: SccpIonPair;
  simulated: boolean;
}

type Row = MethodTable["rows"][number];
type Solutions = Pick<SccpCalibration, "points" | "controls" | "regressions">;

const RATIOS_TITLE = "Calibration and control solutions: hump area over internal standard";
const [CHLORINE, TARGET] = ["Chlorine (%)", "Target (µg/ml)"];

/** One row for each ion pair, as in Table 7. */
export function regressionTable({ regressions }: Solutions): MethodTable {
  const rows = Object.entries(regressions).map(([pair, regression]) => ({
    "Ions (m/z)": pair,
    "b₁ (µg/ml)": regression.coefficients[0],
    "SD of b₁ (µg/ml)": regression.standardDeviations[0],
    "b₂ (µg/ml)": regression.coefficients[1],
    "SD of b₂ (µg/ml)": regression.standardDeviations[1],
    "RMSEP (µg/ml)": regression.rmsep,
    Correlation: regression.correlation,
    "Degrees of freedom": regression.degreesOfFreedom,
  }));
  return { title: "Regressions (Equation 1)", rows };
}

function rowsOf({ points, controls }: Solutions, more: (point: SccpPoint) => Row): Row[] {
  const row = (point: SccpPoint, type: string): Row => ({ Injection: point.injection, Type: type, ...more(point) });
  return [...points.map((point) => row(point, "calibration")), ...controls.map((point) => row(point, "check"))];
}

/** What each pair finds in each solution, as in Annexes E and F. */
export function foundTable(calibration: Solutions): MethodTable {
  const { regressions } = calibration;
  const pairs = PAIR_NAMES.filter((pair) => regressions[pair]);
  const rows = rowsOf(calibration, ({ mixture, target, ratios }) => ({
    Mixture: mixture,
    [TARGET]: target,
    ...Object.fromEntries(pairs.map((pair) => [`Found ${pair} (µg/ml)`, predict(regressions[pair], ratios) ?? null])),
  }));
  return { title: "Calibration and control solutions: found against target", rows };
}

export function ratiosTable(calibration: Solutions): MethodTable {
  const rows = rowsOf(calibration, ({ solution, mixture, chlorine, target, ratios }) => ({
    Solution: solution,
    Mixture: mixture,
    [CHLORINE]: chlorine,
    [TARGET]: target,
    ...Object.fromEntries(SCCP_IONS.map((ion) => [`m/z ${ion}`, ratios[ion] ?? null])),
  }));
  return { title: RATIOS_TITLE, rows };
}

/** The inverse of {@link ratiosTable}: an evaluation holds its calibration in full, also after a trip through JSON. */
export function calibrationIn({ tables, provenance }: Evaluation): SccpCalibration {
  const rows = tables.findLast(({ title }) => title.startsWith(RATIOS_TITLE))?.rows ?? [];
  const pointOf = (row: Row): SccpPoint => ({
    injection: row.Injection as string,
    solution: row.Solution as string,
    mixture: row.Mixture as string | null,
    chlorine: row[CHLORINE] as number | null,
    target: row[TARGET] as number,
    ratios: Object.fromEntries(SCCP_IONS.map((ion) => [ion, row[`m/z ${ion}`]]).filter(([, ratio]) => ratio !== null)),
  });
  const [points, controls] = ["calibration", "check"].map((type) =>
    rows.filter(({ Type }) => Type === type).map(pointOf),
  );
  const settings = provenance.options.settings as { ionPair?: SccpIonPair } | undefined;
  const pair = settings?.ionPair ?? PAIR_NAMES[0];
  return { points, controls, regressions: regressPairs(points), pair, simulated: provenance.simulated };
}
