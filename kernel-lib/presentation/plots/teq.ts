import { SCHEMES, type Scheme, type TefSet } from "../../chemistry/tef";
import { InputError } from "../../input-error";
import type { MeasurementsLike } from "../../quantification/measurement";
import { teq, teqShares, type TeqShare, type TeqSum } from "../../quantification/teq";
import type { TeqOptions } from "../../quantification/teq-terms";
import { requireChoice } from "../../statistics/arguments";
import { distinct, groupBy } from "../../collections";
import { isEvaluation, isSimulated, type SampleChoice } from "../evaluation/selection";
import { GROUP_NAMES, schemeName } from "../evaluation/teq-table";
import { heightForRows } from "../figures/bars";
import { axis, categoryAxis, figure, type Figure, type FigureOptions, type PlotlyAttributes } from "../figures/figure";
import { linesAcrossRows, referenceLine, roomFor } from "../figures/reference-lines";
import { COLOUR, seriesStyle } from "../figures/style";
import { escapeLabel } from "../text/escape";
import { count, formatNumber } from "../text/numbers";
import { markOf, marksLegend, titleWithUnit, withUnit } from "../text/words";
import { samplesToPlot, toCommonUnit } from "./samples";

type Bound = "lower" | "medium" | "upper";

export interface TeqSharesOptions extends FigureOptions, SampleChoice, Pick<TeqOptions, "scheme" | "empc"> {
  /** Default: `upper`, or `lower` if a non-detect has no limit. */
  bound?: Bound;
}

export interface TeqSchemesOptions extends FigureOptions, SampleChoice, Pick<TeqOptions, "empc"> {
  /** Default: the four published ones. */
  schemes?: readonly (Scheme | TefSet)[];
  /** A legal limit, say: `[{ value: 0.1, label: "emission limit" }]`. */
  lines?: readonly { value: number; label?: string }[];
}

const MOST_NAMED_CONGENERS = 6;
const BAR = { type: "bar", orientation: "h" };
const OPEN_BAR = {
  color: "white",
  line: { color: COLOUR.grey, width: 1 },
  pattern: { shape: "/", fgcolor: COLOUR.grey, size: 6 },
};

/** An evaluation is plotted as it was calculated. */
function optionsUsed(source: MeasurementsLike): TeqOptions {
  const sums = isEvaluation(source) ? source.teq : [];
  return { scheme: SCHEMES.find((scheme) => scheme === sums[0]?.scheme), empc: sums.find((sum) => sum.empc)?.empc };
}

function requireCongeners(rows: readonly unknown[]): void {
  if (rows.length > 0) return;
  const problem = "These results hold no congener that has a toxic equivalency factor.";
  throw new InputError({ problem, remedy: "Pass results of PCDD/F or dioxin-like PCB." });
}

/** What a reader of the plot must know about its sums. */
function caveats(sums: readonly TeqSum[]): string | undefined {
  const totals = sums.filter((sum) => sum.group === "total");
  const missing = distinct(sums.flatMap((sum) => (sum.group === "total" ? [] : sum.missing)));
  const groups = distinct(sums.map((sum) => sum.group).filter((group) => group !== "total"));
  const notes = [
    marksLegend(totals.map(({ status }) => status)),
    totals.every((sum) => sum.onlyNonDetects) && "non-detects alone",
    groups.length === 1 && `${GROUP_NAMES[groups[0]]} only`,
    missing.length > 0 && `${count(missing.length, "congener")} missing`,
  ];
  return notes.filter(Boolean).join(", ") || undefined;
}

function congenerBars(shares: TeqShare[], bound: Bound, nameOf: (share: TeqShare) => string): PlotlyAttributes[] {
  return [...groupBy(shares, (share) => share.lower > 0)].map(([isFound, own]) => ({
    ...BAR,
    name: isFound ? "Found" : "Not quantified",
    y: own.map((share) => escapeLabel(nameOf(share))),
    x: own.map((share) => share.percent[bound]),
    marker: isFound ? { color: COLOUR.blue } : OPEN_BAR,
  }));
}

function sampleBars(shares: TeqShare[], bound: Bound, samples: string[], names: string[]): PlotlyAttributes[] {
  const total = (own: TeqShare[]): number => own.reduce((sum, share) => sum + (share.percent[bound] ?? 0), 0);
  const found = [
    ...groupBy(
      shares.filter((share) => share.lower > 0),
      (share) => share.congener,
    ),
  ];
  found.sort(([, a], [, b]) => total(b) - total(a));
  const parts = [
    ...found
      .slice(0, MOST_NAMED_CONGENERS)
      .map(([name, own], at) => ({ name, own, marker: { color: seriesStyle(at).colour } })),
    {
      name: "Others found",
      own: found.slice(MOST_NAMED_CONGENERS).flatMap(([, own]) => own),
      marker: { color: "#bbbbbb" },
    },
    { name: "Not quantified", own: shares.filter((share) => share.lower === 0), marker: OPEN_BAR },
  ];
  return parts
    .filter(({ own }) => total(own) > 0)
    .map(({ name, own, marker }) => ({
      ...BAR,
      name: escapeLabel(name),
      y: names,
      x: samples.map((sample) => total(own.filter((share) => share.sample === sample))),
      marker: { line: { color: "white", width: 1 }, ...marker },
    }));
}

