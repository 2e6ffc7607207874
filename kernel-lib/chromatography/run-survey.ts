/** The traces that a list of targets needs from one run, each surveyed once. */
import { completePeak, DETECTION_SN, type Survey, surveyStretch, type TracePeak } from "./detect-peaks";
import { findTrace } from "./extract-trace";
import { typicalWidth } from "./maxima";
import type { Run, Signal } from "./run";
import { between, medianOf, recordedStretches, samplingInterval } from "./signal";
import type { Plan, PlannedIon } from "./target";

export interface SurveyedIon extends PlannedIon {
  survey: Survey;
  /** The peaks of the trace at a signal-to-noise ratio of 3 or more. */
  detected: TracePeak[];
}

export interface SurveyedPlan extends Plan {
  ions: SurveyedIon[];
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
  const stretchesByTrace = new Map<unknown, Signal[]>();
  function stretchOf({ rt }: Plan, { mz, ppm, precursorMz, from = 0, to = 0 }: PlannedIon): Signal | undefined {
    const at = rt ?? (from + to) / 2;
    const trace = findTrace(run, mz, { ppm, precursorMz, at });
    if (!trace) return undefined;
    const key = run.traces.includes(trace) ? trace : trace.name;
    if (!stretchesByTrace.has(key)) stretchesByTrace.set(key, recordedStretches(trace));
    return stretchesByTrace.get(key)!.find(({ time }) => time[0] <= at && at <= time[time.length - 1]);
  }

  const located = plans.flatMap((plan) => {
    const all = plan.ions.map((ion) => ({ ...ion, stretch: stretchOf(plan, ion)! }));
    const ions = all.filter((ion) => ion.stretch).slice(0, plan.any);
    const lacksQuantifier = plan.kind !== "hump" && plan.any === undefined && !all[0].stretch;
    const isLost = ions.length === 0 || lacksQuantifier;
    if (isLost || ions.length < (plan.any ?? all.length)) {
      const masses = all.filter((ion) => !ion.stretch).map((ion) => Number(ion.mz.toFixed(4)));
      const consequence = isLost ? "so it was not looked for" : "so it has fewer ions";
      unrecorded.push(`${plan.compound}: m/z ${masses.join(", ")} was not recorded at its time, ${consequence}.`);
    }
    return isLost ? [] : [{ ...plan, ions }];
  });

  const widths = located.flatMap(({ rt, ions: [{ stretch }] }) => {
    if (rt === undefined) return [];
    const near = between(stretch, rt - SURROUNDINGS, rt + SURROUNDINGS);
    const points = near.time.length > 8 ? typicalWidth(near) : undefined;
    return points === undefined ? [] : [points * samplingInterval(near)];
  });
  const width = medianOf(widths) || undefined;

  const surveys = new Map<Signal, Pick<SurveyedIon, "survey" | "detected">>();
  function surveyed(stretch: Signal): Pick<SurveyedIon, "survey" | "detected"> {
    if (!surveys.has(stretch)) {
      const survey = surveyStretch(stretch, width);
      const peaks = survey.signals.map((shape) => completePeak(survey, shape));
      surveys.set(stretch, { survey, detected: peaks.filter((peak) => (peak.sn ?? Infinity) >= DETECTION_SN) });
    }
    return surveys.get(stretch)!;
  }
  return {
    plans: located.map((plan) => ({ ...plan, ions: plan.ions.map((ion) => ({ ...ion, ...surveyed(ion.stretch) })) })),
    width: width ?? WIDTH_WITHOUT_PEAKS,
    unrecorded,
  };
}
