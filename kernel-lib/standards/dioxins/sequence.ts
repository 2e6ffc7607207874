/** What the list of injections must show: the instrument's resolution, daily checks, and blanks at the right places. */
import { groupBy } from "../../collections";
import { type Analysis, at } from "../../quantification/analysis";
import { numberDetail, textDetail } from "../../quantification/details";
import type { Observation } from "../../quantification/judge";
import { isWithin } from "../../quantification/range";
import { checkHours } from "../../quantification/rules/controls";
import type { Service } from "../../quantification/sequence/sequence";
import { isWithinHours } from "../../quantification/sequence/time";
import { analytesOf, calibratedAs, isPcb } from "./compounds";
import { hasPeak } from "./samples";
import { tefOf } from "./shares";
import { isFieldSample, type Sample, type Work } from "./work";

/** With fewer other samples than this, the batch says nothing about the usual level. */
const SAMPLES_FOR_AN_AVERAGE = 2;

/**
 * A stated resolution covers its own injection, and those within its hours that state none.
 * @param reduced the lowest resolution that is acceptable without interferences, by clause
 */
export function checkMassResolution({ sequence, judge }: Work, reduced: Record<string, number>): void {
  const stated = new Map<string, Observation & { in: Analysis[] }>();
  const keys = new Map<Analysis, string>();
  for (const analysis of sequence.order) {
    const read = (): number | undefined =>
      numberDetail(analysis, "mass resolution", "", { min: 1 }) ?? numberDetail(analysis, "resolution", "", { min: 1 });
    const observed = judge.attempt({ ...at(analysis, analysis.injection), sample: null }, read, () => undefined);
    if (observed === undefined) continue;
    const excluded = textDetail(analysis, "interferences excluded") ?? "";
    const clauses = Object.keys(reduced);
    const met = clauses.filter((clause) => isWithin(observed, { min: reduced[clause] }));
    const missed = clauses.filter((clause) => !met.includes(clause));
    const condition = /^(y(es)?|true|1)$/i.test(excluded)
      ? "since the absence of interferences is documented"
      : 'only if the absence of interferences is documented: enter yes under "interferences excluded"';
    const objection = missed.length > 0 ? ` It is below the least of ${missed.join(" and ")}.` : "";
    const isAcceptable = met.length > 0 && !/^(no?|false|0)$/i.test(excluded);
    const excuse = isAcceptable ? `Acceptable under ${met.join(" and ")} ${condition}.${objection}` : undefined;
    const key = `${observed}|${excluded}`;
    if (!stated.has(key))
      stated.set(key, { sample: null, subject: `from ${analysis.injection}`, in: [], observed, excuse });
    stated.get(key)!.in.push(analysis);
    keys.set(analysis, key);
  }
  const uncovered = sequence.services
    .flatMap(({ analyses }) => analyses)
    .filter((analysis) => {
      if (keys.has(analysis)) return false;
      const near = [...keys].filter(([other]) => isWithinHours(sequence.momentOf(other), sequence.momentOf(analysis)));
      for (const key of new Set(near.map(([, one]) => one))) stated.get(key)!.in.push(analysis);
      return near.length === 0;
    });
  for (const observation of stated.values()) judge.check("mass-resolution", observation);
  if (uncovered.length === 0 && stated.size > 0) return;
  const message =
    stated.size > 0 ? `It is stated on no injection within the hours of ${uncovered[0].injection}.` : undefined;
  judge.check("mass-resolution", { sample: null, subject: "all", in: uncovered, observed: undefined, message });
}

/** The samples need a check or a calibration within their hours, for the dioxins and for the PCBs. */
export function checkDailyControl(work: Work): void {
  const { sequence } = work;
  const hasUndatedControl = sequence.order.some(({ type, date }) => !date && ["calibration", "check"].includes(type));
  for (const [family, analytes] of groupBy(analytesOf(work), (name) => (isPcb(name) ? "PCB" : "PCDD/F"))) {
    const calibrated = analytes.filter((name) => calibratedAs(work, name) === name);
    const isSpiked = (analysis: Analysis): boolean =>
      [...analysis.peaks.keys()].some((name) => isPcb(name) === (family === "PCB") && hasPeak(analysis, name));
    const measuredIn = (service: Service): string[] =>
      calibrated.filter((name) => service.analyses.some((one) => one.peaks.has(name) && isSpiked(one)));
    const services = sequence.services.filter(
      (service) => service.analyses[0].type !== "solvent blank" && measuredIn(service).length > 0,
    );
    const count = (service: Service): number | undefined => {
      const measured = measuredIn(service);
      const isOwn = (standard: Analysis): boolean =>
        isSpiked(standard) &&
        measured.some((name) => sequence.serviceOf(standard).calibrationOf(name) === service.calibrationOf(name));
      const found = service.standards.filter(isOwn).length;
      return service.analyses[0].date && (found > 0 || !hasUndatedControl) ? found : undefined;
    };
    checkHours(work, "calibration-check-daily", services, count, (date) => ({
      subject: date ? `${family} on ${date}` : "all",
      of: analytes,
    }));
  }
}

/** A sample far above the others' mean TEQ must be followed by a blank. The order of injection stands for that of preparation. */
export function checkBlankAfterHighSample(work: Work, samples: readonly Sample[]): void {
  const { judge } = work;
  const levelOf = ({ readings }: Sample): number =>
    [...readings.values()].reduce(
      (sum, { analyte, mass }) => sum + tefOf(work, analyte, "who-2005") * (mass?.value ?? 0),
      0,
    );
  const levels = new Map(samples.filter(isFieldSample).map((sample) => [sample, levelOf(sample)]));
  const total = [...levels.values()].reduce((sum, level) => sum + level, 0);
  const lastBlank = samples.findLastIndex(({ type }) => type === "blank");
  if (levels.size <= SAMPLES_FOR_AN_AVERAGE) return;

  const ratios = samples.flatMap((sample, index) => {
    const level = levels.get(sample);
    return level && level < total ? [{ sample, index, observed: (level * (levels.size - 1)) / (total - level) }] : [];
  });
  const high = ratios.filter(({ observed }) => !judge.allows("blank-after-high-sample", observed));
  for (const { sample, index, observed } of high) {
    // It is the samples after it that it could have contaminated.
    const place = {
      sample: sample.name,
      subject: "TEQ",
      in: samples.slice(index + 1).map(({ name }) => name),
      observed,
    };
    const isOpen = lastBlank < 0 || index === samples.length - 1;
    if (index < lastBlank)
      judge.check("blank-after-high-sample", { ...place, status: "pass", message: "A blank follows." });
    else if (isOpen) judge.check("blank-after-high-sample", { ...place, status: "not-evaluated" });
    else judge.check("blank-after-high-sample", { ...place, advice: "Further samples follow it, but no blank." });
  }
  if (high.length === 0 && ratios.length > 0) {
    const observed = ratios.reduce((most, ratio) => Math.max(most, ratio.observed), 0);
    judge.check("blank-after-high-sample", { sample: null, subject: "TEQ", observed });
  }
}
