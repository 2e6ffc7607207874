import { compoundName, suggestCompound } from "../../chemistry/find-compound";
import { between, indexOfExtreme } from "../../chromatography/signal";
import type { IonIntegration, RunIntegration } from "../../chromatography/target";
import { InputError } from "../../input-error";
import { axis, type Figure, figure, type FigureOptions, type PlotlyAttributes } from "../figures/figure";
import { COLOUR } from "../figures/style";
import { escapeLabel } from "../text/escape";
import { describePeak, LEGEND_BELOW, noiseLayer, peakLayers, signalLayer, withSharedLegend } from "./layers";

export interface PlotIntegrationOptions extends FigureOptions {
  /** Default: the first target. */
  compound?: string;
}

const PANEL_HEIGHT = 135;
/** The share of a panel's height that its caption takes. */
const CAPTION_SHARE = 0.2;

/**
 * A compound's ion traces over those of its standard, on one time axis, each with its baseline, integrated area and
 * noise window. For `SCCP` these are the four humps.
 */
export function plotIntegration(integration: RunIntegration, options: PlotIntegrationOptions = {}): Figure {
  if (!Array.isArray(integration?.ions)) {
    const remedy = "Pass what integrateRun(run, targets) returns.";
    throw new InputError({ problem: "The first argument is not an integration.", remedy });
  }
  const compound = compoundName(options.compound ?? integration.ions[0].compound);
  const own = integration.ions.filter((ion) => ion.compound === compound);
  if (own.length === 0) {
    const names = [...new Set(integration.ions.map((ion) => ion.compound))];
    const remedy = `Choose one of its targets, such as "${suggestCompound(compound, names) ?? names[0]}".`;
    throw new InputError({ problem: `"${compound}" was not integrated in ${integration.injection}.`, remedy });
  }
  const isNear = (ion: IonIntegration): boolean => Math.abs(ion.from - own[0].from) < 180;
  const panels = [...own, ...integration.ions.filter((ion) => ion.compound === own[0].reference && isNear(ion))];

  const edges = panels.flatMap(({ from, to, noise, peaks }) => [
    ...[from, to, ...peaks.flatMap((peak) => [peak.start, peak.end])],
    ...(noise ? [noise.from, noise.to] : []),
  ]);
  const margin = 0.12 * (Math.max(...edges) - Math.min(...edges));
  const [start, end] = [Math.min(...edges) - margin, Math.max(...edges) + margin];

  const axisName = (index: number): string => (index === 0 ? "" : String(index + 1));
  const layers = panels.flatMap((ion, index) => {
    const signal = { ...signalLayer([between(ion.trace, start, end)], "Signal", COLOUR.blue), showlegend: false };
    const parts = [
      signal,
      ...peakLayers(ion.trace, ion.peaks),
      ...(ion.noise ? [noiseLayer(ion.trace, ion.noise)] : []),
    ];
    return parts.map((layer) => ({ ...layer, yaxis: `y${axisName(index)}` }));
  });
  const layout: PlotlyAttributes = {
    xaxis: axis("Retention time (min)", { range: [start / 60, end / 60], anchor: `y${axisName(panels.length - 1)}` }),
    legend: LEGEND_BELOW,
  };
  const topOf = (index: number): number => 1 - (index + CAPTION_SHARE) / panels.length;
  panels.forEach((ion, index) => {
    const domain = [1 - (index + 1) / panels.length, topOf(index)];
    layout[`yaxis${axisName(index)}`] = axis("Intensity", { domain, nticks: 4, ...rangeOf(ion, start, end) });
  });
  layout.annotations = panels.map((ion, index) => ({
    text: captionOf(ion),
    ...{ xref: "paper", x: 0, xanchor: "left", yref: "paper", y: topOf(index), yanchor: "bottom" },
    ...{ showarrow: false, font: { size: 12 } },
  }));
  return figure(withSharedLegend(layers), {
    title: options.title ?? `${compound} in ${integration.injection}`,
    simulated: options.simulated ?? integration.simulated,
    height: 170 + PANEL_HEIGHT * panels.length,
    layout,
  });
}

/** Where another peak in view would dwarf the target, the axis follows the target and cuts the other off. */
function rangeOf({ trace, from, to, peaks, noise }: IonIntegration, start: number, end: number): PlotlyAttributes {
  const inView = between(trace, start, end).intensity;
  const own = between(trace, peaks[0]?.start ?? from, peaks.at(-1)?.end ?? to).intensity;
  const lowest = inView[indexOfExtreme(inView, 0, inView.length - 1, -1)];
  const span = Math.max(1.5 * (own[indexOfExtreme(own)] - lowest), 4 * (noise?.peakToPeak ?? 0));
  const isDwarfed = span > 0 && inView[indexOfExtreme(inView)] - lowest > span;
  return isDwarfed ? { range: [lowest - 0.08 * span, lowest + span] } : {};
}

function captionOf({ compound, mz, kind, peaks, doubt, saturated }: IonIntegration): string {
  const area = peaks.reduce((sum, peak) => sum + peak.area, 0);
  const finding =
    peaks.length === 0
      ? "not found"
      : kind === "total"
        ? `${peaks.length} isomer${peaks.length > 1 ? "s" : ""}, ${describePeak({ ...peaks[0], area, sn: undefined })}`
        : describePeak(peaks[0]);
  const marks = `${saturated ? ", saturated" : ""}${doubt ? ", in doubt" : ""}`;
  return `<b>${escapeLabel(compound)}</b>, m/z ${Number(mz.toFixed(4))}: ${finding}${marks}`;
}
