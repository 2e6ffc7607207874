/** From the amount in a sample, or the concentration in its vial, to the unit of the results. */
import { convert, normaliseUnit, unitKind } from "../../chemistry/units";
import { distinct, kept } from "../../collections";
import { InputError } from "../../input-error";
import { type Analysis, analysesOf, faultIn, type IndexedBatch, isBlank } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Equation } from "../../quantification/evaluation";
import type { Calculated } from "../../quantification/finding";
import { isPerLitre } from "../../quantification/measure/amounts";
import { inExtract } from "../../quantification/measure/quantify";
import type { MethodContext } from "../../quantification/method";
import { optionError } from "../../quantification/overrides";
import { finalVolumeOf, litresOf, portionOf } from "../../quantification/sequence/portion";
import { median } from "../../statistics/descriptive";
import type { Per, Work } from "./work";

export const PER_CHOICES: readonly Per[] = ["sample", "g", "l", "m3"];
export const SIZE_COLUMNS = ["mass", "volume", "full bottle", "empty bottle", "density"];

export const EQUATIONS: Record<string, Equation> = {
  concentration: {
    title: "Concentration",
    source: "Amount over the size of the sample",
    symbol: "c",
    expression: "m / V",
    terms: { m: "amount in the sample", V: "mass or volume of the sample" },
  },
  unit: {
    title: "In the unit of the results",
    source: 'The setting "unit"',
    symbol: "c",
    expression: "f * x",
    terms: { f: "factor between the units", x: "the figure so far" },
  },
};

export interface InUnit extends Calculated {
  unit: string;
}

export function sizeOf(analysis: Analysis, per: Per): Calculated | undefined {
  if (per === "l") return litresOf(analysis);
  const value =
    per === "sample"
      ? undefined
      : numberDetail(analysis, per === "g" ? "mass" : "volume", per.replace("3", "³"), { min: 0, exclusive: true });
  return value === undefined ? undefined : { value, steps: [] };
}

/** What the results refer to: as the settings say, or else as the columns of the samples do. */
export function perOf({ settings, batch }: MethodContext): Per {
  const unit = String(settings.unit ?? "auto");
  const kind = unitKind(unit);
  if (unit !== "auto" && !["mass", "mass/mass", "mass/volume"].includes(kind)) {
    throw optionError(
      "settings",
      `"unit" is "${unit}".`,
      "Give a mass, or a mass per litre, gram or cubic metre, such as µg/l.",
    );
  }
  const ofUnit = kind === "mass" ? "sample" : kind === "mass/mass" ? "g" : /m³/.test(normaliseUnit(unit)) ? "m3" : "l";
  if (unit !== "auto" && settings.per !== "auto" && settings.per !== ofUnit) {
    throw optionError("settings", `Results in ${unit} are not per ${settings.per}.`, 'Leave out "per".');
  }
  if (unit !== "auto") return ofUnit;
  if (settings.per !== "auto") return settings.per as Per;
  const stated = distinct(
    analysesOf(batch, ["sample", "spiked"]).flatMap(({ details = {} }): Per[] => [
      ...(details.mass === undefined ? [] : (["g"] as const)),
      ...((details.volume ?? details["full bottle"]) === undefined
        ? []
        : [/m[3³]/.test(Object(details.volume).unit) ? ("m3" as const) : ("l" as const)]),
    ]),
  );
  if (stated.length <= 1) return stated[0] ?? "sample";
  throw optionError(
    "settings",
    `The samples could be reported per ${stated.join(" or per ")}.`,
    'Choose with the setting "per" or "unit".',
  );
}

