/** A batch of any analytes, step by step. */
import { compoundsIn, suggestCompound } from "../../chemistry/find-compound";
import type { Scheme } from "../../chemistry/tef";
import { normaliseUnit } from "../../chemistry/units";
import { distinct, groupBy } from "../../collections";
import { addedAmount, type Analysis, at, SAMPLE_TYPES } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Recovery, Teq } from "../../quantification/evaluation";
import { type Finding, notEvaluated } from "../../quantification/finding";
import { EXTERNAL, levelsOf } from "../../quantification/measure/curve";
import { measureRecovery } from "../../quantification/measure/quantify";
import type { Findings, MethodContext } from "../../quantification/method";
import { rolesIn } from "../../quantification/roles";
import { checkReadBack, levelsAdvice } from "../../quantification/rules/calibration";
import { checkCarryOver } from "../../quantification/rules/carry-over";
import { checkCoverage, readChecks } from "../../quantification/rules/controls";
import { checkFigures } from "../../quantification/rules/figures";
import { checkLastStandards, checkRecoveryIsLikely, ionRatioIn } from "../../quantification/rules/standards";
import { columnOf } from "../../quantification/sequence/calibrations";
import { injectionsWith } from "../../quantification/sequence/repeats";
import { compare, measureAnalyte, type Measured, referenceOf } from "./analyte";
import { checkBlanks } from "./blanks";
import { perOf, sizeOf, usualSizeOf } from "./concentration";
import { checkValley, identifyStandards } from "./identification";
import { checkCalibrationLimits, checkWindows, hasOwnLimit } from "./optional-rules";
import { checkSpikes } from "./spikes";
import { restOnSurrogates } from "./surrogates";
import type { Work } from "./work";

/** Under `general`, a compound that no solution holds is a marker or a slip of the pen, and is pointed out once. */
function analytesOf({ batch, roles, isGeneral, judge }: Work): string[] {
  const natives = [...batch.compounds].filter((name) => !roles.has(name));
  const listed = natives.filter(
    (name) => !isGeneral || [...batch.solutions.values()].some((solution) => solution.has(name)),
  );
  for (const name of natives.filter((one) => !listed.includes(one))) {
    const similar = suggestCompound(name, listed);
    const message = `"${name}" has peaks, but is in no calibration level, and was left out.${similar ? ` Is it ${similar}?` : ""}`;
    judge.flag({ sample: null, subject: name, of: [] }, "warning", message);
  }
  return listed;
}

/** @param last receives the standards that no later one vouches for */
function recoveriesIn(work: Work, analysis: Analysis, last: Set<string>): Recovery[] {
  const { judge } = work;
  return [...analysis.peaks.keys()].flatMap((standard) => {
    const [role, place] = [work.roles.get(standard), at(analysis, standard)];
    if (!role || !analysis.amounts.get(standard)?.amount || work.described?.get(standard)?.members) return [];
    judge.check("standard-ion-ratio", { ...place, ...ionRatioIn(work)(analysis, standard)! });
    checkValley(work, analysis, standard);
    const recover = (): Recovery[] => {
      const reference = role === "recovery" ? undefined : referenceOf(work, analysis, standard);
      checkWindows(work, analysis, standard, reference);
      if (role === "recovery" || !reference || reference === standard || reference === EXTERNAL) {
        if (role === "extraction") last.add(standard);
        return [];
      }
      const comparison = compare(work, analysis, standard, reference);
      const unit = normaliseUnit(addedAmount(analysis, standard).unit);
      const recovery = measureRecovery(analysis, { ...comparison, reference: comparison.reference! }, role, unit);
      const ownRule = { check: "check-deviation", spiked: "spiked-recovery" }[analysis.type as string];
      if (!work.isGeneral) checkRecoveryIsLikely(work, analysis, recovery);
      else if (!ownRule || !hasOwnLimit(work, ownRule, standard))
        judge.check("recovery", { ...place, observed: recovery.percent });
      return [recovery];
    };
    return judge.attempt(place, recover, () => []);
  });
}

function checkSize(work: Work, analysis: Analysis): void {
  const place = at(analysis, "size");
  const size = work.judge.attempt(
    place,
    () => sizeOf(analysis, work.per)?.value,
    () => undefined,
  );
  const observed = size && work.usualSize && (100 * size) / work.usualSize;
  const bottle = size && work.per === "l" ? numberDetail(analysis, "empty bottle", "g") : undefined;
  checkFigures(work, analysis, { "plausible-size": observed, "plausible-bottle": bottle });
}

function checkInstrument(work: Work, analytes: readonly string[]): void {
  const { curves, judge, sequence } = work;
  for (const analyte of sequence.services.length === 0 ? analytes : []) {
    for (const calibration of sequence.inUse(analyte)) {
      const run = calibration.standards.findLast((standard) => sequence.holds(standard, analyte))!;
      judge.attempt(
        curves.place(calibration, analyte),
        () => void compare(work, run, analyte, referenceOf(work, run, analyte) ?? EXTERNAL),
        () => undefined,
      );
    }
  }
  const listed = curves.listed().filter(({ kind }) => kind === "analyte");
  const alike = groupBy(
    work.isGeneral ? listed : [],
    (curve) =>
      `${curve.calibration.name}|${levelsOf(curve.fitted)}|${levelsAdvice(curve, work)}|${hasOwnLimit(work, "calibration-levels", curve.fitted.compound) && curve.fitted.compound}`,
  );
  for (const group of alike.values()) {
    const [curve, of] = [group[0], group.map(({ fitted }) => fitted.compound)];
    judge.check("calibration-levels", {
      ...curves.place(curve.calibration, of.length > 1 ? `${of[0]} and ${of.length - 1} more` : of[0]),
      of,
      observed: levelsOf(curve.fitted),
      advice: levelsAdvice(curve, work),
    });
  }
  for (const name of analytes.filter((analyte) => hasOwnLimit(work, "recovery", analyte))) {
    const message = `The limit "recovery" of ${name} has no effect: put it under its standard, or use "spiked-recovery".`;
    judge.flag({ sample: null, subject: name }, "warning", message);
  }
  checkReadBack(work);
  identifyStandards(work);
  checkCalibrationLimits(work);
  const verified = curves
    .listed()
    .filter(({ kind, fitted }) => kind === "analyte" || hasOwnLimit(work, "check-deviation", fitted.compound));
  for (const reading of [...readChecks(work, verified).values()].flat()) {
    judge.check("check-deviation", { ...reading, advice: "Find the cause, or calibrate again." });
  }
  checkCoverage(work, "check-deviation", distinct([...analytes, ...verified.map(({ fitted }) => fitted.compound)]));
  checkCarryOver(work, analytes);
}

