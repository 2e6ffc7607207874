/** What can be wrong with the list of injections itself, under any method. */
import { distinct, groupBy, highest } from "../../collections";
import { type Analysis, at } from "../analysis";
import { textDetail } from "../details";
import type { MethodContext } from "../method";
import { areComplementary, type Calibration, columnOf } from "../sequence/calibrations";
import { portionOf } from "../sequence/portion";
import type { Service } from "../sequence/sequence";

/** The calibrations that a service's injections are measured with. */
export function calibrationsOf(service: Service): Calibration[] {
  const compounds = new Set<string>();
  for (const { peaks } of service.analyses) for (const compound of peaks.keys()) compounds.add(compound);
  return distinct([...compounds].flatMap((compound) => service.calibrationOf(compound) ?? []));
}

/** A calibration must be of the same GC column and about the same time, and it must be clear which one is meant. */
function checkCalibrationsFit({ sequence, judge, curves }: MethodContext): void {
  const uses = sequence.services.flatMap((service) =>
    calibrationsOf(service).map((calibration) => ({ service, calibration })),
  );
  for (const [calibration, group] of groupBy(uses, (use) => use.calibration)) {
    const services = group.map(({ service }) => service);
    const place = (some: Service[]): ReturnType<typeof curves.place> => ({
      ...curves.place(calibration, "calibration"),
      in: some,
    });
    const ageOf = ({ analyses: [first] }: Service): number =>
      first.date && calibration.date ? sequence.momentOf(first).day! - calibration.start.day! : NaN;
    const dated = services.filter((service) => !Number.isNaN(ageOf(service)));
    for (const alike of groupBy(dated, (service) => judge.allows("calibration-age", ageOf(service))).values()) {
      const observed = highest(alike.map(ageOf), Math.abs);
      judge.check("calibration-age", { ...place(alike), observed, advice: "Check the dates, or calibrate again." });
    }

    // A calibration that names no column is taken for that of most injections, unless a calibration names that one.
    const byColumn = groupBy(
      services.flatMap(({ analyses }) => analyses),
      columnOf,
    );
    const isSecond = (one: Analysis): boolean =>
      byColumn.get("")?.some(({ sample }) => sample === one.sample) === true ||
      sequence.calibrations.some(({ column }) => column !== "");
    const named = [...byColumn].filter(([column, all]) => column && !all.some(isSecond));
    const own = calibration.column || highest(named, ([, all]) => all.length)?.[0];
    const elsewhere = services.filter(({ analyses: [first] }) => columnOf(first) && columnOf(first) !== own);
    if (elsewhere.length > 0) {
      const { injection } = elsewhere[0].analyses[0];
      const message = `"${injection}" names another GC column than the calibration "${calibration.name}", which was used all the same. Calibrate on its own column, or spell the two alike.`;
      judge.flag(place(elsewhere), "warning", message);
    }
    const misnamed = services
      .flatMap(({ analyses }) => analyses)
      .filter((one) => {
        const name = textDetail(one, "calibration")?.toLowerCase() ?? calibration.name.toLowerCase();
        return (
          sequence.calibrations.length === 1 &&
          name !== calibration.name.toLowerCase() &&
          !textDetail(calibration.standards[0], "calibration")
        );
      });
    if (misnamed.length > 0) {
      const message = `No standard names the calibration "${textDetail(misnamed[0], "calibration")}", so the only one was used. Name it on the standards too.`;
      judge.flag({ ...place([]), in: misnamed }, "warning", message);
    }
    for (const other of sequence.calibrations.filter((one) => !uses.some((use) => use.calibration === one))) {
      const isRest = other.standards.length < calibration.standards.length && other.column === calibration.column;
      if (!isRest || !areComplementary(calibration.standards, other.standards)) continue;
      const message = `"${other.standards[0].injection}" has a level that the calibration "${calibration.name}" lacks, but another date or name, and was not used. Correct that, or exclude it.`;
      judge.flag(curves.place(calibration, "calibration"), "warning", message);
    }
    const isUnplaced = ({ analyses: [first] }: Service): boolean =>
      sequence.momentOf(first).day === undefined &&
      calibration.start.day !== undefined &&
      textDetail(first, "calibration") === undefined;
    const rivals = sequence.calibrations.filter(
      (other) => other !== calibration && other.column === calibration.column,
    );
    const hasUndatedRival = rivals.some(({ start, name }) => start.day === undefined && name.startsWith("undated"));
    const unclear = hasUndatedRival ? services : rivals.length > 0 ? services.filter(isUnplaced) : [];
    if (unclear.length > 0) {
      const message = `Some injections have no date, so it is not certain that "${calibration.name}" is their calibration. Fill in "date" or "calibration".`;
      judge.flag(place(unclear), "warning", message);
    }
  }
}

/** The factors must be readable and likely. Fractions of one extract have one aliquot. */
function checkPortions({ sequence, judge }: MethodContext): void {
  for (const injections of sequence.samplesOf(["sample", "spiked", "blank", "field blank"])) {
    for (const analysis of injections) {
      const place = at(analysis, "portion");
      const factor = judge.attempt(
        place,
        () => portionOf(analysis).factor,
        () => 1,
      );
      const advice = 'Check "dilution" and "aliquot (%)".';
      if (factor > 1) judge.check("plausible-portion", { ...place, observed: factor, advice });
    }
    const stated = injections.find(({ details }) => details?.aliquot !== undefined);
    for (const analysis of stated ? injections.filter(({ details }) => details?.aliquot === undefined) : []) {
      const isFraction = ![...analysis.peaks.keys()].some((compound) => stated!.peaks.has(compound));
      const message = `"${stated!.injection}" states an aliquot and "${analysis.injection}" of the same sample does not. Fill it in for both.`;
      if (isFraction) judge.flag(at(analysis, "aliquot"), "warning", message);
    }
  }
}

export function checkSequence(context: MethodContext): void {
  checkCalibrationsFit(context);
  checkPortions(context);
}
