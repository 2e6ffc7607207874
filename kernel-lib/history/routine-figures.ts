/** Detection limits and uncertainty from routine blanks and spikes. The study's own code does it, so the two compare. */
import { distinct, groupBy } from "../collections";
import { compareNumbers } from "../statistics/compare";
import { median } from "../statistics/descriptive";
import type { Criteria } from "../validation/criteria";
import { readChoices } from "../validation/options";
import type { ResultRow } from "../validation/results";
import { spikeLevels } from "../validation/spike-levels";
import type { SpikeLevel } from "../validation/study";
import { studyLimits } from "../validation/study-limits";
import { type ControlValue, dayOf, FEWEST_DAYS, seriesKey } from "./history";
import type { RoutineLimits, RoutineUncertainty } from "./history";
import type { Validated } from "./validated";

/** A spike above this multiple of the reporting limit says little about the scatter near zero. */
const LOW_SPIKE = 3;

export interface FigureContext {
  criteria: Criteria;
  spikeUncertainty: number;
  /** Whether a chart of these values broke a rule after its baseline. */
  hasAlarms(values: readonly ControlValue[]): boolean;
  validated(compound: string, matrix: string, unit: string): Validated;
}

const daysIn = (values: readonly ControlValue[]): number => distinct(values.map(dayOf)).length;
const tooFew = (what: string, values: readonly ControlValue[]): string =>
  `There are ${what} on ${daysIn(values)} of the ${FEWEST_DAYS} days needed.`;
const ALARMS = "It includes days that are out of control.";

/** Spikes by series, and by the unit of their results. A missed one that does not say its addition has the series' own. */
function spikeSeries(values: readonly ControlValue[]): ControlValue[][] {
  const spikes = values.filter(({ kind }) => kind === "spike");
  return [...groupBy(spikes, seriesKey).values()].flatMap((series) => {
    const usual = series.find(({ added }) => added)?.added;
    const filled = series.map((one) => (one.value === 0 && !one.added ? { ...one, added: usual } : one));
    return [...groupBy(filled, ({ added }) => String(added?.unit)).values()];
  });
}

function levelOf(spikes: readonly ControlValue[], { spikeUncertainty }: FigureContext): SpikeLevel {
  const rows = spikes.map(({ compound, date, name, value, added }): ResultRow => {
    const { value: nominal, unit } = added!;
    const result = value ? (value * nominal) / 100 : null;
    return { analyte: compound, type: "spiked", day: dayOf({ date }), place: name, level: "", nominal, unit, result };
  });
  return spikeLevels(rows, readChoices({ spikeUncertainty }), [])[0];
}

function uncertaintyOf(spikes: ControlValue[], context: FigureContext): RoutineUncertainty {
  const { method, instrument, compound, level, matrix, added, unit } = spikes[0];
  const figures = added && levelOf(spikes, context);
  const validated = added && context.validated(compound, matrix, added.unit);
  const obstacle = [
    !figures && "The evaluations do not say what was added. Evaluate the batches again, with the additions as masses.",
    daysIn(spikes) < FEWEST_DAYS && tooFew("spikes", spikes),
    figures && figures.missed > 0 && `${figures.missed} of ${spikes.length} spikes were not found.`,
    !figures?.uncertainty?.reproducibility && "The spikes show no scatter.",
  ].find(Boolean);
  const uncertainty = obstacle ? undefined : figures!.uncertainty!;
  const cautions = [
    context.hasAlarms(spikes) && ALARMS,
    spikes.some(({ standardAddition }) => standardAddition) && "It includes the scatter of the unspiked samples.",
  ];
  return {
    ...{ method, instrument, compound, level, matrix },
    added: figures?.nominal ?? null,
    unit: added?.unit ?? unit,
    days: daysIn(spikes),
    reproducibility: uncertainty?.reproducibility ?? null,
    bias: uncertainty ? figures!.recovery! - 100 : null,
    expanded: uncertainty?.expanded ?? null,
    validatedExpanded: validated?.uncertaintyAt(figures!.nominal) ?? null,
    remarks: [...(obstacle ? [obstacle] : cautions.filter((text) => text !== false)), ...(validated?.remarks ?? [])],
  };
}

function isLow(spikes: ControlValue[], blanks: ControlValue[]): boolean {
  const limits = [...spikes, ...blanks].flatMap(({ limit }) => limit ?? []);
  if (limits.length === 0 || spikes[0].added?.unit !== blanks[0].unit) return false;
  if (daysIn(spikes) < FEWEST_DAYS || spikes.some(({ standardAddition }) => standardAddition)) return false;
  return compareNumbers(median(spikes.map(({ added }) => added!.value)), LOW_SPIKE * median(limits)) <= 0;
}

function limitsOf(blanks: ControlValue[], spikes: ControlValue[][], context: FigureContext): RoutineLimits {
  const { method, instrument, compound, unit } = blanks[0];
  const low = spikes.filter((series) => isLow(series, blanks));
  const levels = low.map((series) => levelOf(series, context)).sort((a, b) => a.nominal - b.nominal);
  const data = { blanks: blanks.map(({ value }) => value), levels, linearity: null, unit };
  const remarks: string[] = [];
  const limits = daysIn(blanks) < FEWEST_DAYS ? undefined : studyLimits(data, "auto", context.criteria, remarks);
  const without = data.blanks.filter((value) => value === null).length;
  if (!limits) remarks.push(tooFew("blanks", blanks));
  else if (limits.detection === null) {
    const cause = without > 0 ? `${without} of ${blanks.length} blanks give no number` : "The blanks do not scatter";
    remarks.push(`${cause}, and no spikes near the reporting limit stand in.`);
  } else if ([blanks, ...low].some(context.hasAlarms)) remarks.push(ALARMS);
  const validated = context.validated(compound, "", unit);
  return {
    ...{ method, instrument, compound, unit },
    blanks: blanks.length,
    detection: limits?.detection ?? null,
    quantification: limits?.quantification ?? null,
    definition: limits?.definition ?? "not computable",
    ...validated.limits,
    remarks: [...remarks, ...validated.remarks],
  };
}

/** @param values of one compound, method and instrument */
export function routineFigures(
  values: readonly ControlValue[],
  context: FigureContext,
): { limits: RoutineLimits[]; uncertainties: RoutineUncertainty[] } {
  const spikes = spikeSeries(values);
  const blanks = values.filter(({ kind, level }) => kind === "blank" && level === "blank");
  return {
    limits: [...groupBy(blanks, ({ unit }) => unit).values()].map((own) => limitsOf(own, spikes, context)),
    uncertainties: spikes.map((series) => uncertaintyOf(series, context)),
  };
}
