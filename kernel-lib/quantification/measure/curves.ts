/** The one calibration engine: each compound's curve in each calibration, worked out once when it is first needed. */
import { groupBy, highest, kept } from "../../collections";
import { InputError } from "../../input-error";
import { addedAmount, type Analysis, faultIn } from "../analysis";
import type { CalibrationPoint, CompoundCalibration } from "../evaluation";
import type { Judge, Place } from "../judge";
import type { Calibration } from "../sequence/calibrations";
import type { Sequence } from "../sequence/sequence";
import { isFound, peaksOf, type Signal } from "../signal";
import { calibrationPoint, EXTERNAL, fitCurve, levelsOf, meanFactor, readBack } from "./curve";

/** A compound's calibration on certain ions, with what it was made from. */
export interface Curve {
  calibration: Calibration;
  signal: Signal;
  /** Absent for an external standard. */
  reference?: Signal;
  /** A standard has one level, so it is always calibrated by its mean factor. */
  kind: "analyte" | "standard";
  fitted: CompoundCalibration;
}

export interface Curves {
  /** The curve that an injection is measured with, on the same ions and measure as the signals. */
  of(analysis: Analysis, signal: Signal, reference: Signal | undefined, kind?: Curve["kind"]): CompoundCalibration;
  /** Every curve made so far, also those on fewer ions or on heights. */
  all(): Curve[];
  /** For each calibration, compound and reference, the curve on the areas of the most ions. */
  listed(): Curve[];
  /** The place of a check of a calibration. */
  place(calibration: Calibration, subject: string): Place;
}

export interface ModelChoice {
  model: string;
  weighting: string;
  /** Nobody asked for this model, so a single level may fall back on its factor. */
  isDefault: boolean;
  /** For the model `auto`: whether factors with this spread count as constant. */
  isConstant(rsd: number): boolean;
}

function describe({ compound, ions, measure }: Signal): string {
  const masses = ions.every((ion) => /^\d/.test(ion)) ? ` at m/z ${ions.join(" and ")}` : "";
  return `the ${measure} of ${compound}${masses}`;
}

