/** Signs that a whole vial is not what the list says. They cast doubt also on the compounds that happen to fit. */
import { distinct, groupBy, remembered } from "../../collections";
import { median } from "../../statistics/descriptive";
import { type Analysis, at } from "../analysis";
import { textDetail } from "../details";
import type { Check } from "../evaluation";
import type { Ledger } from "../evidence";
import type { Place } from "../judge";
import type { Curve } from "../measure/curves";
import type { MethodContext } from "../method";
import { rolesIn } from "../roles";
import { FACTOR_COLUMNS } from "../sequence/columns";
import { ionOf, isFound } from "../signal";
import { placeOfCheck } from "./controls";

/** Fewer compounds or ions than this make no pattern. */
const LEAST = 3;
/** One peak is clearly larger than another from this factor on. */
const CLEARLY = 3;
/** Two injections within this factor of each other may be of one extract. */
const ALIKE = 1.4;

/** Each ion of the analytes over all of the standards: what is in a vial, whatever the method makes of it. */
type Responses = (analysis: Analysis) => Map<string, number>;

export function checkVials(context: MethodContext): void {
  const roles = rolesIn(context.batch, context.chosenReferences);
  const responsesOf = remembered((analysis: Analysis) => {
    const rows = [...analysis.peaks.values()].flat().filter(isFound);
    const standards = rows.reduce((sum, { compound, area }) => sum + (roles.has(compound) ? area! : 0), 0) || 1;
    const natives = rows.filter(({ compound }) => !roles.has(compound));
    return new Map(natives.map((row) => [`${row.compound}\n${ionOf(row)}`, row.area! / standards]));
  });
  checkSwappedBlanks(context, responsesOf, (name) => !roles.has(name));
  checkForgottenFactors(context, responsesOf);
}

const areaIn = ({ peaks }: Analysis): number =>
  [...peaks.values()].flat().reduce((sum, { area }) => sum + (area ?? 0), 0);

/** An injection without a factor, that looks just like another of its sample with a factor, is the same extract. */
function checkForgottenFactors({ batch, judge }: MethodContext, responsesOf: Responses): void {
  const bySample = groupBy(batch.analyses, ({ sample }) => sample);
  for (const other of [...batch.leftOut, ...batch.analyses.filter(({ sample }) => bySample.get(sample)!.length > 1)]) {
    const isLeftOut = batch.leftOut.includes(other);
    const column = [...FACTOR_COLUMNS, ...(isLeftOut ? ["split", "extract dilution"] : [])].find((name) =>
      /^(?!(1|100( %)?)$)\d/.test(textDetail(other, name) ?? ""),
    );
    for (const analysis of (column && bySample.get(other.sample)) || []) {
      if (textDetail(analysis, column!) !== undefined) continue;
      const ratios = [...responsesOf(analysis)].map(([ion, response]) => response / responsesOf(other).get(ion)!);
      // What is done to the extract changes the standards too, so only the areas themselves show it.
      const known = (FACTOR_COLUMNS.includes(column!) ? ratios : [areaIn(analysis) / areaIn(other)]).filter(
        Number.isFinite,
      );
      const figure = parseFloat(textDetail(other, column!)!);
      const factor = column === "aliquot" || column === "split" ? 100 / figure : figure;
      // Nearer to the other than the factor would put it.
      const alike = factor > 1 ? Math.min(ALIKE, Math.sqrt(factor)) : ALIKE;
      if (known.length > 0 ? Math.abs(Math.log(median(known))) > Math.log(alike) : !isLeftOut) continue;
      const message = `${isLeftOut ? "The excluded " : ""}"${other.injection}" has a figure under "${column}" and "${analysis.injection}", which looks like the same extract, has none. Fill it in.`;
      judge.flag(at(analysis, column!), "warning", message);
    }
  }
}