/** The median of a figure over the injections that have it. */
function usualOf(analyses: Analysis[], figureOf: (analysis: Analysis) => number | undefined): number | undefined {
  const figures = analyses.flatMap((analysis) => {
    try {
      return figureOf(analysis) ?? [];
    } catch (error) {
      // The sample's own results say what is wrong.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return figures.length > 0 ? median(figures) : undefined;
}

export function usualSizeOf({ batch }: MethodContext, per: Per): number | undefined {
  return usualOf(analysesOf(batch, ["sample", "spiked"]), (analysis) => sizeOf(analysis, per)?.value);
}

/** A sample's size over the usual one; 1 if either is not known. */
export function shareOfUsualSize({ per, usualSize }: Work, analysis: Analysis): number {
  return (sizeOf(analysis, per)?.value ?? NaN) / (usualSize ?? NaN) || 1;
}

/** In ml, what the whole extract would fill at the strength of its vial. */
const wholeExtract = (analysis: Analysis): number | undefined =>
  finalVolumeOf(analysis) && (100 * finalVolumeOf(analysis)!) / portionOf(analysis).split;

const usualExtracts = new WeakMap<IndexedBatch, number>();

/** How concentrated a vial is against the usual, undiluted one: that of the samples, or of the blanks if that is stronger. */
export function extractStrength({ batch }: Work, analysis: Analysis): number {
  const usual = kept(usualExtracts, batch, () =>
    Math.min(
      ...(["sample", "blank"] as const).map((type) => usualOf(analysesOf(batch, [type]), wholeExtract) ?? Infinity),
    ),
  );
  return (usual < Infinity ? usual / (wholeExtract(analysis) ?? usual) : 1) / portionOf(analysis).extractDilution;
}

function divide({ per, usualSize, isGeneral }: Work, analysis: Analysis, amount: Calculated, massUnit: string): InUnit {
  const [column, sizeUnit] = [per === "g" ? "mass" : "volume", per.replace("3", "³")];
  const nominal = isGeneral && isBlank(analysis) && usualSize ? { value: usualSize, steps: [] } : undefined;
  const size = sizeOf(analysis, per) ?? nominal;
  if (!size) {
    const remedy = `Enter it under "${column} (${per})"; for a blank, that of a usual sample.`;
    throw faultIn(analysis, "injections", `Results per ${sizeUnit} need its ${column}.`, remedy);
  }
  const [value, unit] = [amount.value / size.value, `${massUnit || "amount"}/${sizeUnit}`];
  const inputs = { m: { value: amount.value, unit: massUnit }, V: { value: size.value, unit: sizeUnit } };
  return { value, unit, steps: [...amount.steps, ...size.steps, { equation: "concentration", inputs, value, unit }] };
}

/** Whether a sample's spike is written just as in the calibration, although only the sample was concentrated. */
function isLikeLevels({ sequence, roles }: Work, { amounts }: Analysis): boolean {
  const level = sequence.calibrations.at(-1)?.standards[0];
  return (
    !!level &&
    finalVolumeOf(level) === undefined &&
    [...amounts].some(
      ([name, { amount, unit }]) =>
        roles.has(name) && level.amounts.get(name)?.amount === amount && level.amounts.get(name)?.unit === unit,
    )
  );
}

/** @param isInVial a concentration is that of the injected solution, rather than one that was made up in the sample */
function perSize(work: Work, analysis: Analysis, found: InUnit, isInVial: boolean): InUnit {
  const kind = unitKind(found.unit);
  if (/^pp[mbt]$/i.test(found.unit) && work.per !== "sample") {
    const message = `"${found.unit}" may be by mass or by volume, in the vial or in the sample. Write ng/ml, µg/l or ng/g in ${analysis.files.amounts}.`;
    work.judge.flag({ sample: null, subject: "unit" }, work.isGeneral ? "fail" : "warning", message);
  }
  if (!kind.startsWith("mass/")) return work.per === "sample" ? found : divide(work, analysis, found, found.unit);
  const isOfSample =
    kind === "mass/mass" || (!isInVial && isPerLitre(found.unit) && work.per !== "g" && work.per !== "m3");
  if (isOfSample && kind !== "mass/mass" && finalVolumeOf(analysis) !== undefined) {
    const message = `The standards' ${found.unit} were taken to be in the sample, so its volume and the final volume were not used. If they are in the extract, write them per ml; if not, give them as masses.`;
    if (isLikeLevels(work, analysis)) work.judge.flag({ sample: null, subject: "unit" }, "warning", message);
  }
  const isDirect = finalVolumeOf(analysis) === undefined && work.usualSize === undefined;
  if (isOfSample || isDirect || (work.per === "sample" && unitKind(String(work.settings.unit)) !== "mass"))
    return found;
  const massUnit = found.unit.split("/")[0];
  const mass = inExtract(analysis, found, found.unit, massUnit);
  return work.per === "sample" ? { ...mass, unit: massUnit } : divide(work, analysis, mass, massUnit);
}

/** A check stays in the unit of its solution. */
export function inResultUnit(work: Work, analysis: Analysis, found: InUnit, isInVial: boolean): InUnit {
  if (analysis.type === "check") return found;
  const sized = perSize(work, analysis, found, isInVial);
  const unit = normaliseUnit(String(work.settings.unit ?? "auto"));
  if (unit === "auto" || unit === sized.unit) return sized;
  try {
    const [f, x] = [convert(1, sized.unit, unit), { value: sized.value, unit: sized.unit }];
    const value = convert(sized.value, sized.unit, unit);
    return { value, unit, steps: [...sized.steps, { equation: "unit", inputs: { f, x }, value, unit }] };
  } catch {
    const problem = `Its results come out in ${sized.unit ? `"${sized.unit}"` : "no unit"}, which cannot be converted to ${unit}.`;
    throw faultIn(
      analysis,
      "amounts",
      problem,
      "Give the amounts their unit, and the samples their size and final volume.",
    );
  }
}
