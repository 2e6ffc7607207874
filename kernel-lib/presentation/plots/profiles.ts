import { compoundsIn, homologueOfTotal } from "../../chemistry/find-compound";
import { tefSet } from "../../chemistry/tef";
import { convert } from "../../chemistry/units";
import { InputError } from "../../input-error";
import type { Result } from "../../quantification/evaluation";
import { measurementsOf, type Measurement, type MeasurementsLike } from "../../quantification/measurement";
import { requireChoice } from "../../statistics/arguments";
import { distinct, extent, groupBy } from "../collections";
import { chooseCompound, isSimulated, ofSamples, type SampleChoice } from "../evaluation/selection";
import { heightForRows } from "../figures/bars";
import {
  axis,
  categoryAxis,
  figure,
  logAxis,
  type Figure,
  type FigureOptions,
  type PlotlyAttributes,
} from "../figures/figure";
import { seriesStyle } from "../figures/style";
import { measurementText } from "../tables/cells";
import { escapeLabel } from "../text/escape";
import { titleWithUnit, withUnit } from "../text/words";

export interface ProfileOptions extends FigureOptions, SampleChoice {
  /** Only these compounds. */
  group?: "pcdd-f" | "dl-pcb" | "pcb" | "pah";
  /** Only these analytes, in this order. */
  analytes?: readonly string[];
  /** In percent of the sum of the sample's quantified bars, to compare patterns rather than levels. */
  relative?: boolean;
  /** Default: when the bars span a factor of 1,000 or more. */
  log?: boolean;
}

type AnyResult = Measurement & Partial<Result>;

const MOST_SAMPLES = 5;

/** The chosen samples. Without a choice: the samples proper, as many as fit, with words that say so. */
export function samplesToPlot(
  source: MeasurementsLike,
  choice: SampleChoice,
  most: number,
): { results: AnyResult[]; shown?: string } {
  const all: readonly AnyResult[] = ofSamples(measurementsOf(source), choice);
  if (choice.sample !== undefined || choice.samples?.length) return { results: [...all] };
  const proper = all.some(({ type }) => type === "sample") ? all.filter(({ type }) => type === "sample") : all;
  const samples = distinct(proper.map((result) => result.sample));
  const kept = new Set(samples.slice(0, most));
  const shown = samples.length > most ? `the first ${most} of ${samples.length} samples` : undefined;
  return { results: proper.filter((result) => kept.has(result.sample)), shown };
}

/** A converter to the unit of the first row, which one axis needs. */
export function toCommonUnit(
  rows: readonly { sample: string; unit: string }[],
): (value: number, unit: string) => number {
  const [{ sample, unit: common }] = rows;
  return (value, unit) => {
    try {
      return unit === common ? value : convert(value, unit, common);
    } catch {
      const problem = `Results in "${unit}" cannot share an axis with those of ${sample} in "${common}".`;
      throw new InputError({ problem, remedy: "Choose samples of one kind with { samples: [...] }." });
    }
  };
}

function belongsTo(group: ProfileOptions["group"], analyte: string): boolean {
  if (group === undefined) return true;
  requireChoice(group, ["pcdd-f", "dl-pcb", "pcb", "pah"], "group");
  const homologue = homologueOfTotal(analyte);
  if (homologue) return homologue.endsWith("CB") ? group === "pcb" : group === "pcdd-f";
  return compoundsIn(analyte).some(({ family, name }) => {
    if (group === "dl-pcb") return family === "pcb" && name in tefSet("who-2005").factors;
    return group === "pcdd-f" ? family === "pcdd" || family === "pcdf" : family === group;
  });
}

