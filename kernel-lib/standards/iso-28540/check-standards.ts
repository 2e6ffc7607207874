/** The injections of the type `check`: the daily check (10.3), the independent stock (6.8), the verification (13.3). */
import { distinct } from "../../collections";
import { type Analysis, at } from "../../quantification/analysis";
import { deviation } from "../../quantification/rule";
import { type CheckReading, checkCoverage, checkHours, readChecks } from "../../quantification/rules/controls";
import { columnOf } from "../../quantification/sequence/calibrations";
import { isRoutineCheck, type Service } from "../../quantification/sequence/sequence";
import type { SampleWork } from "./sample";
import type { Work } from "./work";

/** Clause 10.3: at least two standards within the hours of the samples. Without dates only checks can show it. */
function checkDailyLevels(work: SampleWork): void {
  const { sequence, judge, analytes } = work;
  const services = sequence.services.filter(
    ({ analyses: [first] }) => first.type === "sample" || first.type === "spiked",
  );
  const levels = (service: Service, compounds: readonly string[]): number => {
    const isDated = sequence.momentOf(service.analyses[0]).day !== undefined;
    const serves = (run: Analysis, name: string): boolean =>
      sequence.holds(run, name) && sequence.serviceOf(run).calibrationOf(name) === service.calibrationOf(name);
    const own = service.standards.filter(
      (run) => (isDated || run.type === "check") && compounds.some((name) => serves(run, name)),
    );
    return distinct(own.map(({ solution }) => solution)).length;
  };
  const isUndated = sequence.order.some((run) => sequence.momentOf(run).day === undefined);
  const advice = "Inject a low and a high standard, such as 20 % and 80 % of the range.";
  checkHours(
    work,
    "daily-levels",
    services,
    (service) => levels(service, analytes) || (isUndated ? undefined : 0),
    (date) => ({
      subject: date ?? "batch",
      message: date ? undefined : "Injections without a date count as one day.",
      advice,
    }),
  );

  const complete = services.filter((service) => judge.allows("daily-levels", levels(service, analytes)));
  for (const analyte of analytes) {
    const isShort = (service: Service): boolean =>
      service.checksOf(analyte).length > 0 && !judge.allows("daily-levels", levels(service, [analyte]));
    const short = complete.filter(isShort);
    if (short.length > 0)
      judge.check("daily-levels", {
        sample: null,
        subject: analyte,
        in: short,
        observed: undefined,
        needs: "the compound in both standards",
      });
  }
}

/** Clause 6.8, for each calibration and each of its compounds. */
function checkIndependentCoverage(
  { sequence, curves, judge, analytes }: SampleWork,
  readings: Map<Analysis, CheckReading[]>,
): void {
  for (const calibration of distinct(analytes.flatMap(sequence.inUse))) {
    const isShown = (name: string): boolean =>
      [...readings.keys()].some(
        (run) =>
          !isRoutineCheck(run) &&
          sequence.holds(run, name) &&
          sequence.serviceOf(run).calibrationOf(name) === calibration,
      );
    const own = analytes.filter((name) => sequence.inUse(name).includes(calibration));
    const lacking = own.filter((name) => !isShown(name));
    for (const subject of lacking.length === own.length ? ["all"] : lacking) {
      judge.check("independent-stock", { ...curves.place(calibration, subject), observed: null });
    }
  }
}

/** Each dated check against the last one of the same solution on an earlier day. */
function checkChanges({ judge }: Work, runs: readonly Analysis[], readings: Map<Analysis, CheckReading[]>): void {
  type Factor = { day: string; value: number };
  const history = new Map<string, { latest: Factor; before?: Factor }>();
  const dated = runs.filter((run) => run.date).sort((a, b) => a.date!.localeCompare(b.date!));
  for (const run of dated) {
    const day = run.date!.slice(0, 10);
    for (const { subject, reference, responseFactor } of readings.get(run)!) {
      if (responseFactor === undefined) continue;
      const key = `${run.solution}\n${columnOf(run)}\n${subject}\n${reference}`;
      const known = history.get(key);
      const before = known?.latest.day === day ? known.before : known?.latest;
      history.set(key, { latest: { day, value: responseFactor }, before });
      if (!before) continue;
      const observed = deviation(responseFactor, before.value);
      judge.check("daily-change", { ...at(run, subject), observed, message: `Against ${before.day}.` });
    }
  }
}

/** The checks that directly follow a diluted sample with a poor recovery must find their nominal concentrations. */
function checkVerifications(
  work: Work,
  doubtful: ReadonlySet<Analysis>,
  readings: Map<Analysis, CheckReading[]>,
): void {
  let waiting: Analysis[] = [];
  let isVerifying = false;
  for (const analysis of work.sequence.order) {
    isVerifying = readings.has(analysis) && (isVerifying || waiting.length > 0);
    if (doubtful.has(analysis)) waiting.push(analysis);
    if (!isVerifying) continue;
    waiting = [];
    const advice = "Prepare a fresh standard or correct the fault, tune, and verify or calibrate again.";
    for (const reading of readings.get(analysis)!) work.judge.check("verification", { ...reading, advice });
  }
  for (const analysis of waiting) work.judge.check("verification", { ...at(analysis, "all"), observed: undefined });
}

/** @param doubtful the diluted samples in which an internal standard's recovery is out of range */
export function checkStandards(work: SampleWork, doubtful: Set<Analysis>): void {
  const { judge } = work;
  const readings = readChecks(
    work,
    work.curves.listed().filter(({ kind }) => kind === "analyte"),
  );
  for (const [run, found] of readings) {
    const [rule, advice] = isRoutineCheck(run)
      ? (["daily-factor", "Find the cause, or calibrate again."] as const)
      : ([
          "independent-stock",
          "One of the two stocks is wrong. If it is the calibration's, so is every result.",
        ] as const);
    for (const reading of found) judge.check(rule, { ...reading, advice });
  }
  checkDailyLevels(work);
  checkCoverage(work, "daily-factor", work.analytes, { needsCheck: false });
  checkIndependentCoverage(work, readings);
  checkChanges(work, [...readings.keys()].filter(isRoutineCheck), readings);
  checkVerifications(work, doubtful, readings);
}
