import type { InjectionType } from "../../quantification/batch";
import { keyOf, synonyms } from "../tables/header";

/** Each type of injection, and what analysts and instrument software call it. */
const SPELLINGS: Record<InjectionType, string[]> = {
  calibration: synonyms(
    `calibration, cal, standard, std, calibration standard, cal std, calibrant, calibrator, std bracket, std update,
     std clear, start bracket, end bracket, kalibrierung, kal, étalon`,
  ),
  check: synonyms(
    `check, qc, cc, ccv, quality control, control, check standard, chk std, calibration check, continuing calibration,
     response check, tune check, kontrolle`,
  ),
  sample: synonyms("sample, unknown, analyte, unk, matrix, specimen, probe, échantillon"),
  spiked: synonyms("spiked, spike, matrix spike, matrix spike dup, recovery, fortified"),
  blank: synonyms(
    `blank, method blank, procedural blank, laboratory blank, lab blank, matrix blank, reagent blank, extraction blank,
     blindwert, blindprobe, blanc`,
  ),
  "field blank": synonyms("field blank, feldblindwert"),
  "solvent blank": synonyms("solvent blank, solvent, double blank, instrument blank"),
};

const TYPES = new Map(
  Object.entries(SPELLINGS).flatMap(([type, keys]) => keys.map((key) => [key, type as InjectionType])),
);

/** The type that a word stands for: `Cal`, `Unknown Sample`, `1:Standard`. */
export function injectionType(text: string): InjectionType | undefined {
  const key = keyOf(text.replace(/^\d+:|\(.*\)$/g, ""));
  return TYPES.get(key) ?? TYPES.get(key.replace(/sample$/, ""));
}
