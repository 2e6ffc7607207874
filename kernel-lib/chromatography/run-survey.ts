/** The traces that a list of targets needs from one run, each surveyed once. */
import { groupBy } from "../collections";
import { completePeak, DETECTION_SN, type Survey, surveyStretch, type TracePeak } from "./detect-peaks";
import { findTrace } from "./extract-trace";
import { typicalWidth } from "./maxima";
import type { PeakShape } from "./peak-shape";
import type { Run, Signal } from "./run";
import { between, medianOf, recordedStretches, samplingInterval } from "./signal";
import type { IonIntegration, Plan, PlannedIon } from "./target";

export interface SurveyedIon extends PlannedIon {
  survey: Survey;
  acquisition: IonIntegration["acquisition"];
  /** The peaks at a signal-to-noise ratio of 3 or more that reach into a range of time. */
  detected: (from: number, to: number) => TracePeak[];
}

export interface SurveyedPlan extends Plan {
  ions: SurveyedIon[];
  /** Those of its ions that the run did not record at its time. */
  lacking: number[];
}

export interface RunSurvey {
  plans: SurveyedPlan[];
  /** The usual half-height width of the run's peaks, in seconds. */
  width: number;
  /** What could not be looked for, in words. */
  unrecorded: string[];
}

/** Peak widths are judged within this many seconds of a target, away from the solvent front. */
const SURROUNDINGS = 60;
const WIDTH_WITHOUT_PEAKS = 4;

export function surveyRun(run: Run, plans: Plan[]): RunSurvey {
  const unrecorded: string[] = [];
  const located = withStretches(run, plans).flatMap((plan) => {
    const all = plan.ions;
    const ions = all.filter((ion) => ion.stretch).slice(0, plan.any);
    const lacksQuantifier = plan.kind !== "hump" && plan.any === undefined && !all[0].stretch;
    const isLost = ions.length === 0 || lacksQuantifier;
    const lacking = all.filter((ion) => !ion.stretch).map((ion) => Number(ion.mz.toFixed(4)));
    if (isLost || ions.length < (plan.any ?? all.length)) {
      const consequence = isLost ? "so it was not looked for" : "so it has fewer ions";
      unrecorded.push(`${plan.compound}: m/z ${lacking.join(", ")} was not recorded at its time, ${consequence}.`);
    }
    return isLost ? [] : [{ ...plan, ions, lacking }];
  });

  const widths = located.flatMap(({ rt, ions }) => {
    if (rt === undefined) return [];
    const near = between(ions[0].stretch, rt - SURROUNDINGS, rt + SURROUNDINGS);
    const points = near.time.length > 8 ? typicalWidth(near) : undefined;
    return points === undefined
      ? []
      : ions.map(({ stretch }) => ({ stretch, width: points * samplingInterval(near), ions }));
  });
  const width = medianOf([...groupBy(widths, ({ ions }) => ions).values()].map(([first]) => first.width)) || undefined;

  // Each trace is searched at the width of its own targets, so that a broad compound hides no narrow one elsewhere.
  const surveys = new Map<Signal, Pick<SurveyedIon, "survey" | "detected">>();
  function surveyed(stretch: Signal): Pick<SurveyedIon, "survey" | "detected"> {
    const own = medianOf(widths.filter((one) => one.stretch === stretch).map((one) => one.width));
    if (!surveys.has(stretch)) surveys.set(stretch, withDetection(surveyStretch(stretch, own || width)));
    return surveys.get(stretch)!;
  }
  return {
    plans: located.map((plan) => ({ ...plan, ions: plan.ions.map((ion) => ({ ...ion, ...surveyed(ion.stretch) })) })),
    width: width ?? WIDTH_WITHOUT_PEAKS,
    unrecorded,
  };
}

function withDetection(survey: Survey): Pick<SurveyedIon, "survey" | "detected"> {
  const completed = new Map<PeakShape, TracePeak>();
  const detected = (from: number, to: number): TracePeak[] =>
    survey.signals
      .filter((shape) => shape.end >= from && shape.start <= to)
      .map((shape) => completed.get(shape) ?? completed.set(shape, completePeak(survey, shape)).get(shape)!)
      .filter((peak) => (peak.sn ?? Infinity) >= DETECTION_SN);
  return { survey, detected };
}

interface RecordedPlan extends Plan {
  ions: (Omit<SurveyedIon, "survey" | "detected"> & { stretch: Signal })[];
}

/**
 * Each ion with the stretch of its trace that holds the target. Selected ions and a full scan respond differently, so
 * in a run with both a compound takes all its ions from one. The selected ions come first if they serve half the targets.
 */
function withStretches(run: Run, plans: Plan[]): RecordedPlan[] {
  const stretchesByTrace = new Map<unknown, Signal[]>();
  const recordedIn = (recording: Run, plan: Plan): RecordedPlan => ({
    ...plan,
    ions: plan.ions.map((ion) => {
      const { mz, ppm, precursorMz, from = 0, to = 0 } = ion;
      const at = plan.rt ?? (from + to) / 2;
      const trace = findTrace(recording, mz, { ppm, precursorMz, at });
      const key = run.traces.includes(trace!) ? trace : trace?.name;
      if (!stretchesByTrace.has(key)) stretchesByTrace.set(key, trace ? recordedStretches(trace) : []);
      const stretch = stretchesByTrace.get(key)!.find(({ time }) => time[0] <= at && at <= time.at(-1)!)!;
      const isChannel = recording.traces.includes(trace!)
        ? !trace!.extracted
        : !recording.traces.some((one) => one.extracted);
      return { ...ion, stretch, acquisition: isChannel ? "selected ions" : "full scan" };
    }),
  });
  const extracted = run.traces.filter((trace) => trace.extracted);
  const channels = run.traces.filter((trace) => !trace.extracted && trace.mz !== null);
  if (extracted.length === 0 || channels.length === 0) return plans.map((plan) => recordedIn(run, plan));

  const isServed = ({ ions, any }: RecordedPlan): boolean =>
    any === undefined ? Boolean(ions[0].stretch) : ions.filter((ion) => ion.stretch).length >= any;
  const selected = plans.map((plan) => recordedIn({ ...run, traces: channels, scans: [] }, plan));
  const prefersSelected = selected.filter(isServed).length >= plans.length / 2;
  return plans.map((plan, index) => {
    if (prefersSelected && isServed(selected[index])) return selected[index];
    const fromScans = recordedIn({ ...run, traces: extracted }, plan);
    return isServed(fromScans) ? fromScans : selected[index];
  });
}