function withModel(
  factors: CompoundCalibration,
  { model: asked, weighting, isDefault, isConstant }: ModelChoice,
  file: string,
): CompoundCalibration {
  const isSingle = levelsOf(factors) === 1;
  const automatic = isSingle || isConstant(factors.rsd!) ? "response-factor" : "linear";
  const model = asked === "auto" ? automatic : isSingle && isDefault ? "response-factor" : asked;
  if (model === "response-factor") return factors;
  try {
    return { ...factors, model, weighting, line: fitCurve(factors.points, model, weighting) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const problem = `The calibration of ${factors.compound} gives no ${model} curve. ${error.message}`;
    throw new InputError({ file, problem, remedy: "Check its levels and exclusions, or choose another model." });
  }
}

export function createCurves(
  sequence: Sequence,
  judge: Pick<Judge, "flag" | "attempt">,
  modelOf: (compound: string, reference: string) => ModelChoice,
): Curves {
  const hasSeveral = sequence.calibrations.length > 1;
  const place: Curves["place"] = (calibration, subject) => ({
    sample: null,
    subject,
    in: [calibration],
    ...(hasSeveral && { calibration: calibration.name }),
  });

  function pointsOf(
    { calibration, signal, reference }: Omit<Curve, "fitted">,
    holding: Analysis[],
    unit: string,
  ): CalibrationPoint[] {
    const names = [signal, reference].flatMap((one) => one?.compound ?? []);
    const needed = [signal, reference].flatMap((one) => (one ? describe(one) : [])).join(" and ");
    const here = place(calibration, signal.compound);
    const incomplete: string[] = [];
    const points = holding.flatMap((standard) => {
      const isReadable = judge.attempt(
        here,
        () => names.every((name) => peaksOf(standard, name)),
        () => false,
      );
      const point = isReadable ? calibrationPoint(standard, signal, reference, unit) : undefined;
      // A run with rows of neither was acquired for other compounds.
      const isExpected =
        names.some((name) => standard.peaks.has(name)) && !names.some((name) => standard.excluded.has(name));
      if (!point && isReadable && isExpected) incomplete.push(standard.injection);
      return point ?? [];
    });
    if (points.length === 0) {
      const problem = `Neither this calibration injection nor another has ${reference ? "both " : ""}${needed}.`;
      throw faultIn(holding[0], "peaks", problem, "Give the same ions for the calibration as for the samples.");
    }
    const message = `Left out of the calibration, which needs ${needed}: ${incomplete.join(", ")}.`;
    if (incomplete.length > 0) judge.flag(here, "warning", message);
    return points;
  }

  /** A level with a peak, whose solution lists most of the same compounds but not this one, has lost a row. */
  function flagMissingAmounts({ calibration, signal: { compound } }: Omit<Curve, "fitted">, holding: Analysis[]): void {
    const usual = [...holding[0].amounts].filter(([, { amount }]) => amount > 0).map(([name]) => name);
    for (const { amounts, peaks, injection, solution, details } of calibration.standards) {
      if (amounts.has(compound) || !peaks.get(compound)?.some(isFound) || details?.["vendor type"]) continue;
      if (usual.filter((name) => amounts.get(name)?.amount).length < 0.75 * usual.length) continue;
      const message = `${injection} has a peak of ${compound}, but its solution "${solution}" lists none, so the point was left out. Add the amount, or 0.`;
      judge.flag(place(calibration, compound), "warning", message);
    }
  }

  function calibrate(wanted: Omit<Curve, "fitted">): Curve {
    const { calibration, signal, kind } = wanted;
    const [{ compound }, reference] = [signal, wanted.reference?.compound ?? EXTERNAL];
    const holding = calibration.standards.filter(({ amounts }) => (amounts.get(compound)?.amount ?? 0) > 0);
    if (holding.length === 0) throw notCalibrated(calibration.standards[0], compound);
    flagMissingAmounts(wanted, holding);
    const { unit } = addedAmount(holding[0], compound);
    const points = pointsOf(wanted, holding, unit);
    const named = { calibration: calibration.name, ...(calibration.date && { date: calibration.date }) };
    const factors = { compound, reference, ...named, model: "response-factor", unit, points, ...meanFactor(points) };
    const fitted =
      kind === "standard" ? factors : withModel(factors, modelOf(compound, reference), holding[0].files.peaks);
    for (const point of points) point.readBack = readBack(fitted, point);
    return { ...wanted, fitted };
  }

  const known = new Map<Calibration, Map<string, Curve | InputError>>();
  const made: Curve[] = [];
  const keyOf = (signal: Signal | undefined): string =>
    signal ? `${signal.compound}|${signal.ions}|${signal.measure}` : "";
  return {
    of(analysis, signal, reference, kind = "analyte") {
      const calibration = sequence.calibrationOf(analysis, signal.compound);
      if (!calibration) throw notCalibrated(analysis, signal.compound);
      const outcome = kept(
        kept(known, calibration, () => new Map()),
        `${keyOf(signal)}|${keyOf(reference)}`,
        () => {
          try {
            made.push(calibrate({ calibration, signal, reference, kind }));
            return made.at(-1)!;
          } catch (error) {
            if (error instanceof InputError) return error;
            throw error;
          }
        },
      ) as Curve | InputError;
      if (outcome instanceof InputError) throw outcome;
      return outcome.fitted;
    },
    all: () => [...made],
    listed() {
      const groups = groupBy(made, ({ fitted }) => `${fitted.calibration}|${fitted.compound}|${fitted.reference}`);
      const fullness = ({ signal, reference }: Curve): number =>
        signal.measure === "height" ? 0 : signal.ions.length * (reference?.ions.length ?? 1);
      return [...groups.values()].map((variants) => highest(variants, fullness)!);
    },
    place,
  };
}

function notCalibrated({ files }: Analysis, compound: string): InputError {
  return new InputError({
    file: files.amounts,
    problem: `No calibration injection has a solution with ${compound}.`,
    remedy:
      'List it in the calibration levels, and give their injections the type "calibration"; or use a saved calibration.',
  });
}
