/** The water of one sample: what kind it is, how much was extracted, and how it was kept. */
import { type Analysis, faultIn, isBlank } from "../../quantification/analysis";
import { numberDetail, textDetail } from "../../quantification/details";
import type { Step } from "../../quantification/evaluation";
import { litresOf, portionOf } from "../../quantification/sequence/portion";
import { type Matrix, SCOPE_LIMITS } from "./tables";
import type { Work } from "./work";

export const UNIT = "µg/l";
export const VOLUME_COLUMNS = 'the column "volume (l)", or "full bottle (g)" and "empty bottle (g)", in injections';

/** The bottle of 7.1, in litres. */
export const BOTTLE = 1;

const MATRIX_WORDS: [Matrix, RegExp][] = [
  ["waste water", /waste|effluent|sewage|abwasser/i],
  ["drinking water", /^(?:drinking|tap|potable|trinkwasser)/i],
  ["ground water", /ground|^well|grundwasser/i],
  ["surface water", /surface|river|lake|^sea|oberfl/i],
];

export interface Water {
  matrix: Matrix | undefined;
  analysis: Analysis;
  /** What was extracted. */
  litres: number;
  volumeSteps: Step[];
  remarks: string[];
}

export function statesVolume({ details = {} }: Analysis): boolean {
  return ["volume", "full bottle", "empty bottle"].some((column) => (details[column] ?? "") !== "");
}

function matrixOf({ settings, judge }: Work, analysis: Analysis): Matrix | undefined {
  const typed = textDetail(analysis, "matrix");
  if (typed === undefined) return settings.matrix === "not stated" ? undefined : (settings.matrix as Matrix);
  const matrix = MATRIX_WORDS.find(([, words]) => words.test(typed))?.[0];
  if (!matrix && analysis.type === "sample") {
    const message = `The matrix "${typed}" counts as not stated. Use one of: ${Object.keys(SCOPE_LIMITS).join(", ")}.`;
    judge.flag({ sample: analysis.sample, subject: "matrix" }, "warning", message);
  }
  return matrix;
}

export function waterOf(work: Work, analysis: Analysis): Water {
  const volume = litresOf(analysis);
  // Factors that cannot be read leave the water as unknown as a volume would.
  portionOf(analysis);
  if (!volume && !isBlank(analysis)) {
    throw faultIn(analysis, "injections", "The volume of water is missing.", `Fill in ${VOLUME_COLUMNS}.`);
  }
  const remarks = volume ? [] : [`Calculated for ${BOTTLE} l of water.`];
  return {
    analysis,
    matrix: matrixOf(work, analysis),
    litres: volume?.value ?? BOTTLE,
    volumeSteps: volume?.steps ?? [],
    remarks,
  };
}

/** A filter residue too small to weigh is entered as `< 2`, which is enough to check a maximum. */
function suspendedMatter(analysis: Analysis): number | undefined {
  const bound = /^<\s*(\d+(?:[.,]\d{1,2})?)(?:\s*mg\/l)?$/i.exec(textDetail(analysis, "suspended matter") ?? "");
  return bound ? Number(bound[1].replace(",", ".")) : numberDetail(analysis, "suspended matter", "mg/l", { min: 0 });
}

export function checkSampleConditions({ judge }: Work, analysis: Analysis): void {
  const place = { sample: analysis.sample, subject: "sample" };
  const read = (column: () => number | undefined): number | undefined => judge.attempt(place, column, () => undefined);
  judge.check("suspended-matter", {
    ...place,
    observed: read(() => suspendedMatter(analysis)),
    advice: "Liquid-liquid extraction must not be used for this sample.",
  });
  const observed = read(() => numberDetail(analysis, "storage temperature", "°C"));
  judge.check("storage-temperature", { ...place, observed });
}