function statementsOn(work: Work, results: Finding[], recoveries: Recovery[]): string[] {
  const { isGeneral, batch, curves } = work;
  const named = (opening: string, names: string[]): string | false =>
    names.length > 0 && `${opening}: ${[...new Set(names)].join(", ")}.`;
  const external = curves.all().filter(({ reference }) => !reference);
  const isInVial = results.some(
    ({ basis, reference, type, calculation }) =>
      type !== "check" &&
      (reference === EXTERNAL || basis?.analysis.unspiked) &&
      calculation.length > 0 &&
      !calculation.some(({ equation }) => equation === "in-extract"),
  );
  return [
    isGeneral
      ? `${work.described ? "Where the method sets no limit, the" : "The"} limits are Tracebook's good practice, not a standard's. No blank was subtracted.`
      : "No standard's limits were applied, and no blank was subtracted.",
    results.some((result) => result.unit === "" && result.value !== null) && "The batch does not state its unit.",
    batch.analyses.some(({ unspiked }) => unspiked) &&
      work.roles.size > 0 &&
      "The samples state no spikes, so they are taken to hold the internal standards as the calibration levels do.",
    isInVial &&
      "Without a final volume and a size of the sample, a result is the concentration in the injected solution, times any dilution.",
    named(
      "Measured by the vendor's ratio to an internal standard that the export leaves out",
      external.filter(({ signal }) => signal.measure === "ratio").map(({ signal }) => signal.compound),
    ),
    named(
      "Measured against external standards, and so not corrected for losses",
      external.filter(({ signal }) => signal.measure !== "ratio").map(({ signal }) => signal.compound),
    ),
    recoveries.length === 0 && 'There are no recoveries: no standard has a "reference" with the role "recovery".',
  ].filter((statement) => statement !== false);
}

export function calculate(context: MethodContext, method: "general" | "isotope-dilution"): Findings {
  const { batch, judge, settings, sequence } = context;
  const [roles, per] = [rolesIn(batch, context.chosenReferences), perOf(context)];
  const work: Work = { ...context, roles, per, usualSize: usualSizeOf(context, per), isGeneral: method === "general" };
  const analytes = analytesOf(work);
  const samples = sequence
    .samplesOf([...SAMPLE_TYPES, "check"])
    .filter(([{ type, solution }]) => solution !== "" || type !== "solvent blank");

  // A check on a second GC column holds only what that column is for.
  const isForOthers = (run: Analysis, analyte: string): boolean =>
    run.type === "check" &&
    !run.peaks.has(analyte) &&
    columnOf(run) !== "" &&
    sequence.serviceOf(run).calibrationOf(analyte)?.column !== columnOf(run);
  const repeats = samples.flatMap((injections) =>
    analytes
      .filter((analyte) => !isForOthers(injections[0], analyte))
      .map((analyte) =>
        injectionsWith(injections, analyte).map((analysis) =>
          judge.attempt(
            at(analysis, analyte),
            () => measureAnalyte(work, analysis, analyte),
            (reason): Measured => ({ finding: notEvaluated(analysis, analyte, "", reason) }),
          ),
        ),
      ),
  );
  for (const [analysis, own] of groupBy(repeats.flat(), ({ finding }) => finding.basis!.analysis)) {
    if (analysis.type !== "check") restOnSurrogates(work, analytes, analysis, own);
  }
  const last = new Map(samples.flat().map((analysis) => [analysis, new Set<string>()]));
  const recoveries = [...last].flatMap(([analysis, standards]) => recoveriesIn(work, analysis, standards));
  checkLastStandards(work, new Map([...last].filter(([{ type }]) => type !== "check")));
  for (const injections of samples.filter(([{ type }]) => type === "sample" || type === "spiked")) {
    // A repeat may be of a smaller portion.
    if (injections.length === 1) checkSize(work, injections[0]);
  }
  checkInstrument(work, analytes);
  const measured = repeats.map((outcomes) => work.choose(outcomes, (outcome) => outcome));
  checkBlanks(work, measured);

  const results = measured.map(({ finding }) => finding);
  checkSpikes(work, results, recoveries);
  const sums = (): Teq[] => {
    const all = work.teq(
      results.filter(({ type }) => type !== "check"),
      { scheme: settings.scheme as Scheme },
    );
    // A method for one group alone has no total.
    const isOfOneGroup = new Set(analytes.flatMap(compoundsIn).map(({ family }) => family === "pcb")).size === 1;
    return work.isGeneral && isOfOneGroup ? all.filter(({ group }) => group !== "total") : all;
  };
  return {
    results,
    recoveries,
    teq: judge.attempt({ sample: null, subject: "TEQ", of: [] }, sums, () => []),
    statements: statementsOn(work, results, recoveries),
  };
}