/** A sample that holds less of everything than its blank has most likely changed places with it. */
function checkSwappedBlanks(
  { sequence, judge }: MethodContext,
  responsesOf: Responses,
  isAnalyte: (name: string) => boolean,
): void {
  for (const [blank, services] of sequence.blanks) {
    for (const run of blank.analyses.filter((one) => responsesOf(one).size >= LEAST)) {
      const inBlank = [...responsesOf(run)];
      const first = inBlank[0][0].split("\n")[0];
      const samples = services.flatMap(({ analyses }) => analyses).filter(({ type }) => type === "sample");
      const total = inBlank.reduce((sum, [, response]) => sum + response, 0);
      for (const sample of samples.filter(({ peaks }) => peaks.has(first))) {
        const own = responsesOf(sample);
        if (CLEARLY * [...own.values()].reduce((sum, response) => sum + response, 0) > total) continue;
        const larger = inBlank.filter(([ion, response]) => response > CLEARLY * (own.get(ion) ?? 0));
        const count = distinct(larger.map(([ion]) => ion.split("\n")[0])).length;
        const natives = [...sample.peaks.keys()].filter(isAnalyte).length;
        if (count < Math.min(LEAST, natives)) continue;
        const advice = `"${run.injection}" holds more than this sample. Check that the two vials were not swapped.`;
        judge.check("mix-up", { ...at(sample, "vial"), observed: (100 * count) / natives, advice });
      }
    }
  }
}

/** A calibration, a check or the spiked samples, with the analytes that they hold. */
interface Vials {
  place: Place;
  own: Curve[];
  checksOf(compound: string): Check[];
}

/** Call it when the calibrations, checks and spiked samples have been judged. */
export function checkFaultyStandards(context: MethodContext, ledger: Ledger): void {
  const { curves, sequence, judge } = context;
  const analytes = curves.listed().filter(({ kind }) => kind === "analyte");
  const on = (place: Place, own: Curve[]): Vials => ({
    place,
    own,
    checksOf: (compound) => ledger.checksOn(place.in![0], compound),
  });
  const ofSpikes = groupBy(
    judge.checks.filter(({ rule }) => /spike(d-|$)/.test(rule)),
    ({ subject }) => subject,
  );
  const owners: Vials[] = [
    ...sequence.calibrations.map((calibration) =>
      on(
        curves.place(calibration, "calibration"),
        analytes.filter((curve) => curve.calibration === calibration),
      ),
    ),
    ...sequence.order
      .filter(({ type }) => type === "check")
      .map((check) =>
        on(
          placeOfCheck(context, check, "vial"),
          analytes.filter(
            ({ calibration, signal: { compound } }) =>
              sequence.holds(check, compound) && sequence.serviceOf(check).calibrationOf(compound) === calibration,
          ),
        ),
      ),
    {
      place: { sample: null, subject: "spiked samples", in: sequence.samplesOf(["sample"]).flat() },
      own: analytes.filter(({ signal }) => ofSpikes.has(signal.compound)),
      checksOf: (compound) => ofSpikes.get(compound)!,
    },
  ];
  for (const { place, own, checksOf } of owners) {
    const faulty = own.filter(({ signal }) =>
      checksOf(signal.compound).some(({ status }) => status === "fail" || status === "warning"),
    );
    // The compounds of one internal standard go wrong together, and say nothing about the others.
    const references = (some: typeof own): number => distinct(some.map(({ fitted }) => fitted.reference)).length;
    const observed = (100 * faulty.length) / own.length;
    const isWidespread = faulty.length >= LEAST && references(faulty) >= Math.min(2, references(own));
    if (!isWidespread || faulty.length === own.length || judge.allows("mix-up", observed)) continue;
    const of = own.filter((curve) => !faulty.includes(curve)).map(({ signal }) => signal.compound);
    const advice = "So the others may fit by chance. Check that each vial held the solution that the list names.";
    judge.check("mix-up", { ...place, of, observed, advice });
  }
}
