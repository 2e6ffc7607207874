/** The further columns of `injections` that the engine reads for every method, and their usual headers. */
import type { Details } from "../batch";

const HEADERS: Record<string, string> = {
  exclude: "excluded, exclusion, exclusion reason, ausschluss",
  calibration: "calibration name, calibration id, kalibrierung",
  series: "serie, sample series",
  day: "tag",
  "gc column": "column, säule, gc säule, colonne",
  dilution: `dilution factor, df, dil, dil factor, sample dilution, verdünnung, verdünnungsfaktor, verduennung,
    facteur de dilution`,
  aliquot: "sample aliquot, aliquote, teilmenge",
  split: "extract split, split extract, extract aliquot, extract share, extract fraction, extract used, extraktanteil",
  "extract dilution": "extract dilution factor, dilution of extract, extraktverdünnung",
  "final volume": "extract volume, final extract volume, final vol, endvolumen",
  volume: "vol, sample volume, gas volume, air volume, water volume, volumen, probenvolumen",
  mass: "weight, sample mass, sample weight, masse, einwaage",
  temperature: "temp, gas temperature, meter temperature, temperatur, température",
  pressure: "press, gas pressure, meter pressure, druck, pression",
  moisture: "h2o, water vapour, water vapor, moisture content, feuchte, wasserdampf",
  oxygen: "o2, o2 dry, o2 content, oxygen content, sauerstoff, oxygène",
};

export const SPELLED_COLUMNS = Object.keys(HEADERS);

/** What every method reads. */
export const SEQUENCE_COLUMNS = SPELLED_COLUMNS.slice(0, SPELLED_COLUMNS.indexOf("volume")).concat("stock", "test");

/** How large the sample was. An injection that states any of them takes none from another. */
export const SIZE_COLUMNS = ["volume", "full bottle", "empty bottle", "density", "mass"];
/** What was done to the sample before the standards were added. */
export const FACTOR_COLUMNS = ["dilution", "aliquot"];
/** What the fractions and repeats of a sample never have in common. */
export const INJECTION_COLUMNS = [
  ...["exclude", "calibration", "day", "gc column", "split", "extract dilution", "final volume", "file"],
  ...["mass resolution", "resolution", "hump position", "hump shape", "vendor dilution factor"],
];

export function columnKey(header: string): string {
  return header
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

const NAMES = new Map(
  Object.entries(HEADERS).flatMap(([name, others]) =>
    [name, ...others.split(",")].map((one) => [columnKey(one), name]),
  ),
);

/**
 * The details of a row under the usual names: `O2` becomes `oxygen`.
 * Of two columns that mean the same and disagree, the second keeps its header, and so counts as not understood.
 */
export function usualDetails(details: Details): Details {
  const usual: Details = {};
  for (const [header, value] of Object.entries(details)) {
    const name = NAMES.get(columnKey(header)) ?? header;
    const rival = name === header ? undefined : (details[name] ?? usual[name]);
    usual[rival === undefined || JSON.stringify(rival) === JSON.stringify(value) ? name : header] = value;
  }
  return usual;
}
