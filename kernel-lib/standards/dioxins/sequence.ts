/** What the list of injections must show: the instrument's resolution, daily checks, and blanks at the right places. */
import { type Analysis, analysesOf } from "../../quantification/analysis";
import { numberDetail, textDetail } from "../../quantification/details";
import type { Observation } from "../../quantification/judge";
import { isWithin } from "../../quantification/range";
import { isPcb } from "./compounds";
import { tefOf } from "./shares";
import { isFieldSample, type Sample, type SharedRule, type Work } from "./work";

/** With fewer other samples than this, the batch says nothing about the usual level. */
const SAMPLES_FOR_AN_AVERAGE = 2;

/** @param reduced the lowest resolution that is acceptable without interferences, by clause */
export function checkMassResolution({ batch, judge }: Work, reduced: Record<string, number>): void {
  const stated = new Map<string, Observation>();
  for (const analysis of batch.analyses) {
    const read = (): number | undefined =>
      numberDetail(analysis, "mass resolution", "", { min: 1 }) ?? numberDetail(analysis, "resolution", "", { min: 1 });
    const observed = judge.attempt({ sample: null, subject: analysis.injection }, read, () => undefined);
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
    if (!stated.has(key)) stated.set(key, { sample: null, subject: `from ${analysis.injection}`, observed, excuse });
  }
  for (const observation of stated.values()) judge.check("mass-resolution", observation);
  if (stated.size === 0) judge.check("mass-resolution", { sample: null, subject: "all", observed: undefined });
}

/** Each day on which samples were injected needs a check or a calibration, for the dioxins and for the PCBs. */
export function checkDailyControl({ batch, judge }: Work): void {
  const daysOf = ({ date, peaks }: Analysis): string[] => {
    const measured = [...peaks].filter(([, rows]) => rows.some(({ area }) => area)).map(([name]) => isPcb(name));
    return [...new Set(measured)].map((pcb) => `${pcb ? "PCB" : "PCDD/F"} on ${date?.slice(0, 10)}`);
  };
  const controls = analysesOf(batch, ["calibration", "check"]);
  const counts = new Map<string, number>();
  for (const day of controls.flatMap(daysOf)) counts.set(day, (counts.get(day) ?? 0) + 1);

  const samples = analysesOf(batch, ["sample", "spiked", "blank", "field blank"]);
  const hasUndatedControl = controls.some(({ date }) => !date);
  for (const day of new Set(samples.filter(({ date }) => date).flatMap(daysOf))) {
    const observed = counts.get(day) ?? (hasUndatedControl ? undefined : 0);
    judge.check("calibration-check-daily", { sample: null, subject: day, observed });
  }
  if (samples.some(({ date }) => !date)) {
    judge.check("calibration-check-daily", { sample: null, subject: "all", observed: undefined });
  }
}

/** A blank that the batch lacks may have been measured in another, so its absence is no failure. */
export function checkFieldBlankTaken({ judge }: Work, samples: readonly Sample[]): void {
  const count = samples.filter(({ type }) => type === "field blank").length;
  judge.check("field-blank", { sample: null, subject: "all", observed: count || undefined });
}

/** The longest run of samples that no blank of a type interrupts. */
export function checkBlankFrequency<RuleId extends string>(
  { batch, judge }: Work<RuleId>,
  rule: SharedRule | RuleId,
  blankType: "blank" | "solvent blank",
): void {
  let run = new Set<string>();
  let longest = run;
  for (const { type, sample } of batch.analyses) {
    if (type === blankType) run = new Set();
    else if (type === "sample" || type === "spiked") run.add(sample);
    if (run.size > longest.size) longest = run;
  }
  const isShown = batch.analyses.some(({ type }) => type === blankType) || !judge.allows(rule, longest.size);
  const advice = `There is no ${blankType} from ${[...longest][0]} to ${[...longest].at(-1)}.`;
  judge.check(rule, { sample: null, subject: "all", observed: isShown ? longest.size : undefined, advice });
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
    const place = { sample: sample.name, subject: "TEQ", observed };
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