/** Which congeners make up the TEQ: ranked for one sample, stacked for several. Non-detects are hatched. */
export function plotTeqShares(source: MeasurementsLike, options: TeqSharesOptions = {}): Figure {
  const { results, shown } = samplesToPlot(source, options, 30);
  const used = optionsUsed(source);
  const settings = { scheme: options.scheme ?? used.scheme, empc: options.empc ?? used.empc };
  const [shares, sums] = [teqShares(results, settings), teq(results, settings)];
  requireCongeners(shares);
  const hasAllLimits = shares.every((share) => share.upper !== null);
  const bound = requireChoice(
    options.bound ?? (hasAllLimits ? "upper" : "lower"),
    ["lower", "medium", "upper"],
    "bound",
  );
  if (bound !== "lower" && !hasAllLimits) {
    throw new InputError({
      problem: `A non-detect has no limit, so there is no ${bound} bound.`,
      remedy: 'Use { bound: "lower" }.',
    });
  }
  shares.sort((a, b) => (b.percent[bound] ?? 0) - (a.percent[bound] ?? 0));
  const samples = distinct(sums.map((sum) => sum.sample));
  const isOne = samples.length === 1;
  const total = sums.find((sum) => sum.group === "total")!;
  const basis = `${schemeName(total.scheme)}, ${bound} bound${isOne ? `: ${markOf(total.status)}${withUnit(formatNumber(total[bound]!, 3), total.unit)}` : ""}`;
  const marked = sums.filter((sum) => sum.group === "total").map((sum) => markOf(sum.status) + sum.sample);
  const nameOf = ({ congener }: TeqShare): string =>
    markOf(results.find(({ analyte }) => analyte === congener)?.status) + congener;
  const names = (isOne ? shares.map(nameOf) : marked).map(escapeLabel);
  return figure(isOne ? congenerBars(shares, bound, nameOf) : sampleBars(shares, bound, samples, names), {
    title: options.title ?? (isOne ? `Shares of the TEQ of ${samples[0]}` : "Shares of the TEQ"),
    subtitle: [basis, caveats(sums), shown].filter(Boolean).join(" · "),
    simulated: options.simulated ?? isSimulated(source),
    height: Math.max(heightForRows(names.length, isOne ? 20 : 28), 320),
    layout: {
      xaxis: axis("Share of the TEQ (%)", { hoverformat: ".1f" }),
      yaxis: categoryAxis("", names, { range: [names.length - 0.5, -0.5] }),
      barmode: "stack",
      legend: { traceorder: "normal" },
    },
  });
}

/** The TEQ under each scheme: PCDD/F and dioxin-like PCB at the lower bound, and hatched up to the upper bound. */
export function plotTeqSchemes(source: MeasurementsLike, options: TeqSchemesOptions = {}): Figure {
  const { results, shown } = samplesToPlot(source, options, 6);
  const { schemes = SCHEMES, empc = optionsUsed(source).empc, lines = [] } = options;
  const sums = schemes.flatMap((scheme) => teq(results, { scheme, empc }));
  requireCongeners(sums);
  const inUnit = toCommonUnit(sums);
  const bySample = groupBy(sums, (sum) => sum.sample);
  const totals = sums.filter((sum) => sum.group === "total");
  const rowName = ({ sample, scheme }: TeqSum): string => {
    const mark = markOf(totals.find((sum) => sum.sample === sample && sum.scheme === scheme)?.status);
    return escapeLabel(`${mark}${bySample.size > 1 ? `${sample} · ` : ""}${schemeName(scheme)}`);
  };
  const bars = (
    name: string,
    own: TeqSum[],
    length: (sum: TeqSum) => number,
    marker: PlotlyAttributes,
  ): PlotlyAttributes[] =>
    own.length
      ? [{ ...BAR, name, y: own.map(rowName), x: own.map((sum) => inUnit(length(sum), sum.unit)), marker }]
      : [];
  const traces = [
    ...(["pcdd-f", "dl-pcb"] as const).flatMap((group, index) =>
      bars(
        GROUP_NAMES[group],
        sums.filter((sum) => sum.group === group),
        (sum) => sum.lower,
        { color: seriesStyle(index).colour },
      ),
    ),
    ...bars(
      "Up to the upper bound",
      totals.filter(({ lower, upper }) => upper !== null && upper > lower),
      (sum) => sum.upper! - sum.lower,
      OPEN_BAR,
    ),
  ];
  const names = [...bySample.values()].flatMap((own) => distinct(own.map(rowName)));
  const hasPcb = sums.some((sum) => sum.group === "dl-pcb");
  const notes = [
    hasPcb && schemes.includes("i-tef") && "I-TEF has no factors for PCB",
    totals.some(({ upper }) => upper === null) && "no upper bound where a non-detect has no limit",
    caveats(sums),
    shown,
  ];
  const rowsOfSample = names.length / bySample.size;
  const dividers = [...bySample.keys()].slice(1).map((_, index) => (index + 1) * rowsOfSample - 0.5);
  return figure(traces, {
    title: options.title ?? (bySample.size === 1 ? `TEQ of ${sums[0].sample} by scheme` : "TEQ by scheme"),
    subtitle: notes.filter(Boolean).join(" · "),
    simulated: options.simulated ?? isSimulated(source),
    height: heightForRows(names.length, names.length > 4 ? 24 : 36),
    layout: {
      xaxis: axis(
        titleWithUnit("TEQ", sums[0].unit),
        roomFor(
          lines.map((line) => line.value),
          [0],
        ),
      ),
      yaxis: categoryAxis("", names, { range: [names.length - 0.5, -0.5] }),
      barmode: "stack",
      showlegend: true,
      legend: { traceorder: "normal" },
      shapes: [
        ...dividers
          .filter((y) => Number.isInteger(y + 0.5))
          .map((y) => referenceLine({ y }, { colour: "#bbbbbb", dash: "solid" })),
        ...linesAcrossRows(lines),
      ],
    },
  });
}
