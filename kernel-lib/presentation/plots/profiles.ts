import { compoundsIn, homologueOfTotal } from "../../chemistry/find-compound";
import { tefSet } from "../../chemistry/tef";
import { InputError } from "../../input-error";
import type { MeasurementsLike } from "../../quantification/measurement";
import { type Verdict, worseOf } from "../../quantification/verdict";
import { requireChoice } from "../../statistics/arguments";
import { distinct, groupBy } from "../../collections";
import type { AnyResult } from "../evaluation/results-table";
import { chooseCompound, isSimulated, type SampleChoice } from "../evaluation/selection";
import type { Figure } from "../figures/figure";
import { profileFigure, type ProfileLook } from "./profile-figure";
import { samplesToPlot, toCommonUnit } from "./samples";

export interface ProfileOptions extends ProfileLook, SampleChoice {
  /** Only these compounds. */
  group?: "pcdd-f" | "dl-pcb" | "pcb" | "pah";
  /** Only these analytes, in this order. */
  analytes?: readonly string[];
}

const MOST_SAMPLES = 7;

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
  const isOneSample = results.every((result) => result.sample === results[0].sample);
  const look = { ...options, title: options.title ?? (isOneSample ? `${title} of ${results[0].sample}` : title) };
  return profileFigure(results, analytes, look, remarks);
}

/** The single compounds of up to seven samples. A non-detect is drawn open, at its limit. */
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
      status: group.reduce<Verdict>((worst, { status = "pass" }) => worseOf(worst, status), "pass"),
    };
  });
}

/** The homologue totals. Without measured totals, the quantified congeners are summed, and the plot says so. */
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
