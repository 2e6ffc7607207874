/** Waters TargetLynx and QuanLynx: the XML export of a whole dataset. */
import type * as Saxes from "saxes";
import { InputError } from "../../input-error";
import { quote, type Reading, type Where } from "../reading";
import type { ExportBuilder } from "./export-builder";
import type { ExportedIon } from "./exported";
import { readPeakFlags } from "./targetlynx-flags";
import { massesOf, type VendorLayout } from "./vendor-layout";

type Attributes = Record<string, string | undefined>;

interface XmlCompound {
  attributes: Attributes;
  /** The quantifier, then the confirmation ions. */
  peaks: Attributes[];
  method: Attributes;
}

/** Factors of the sample list that enter the vendor's concentrations, by their names in `details`. */
const SAMPLE_FACTORS = {
  dilutionfac: "vendor dilution factor",
  userdilutionfac: "vendor user factor",
  initamount: "vendor initial amount",
  extractvolume: "vendor extract volume",
};

export const targetLynxXml: VendorLayout = {
  format: "targetlynx-xml",
  recognises: ({ xml }) => xml !== undefined && xml.slice(0, 100_000).includes("<QUANDATASET"),

  read({ name: file, xml = "" }, builder, reading) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, to keep the import quick
    const { SaxesParser } = require("saxes") as typeof Saxes;
    const parser = new SaxesParser();
    let sample: { attributes: Attributes; compounds: XmlCompound[] } | undefined;

    parser.on("doctype", () => {
      const problem = "The XML declares a document type, which TargetLynx never writes. Its entities are not expanded.";
      throw new InputError({ file, problem, remedy: "Export the dataset again." });
    });
    parser.on("error", ({ message }) => {
      const problem = `The XML is damaged or cut off: ${quote(message.replace(/^\d+:\d+: /, ""))}.`;
      const place = `line ${parser.line}, character ${parser.column}`;
      throw new InputError({ file, place, problem, remedy: "Export the dataset again." });
    });
    parser.on("opentag", ({ name, attributes }) => {
      const compound = sample?.compounds.at(-1);
      if (name === "SAMPLE") sample = { attributes, compounds: [] };
      else if (name === "COMPOUND") sample?.compounds.push({ attributes, peaks: [], method: {} });
      else if (name === "PEAK" || name.startsWith("CONFIRMATIONIONPEAK")) compound?.peaks.push(attributes);
      else if (name === "METHOD" && compound) compound.method = attributes;
    });
    parser.on("closetag", ({ name }) => {
      if (name !== "SAMPLE" || !sample) return;
      addSample(sample.attributes, sample.compounds, file, builder, reading);
      sample = undefined;
    });
    parser.write(xml.trimStart()).close();
  },
};

function addSample(
  sample: Attributes,
  compounds: XmlCompound[],
  file: string,
  builder: ExportBuilder,
  reading: Reading,
): void {
  const place = { file, place: `injection ${quote(sample.name ?? "")}` };
  const factors = Object.entries(SAMPLE_FACTORS)
    .map(([attribute, name]) => [name, numberOf(sample, attribute, place)] as const)
    .filter(([, factor]) => factor && factor !== 1);
  const injection = builder.newInjection({
    name: sample.name ?? "",
    place,
    type: sample.type,
    date: `${sample.createdate ?? ""} ${sample.createtime ?? ""}`.trim(),
    details: {
      "sample name": sample.text || sample.desc,
      "sample id": sample.sampleid,
      ...Object.fromEntries(factors),
    },
  });

  const namesById = new Map(compounds.map(({ attributes }) => [Number(attributes.id), attributes.name]));
  for (const { attributes, peaks, method } of compounds) {
    const name = attributes.name || `compound ${attributes.id}`;
    const here = { file, place: `${place.place}, compound ${quote(name)}` };
    const [quantifier = {}, ...confirmations] = peaks;
    const first = ionOf({ chromtrace: method.quantrace, ...quantifier }, "quantifier", here, reading);
    const qualifiers = confirmations.map((peak) => ionOf(peak, "qualifier", here, reading));
    const expected = numberOf(attributes, "stdconc", here);
    if (first.area !== null) {
      first.vendorConcentration = numberOf(quantifier, "analconc", here);
      if (expected) first.vendorRecovery = numberOf(quantifier, "percrecovery", here);
      const response = numberOf(quantifier, "absresponse", here);
      if (response && Math.abs(response / first.area - 1) > 1e-3) {
        reading.guessed(here, "The vendor's response is not the quantifier's area, so its concentration may differ.");
      }
    }
    const reference = namesById.get(Number(method.rref));
    builder.compound(injection, { name, place: here, ions: [first, ...qualifiers], expected, reference });
  }
}

function ionOf(peak: Attributes, ion: ExportedIon["ion"], place: Where, reading: Reading): ExportedIon {
  const { deleted, ...marks } = readPeakFlags(peak.pkflags ?? "", place, reading);
  const area = deleted ? undefined : numberOf(peak, "area", place);
  const identity = { ion, ...massesOf(peak.chromtrace ?? ""), ...marks };
  if (!area) return { area: null, ...identity };
  const [height, rt, sn] = ["height", "foundrt", "signoise"].map((name) => numberOf(peak, name, place) || undefined);
  return { area, ...identity, height, rt, sn };
}

/** TargetLynx writes a number that is not set as an empty text, `NaN` or `N/A`. */
function numberOf(attributes: Attributes, name: string, place: Where): number | undefined {
  const text = attributes[name]?.trim() ?? "";
  if (/^(|-?nan.*|n\/a|-?inf.*|-?1\.#.*)$/i.test(text)) return undefined;
  const value = Number(text.replace(",", "."));
  if (Number.isFinite(value)) return value;
  const problem = `The ${name} ${quote(text)} is not a number.`;
  throw new InputError({ ...place, problem, remedy: "Export the dataset again." });
}