function profile(all: AnyResult[], options: ProfileOptions, title: string, remarks: (string | undefined)[]): Figure {
  const present = distinct(all.map((result) => result.analyte));
  const wanted = options.analytes?.map((name) => chooseCompound(name, present)) ?? present;
  const analytes = wanted.filter((analyte) => belongsTo(options.group, analyte));
  const results = all.filter((result) => analytes.includes(result.analyte));
  if (results.length === 0) {
    throw new InputError({
      problem: `There are no results for a ${title.toLowerCase()}.`,
      remedy: "Check the choice of samples and compounds.",
    });
  }
  const inCommonUnit = options.relative ? undefined : toCommonUnit(results);
  const bySample = [...groupBy(results, (result) => result.sample)];
  const traces = bySample.map(([sample, own], index): PlotlyAttributes & { x: (number | null)[] } => {
    const inUnit = inCommonUnit ?? toCommonUnit(own);
    const isFilled = own.map(({ state }) => state === "quantified");
    const lengths = own.map(({ state, value, limit, unit }) => {
      const length = state === "quantified" || state === "empc" ? value : state === "not-evaluated" ? null : limit;
      return length === null ? null : inUnit(length, unit);
    });
    const total = lengths.reduce<number>((sum, length, at) => sum + (isFilled[at] ? (length ?? 0) : 0), 0);
    const { colour } = seriesStyle(index);
    return {
      type: "bar",
      orientation: "h",
      name: escapeLabel(sample),
      showlegend: false,
      legendgroup: String(index),
      y: own.map((result) => escapeLabel(result.analyte)),
      x: options.relative
        ? lengths.map((length) => (length === null || total === 0 ? null : (100 * length) / total))
        : lengths,
      hovertext: own.map((result) =>
        escapeLabel(`${result.analyte}: ${withUnit(measurementText(result), result.unit)}`),
      ),
      hoverinfo: "text+name",
      marker: { color: isFilled.map((filled) => (filled ? colour : "white")), line: { color: colour, width: 1 } },
    };
  });
  // A bar's legend entry would take the look of its first bar, which may be an open one.
  const keys = bySample.map(([sample], index) => ({
    type: "scatter",
    mode: "markers",
    name: escapeLabel(sample),
    legendgroup: String(index),
    x: [null],
    y: [null],
    marker: { color: seriesStyle(index).colour, symbol: "square", size: 12 },
  }));
  const lengths = traces.flatMap(({ x }) => x.filter((length): length is number => length !== null && length > 0));
  const [shortest, longest] = extent(lengths);
  const log = options.log ?? (!options.relative && longest >= 1000 * shortest);
  const valueLabel = options.relative
    ? "Share of the quantified sum (%)"
    : titleWithUnit("Concentration", results[0].unit);
  const withoutBar = traces.flatMap(({ x }) => x).filter((length) => length === null).length;
  const hasOpenBars = results.some(
    ({ state, limit }) => state === "empc" || (state !== "quantified" && limit !== null),
  );
  const notes = [
    ...remarks,
    hasOpenBars && "open bars: not quantified, at most this much",
    withoutBar > 0 && `no bar: no value or limit (${withoutBar})`,
  ];
  const names = analytes.map(escapeLabel);
  return figure([...traces, ...keys], {
    title: options.title ?? (bySample.length === 1 ? `${title} of ${bySample[0][0]}` : title),
    subtitle: notes.filter(Boolean).join(" · "),
    simulated: options.simulated,
    height: heightForRows(analytes.length, Math.max(21, 6 + 7 * bySample.length)),
    layout: {
      xaxis: log ? logAxis(valueLabel, lengths) : axis(valueLabel),
      yaxis: categoryAxis("", names, { range: [names.length - 0.5, -0.5] }),
      showlegend: bySample.length > 1,
      legend: { tracegroupgap: 0 },
    },
  });
}

/** The single compounds of up to five samples as bars. A non-detect is an open bar up to its limit. */
export function plotCongenerProfile(source: MeasurementsLike, options: ProfileOptions = {}): Figure {
  const { results, shown } = samplesToPlot(source, options, MOST_SAMPLES);
  const singles = options.analytes
    ? results
    : results.filter(({ analyte, sum }) => !homologueOfTotal(analyte) && (!sum || compoundsIn(analyte).length > 0));
  const isPah = singles.some(({ analyte }) => belongsTo("pah", analyte));
  return profile(singles, { simulated: isSimulated(source), ...options }, isPah ? "PAH profile" : "Congener profile", [
    shown,
  ]);
}

const CHLORINATION = ["Mo", "Di", "Tr", "T", "Te", "Pe", "Hx", "Hp", "O", "Oc", "No", "De"];

function homologueOrder(homologue: string): number {
  const [, prefix, family] = /^(.*?)(CDD|CDF|CB)$/.exec(homologue) ?? [];
  return 100 * ["CDD", "CDF", "CB"].indexOf(family) + CHLORINATION.indexOf(prefix);
}

/** The quantified congeners summed by homologue, for results that hold no totals. */
function summedByHomologue(results: AnyResult[]): AnyResult[] {
  const homologueOf = ({ analyte }: AnyResult): string | undefined => compoundsIn(analyte)[0]?.homologue;
  const groups = groupBy(results.filter(homologueOf), (result) => `${result.sample}\n${homologueOf(result)}`);
  return [...groups.values()].map((group) => {
    const inUnit = toCommonUnit(group);
    const found = group.filter(({ state }) => state === "quantified");
    const value = found.length ? found.reduce((sum, one) => sum + inUnit(one.value ?? 0, one.unit), 0) : null;
    const { sample, unit } = group[0];
    return {
      sample,
      analyte: homologueOf(group[0])!,
      state: found.length ? "quantified" : "not-detected",
      value,
      limit: null,
      unit,
    };
  });
}

/** The homologue totals as bars. Without measured totals, the quantified congeners are summed, and the plot says so. */
export function plotHomologueProfile(source: MeasurementsLike, options: ProfileOptions = {}): Figure {
  const { results, shown } = samplesToPlot(source, options, MOST_SAMPLES);
  const chosen = results.filter(({ analyte }) => belongsTo(options.group, analyte));
  const totals = chosen.flatMap((result) => {
    const analyte = homologueOfTotal(result.analyte);
    return analyte ? { ...result, analyte } : [];
  });
  // The octachlorinated dioxin and furan have no isomers, so each is its own total.
  const isOwnTotal = ({ analyte }: AnyResult): boolean =>
    /^OCD[DF]$/.test(analyte) && !totals.some((total) => total.analyte === analyte);
  const bars = totals.length ? [...totals, ...chosen.filter(isOwnTotal)] : summedByHomologue(chosen);
  bars.sort((a, b) => homologueOrder(a.analyte) - homologueOrder(b.analyte));
  const caveat = totals.length ? undefined : "sums of the quantified congeners, not true totals";
  return profile(bars, { simulated: isSimulated(source), ...options, group: undefined }, "Homologue profile", [
    caveat,
    shown,
  ]);
}
