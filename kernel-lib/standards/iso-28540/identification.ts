/** Clause 12: whether a peak is the PAH that it is taken for. */
import { highest, kept } from "../../collections";
import { type Analysis, at } from "../../quantification/analysis";
import type { Observation } from "../../quantification/judge";
import {
  describeIntensity,
  intensitiesOf,
  type Intensity,
  patternIn,
  statedIonRatio,
} from "../../quantification/measure/ion-pattern";
import { isWithin } from "../../quantification/range";
import { deviation } from "../../quantification/rule";
import { identifyInStandards } from "../../quantification/rules/calibration";
import { ionRatioIn } from "../../quantification/rules/standards";
import type { Calibration } from "../../quantification/sequence/calibrations";
import { ionOf, isFound, peaksOf } from "../../quantification/signal";
import { compareNumbers } from "../../statistics/compare";
import { meanOf } from "../../statistics/descriptive";
import { tabulatedIons } from "./ions";
import type { Work } from "./work";

/** Seconds. The limit on relative retention is stated for these retention times only. */
const RETENTION_SCOPE = { min: 500, max: 5000, exclusive: true };
/** Clause 11 asks for the base peak and two more ions. Table 4 has only two for naphthalene. */
const USUAL_IONS = 3;
/** The 20 % rule covers the three strongest ions, of those that reach this percentage of the base peak. */
const MAIN_ION = 10;

type Evidence = Omit<Observation, "sample" | "subject">;

function timeIn(work: Work, analysis: Analysis, compound: string): number | undefined {
  const ion = work.quantifierOf(compound);
  return analysis.peaks.get(compound)?.find((row) => ionOf(row) === ion && isFound(row))?.rt || undefined;
}

const retentions = new WeakMap<Calibration, Map<string, number | undefined>>();

/** Against an external standard it is the retention time itself that is compared. */
function retentionOf(work: Work, analysis: Analysis, analyte: string, standard: string | undefined): Evidence {
  const relative = (run: Analysis): number | undefined => {
    const [own, reference] = [timeIn(work, run, analyte), standard ? timeIn(work, run, standard) : 1];
    return own && reference && own / reference;
  };
  const calibration = work.sequence.calibrationOf(analysis, analyte)!;
  const expected = kept(
    kept(retentions, calibration, () => new Map<string, number | undefined>()),
    `${analyte}\n${standard}`,
    () => {
      const values = calibration.standards
        .filter((run) => run.amounts.get(analyte)?.amount)
        .flatMap((run) => relative(run) ?? []);
      return values.length > 0 ? meanOf(values) : undefined;
    },
  );
  const found = relative(analysis);
  const isInScope = isWithin(60 * (timeIn(work, analysis, analyte) ?? 0), RETENTION_SCOPE);
  return {
    observed: found && expected && deviation(found, expected),
    excuse: isInScope ? undefined : "The limit is stated for 500 s to 5000 s only, so it does not decide here.",
    advice: "Check the assignment of the peak, or confirm it by spiking.",
  };
}

/** Heights are compared where the injection and the calibration have them, as clause 12 asks; otherwise areas. */
function ionsOf({ sequence }: Work, analysis: Analysis, analyte: string): Intensity[] {
  const [rows, calibration] = [peaksOf(analysis, analyte), sequence.calibrationOf(analysis, analyte)!];
  const [heights, areas] = [patternIn(calibration, analyte, "height"), patternIn(calibration, analyte, "area")];
  const isByHeight = rows.every((row) => !isFound(row) || row.height) && heights.length >= areas.length;
  return isByHeight ? intensitiesOf(rows, heights, "height") : intensitiesOf(rows, areas, "area");
}

function worstRatio(tested: readonly Intensity[]): Evidence {
  const worst = highest(tested, ({ found, expected }) => Math.abs(deviation(found, expected)));
  return { observed: worst && deviation(worst.found, worst.expected), message: worst && describeIntensity(worst) };
}

/** The deciding rule, ±(0.1 I + 10). */
function worstIntensity(ions: readonly Intensity[]): Evidence {
  const tolerance = ({ expected }: Intensity): number => 0.1 * expected + 10;
  const worst = highest(ions, (ion) => Math.abs(ion.found - ion.expected) / tolerance(ion));
  return {
    observed: worst && (100 * (worst.found - worst.expected)) / tolerance(worst),
    message: worst && `${describeIntensity(worst)} The tolerance is ${tolerance(worst).toFixed(1)} points.`,
    advice: "The peak is not identified. Look for an interference.",
  };
}

/** Records the checks on a sample's peak, and returns the deciding criteria that it misses. */
export function identify(work: Work, analysis: Analysis, analyte: string, standard: string | undefined): string[] {
  const { judge } = work;
  const [place, rows, ions] = [at(analysis, analyte), peaksOf(analysis, analyte), ionsOf(work, analysis, analyte)];
  const retention = judge.check("relative-retention", { ...place, ...retentionOf(work, analysis, analyte, standard) });

  const wanted = tabulatedIons(analyte)?.length ?? USUAL_IONS;
  const seen = statedIonRatio(rows) ? 2 : rows.length > 1 ? rows.filter(isFound).length : undefined;
  const absent = seen === undefined ? undefined : Math.max(0, wanted - seen);
  judge.check("absent-ions", { ...place, observed: absent, advice: `There should be peaks at ${wanted} masses.` });
  const tested = {
    "mass-ratio": ions.filter(({ found }) => found > 0),
    "spectrum-ratio": ions.slice(0, 2).filter(({ expected }) => compareNumbers(expected, MAIN_ION) >= 0),
  };
  for (const rule of ["mass-ratio", "spectrum-ratio"] as const) {
    if (tested[rule].length > 0 || ions.length === 0) judge.check(rule, { ...place, ...worstRatio(tested[rule]) });
  }
  const intensity = judge.check("ion-intensity", { ...place, ...worstIntensity(ions) });
  return [
    ...(retention === "fail" ? ["relative retention"] : []),
    ...(intensity === "fail" ? ["ion intensities"] : []),
  ];
}

/** The calibration and check injections are held to the same criteria, wherever they have the figures. */
export function identifyStandards(work: Work): void {
  const analytes = work.curves.listed().filter(({ kind }) => kind === "analyte");
  const references = new Map(analytes.map(({ signal, reference }) => [signal.compound, reference?.compound]));
  const inspections: Record<string, (analysis: Analysis, analyte: string) => Evidence> = {
    "ion-intensity": (analysis, analyte) =>
      worstIntensity(ionsOf(work, analysis, analyte).filter(({ found }) => found > 0)),
    "mass-ratio": (analysis, analyte) => worstRatio(ionsOf(work, analysis, analyte).filter(({ found }) => found > 0)),
    "relative-retention": (analysis, analyte) => retentionOf(work, analysis, analyte, references.get(analyte)),
  };
  for (const [rule, inspect] of Object.entries(inspections)) {
    identifyInStandards(
      work,
      () => rule,
      (analysis, compound) => {
        const evidence = references.has(compound) ? inspect(analysis, compound) : undefined;
        return evidence?.observed == null ? undefined : evidence;
      },
    );
  }
  const ofLabel = ionRatioIn(work);
  identifyInStandards(
    work,
    () => "standard-ion-ratio",
    (analysis, compound) => (references.has(compound) ? undefined : ofLabel(analysis, compound)),
  );
}
