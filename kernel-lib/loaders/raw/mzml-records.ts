/** Walks through an mzML document and collects its spectra and chromatograms, without interpreting them. */
import { StringDecoder } from "node:string_decoder";
import { SaxesParser } from "saxes";
import { InputError } from "../../input-error";
import { decodeArray, type Terms } from "./mzml-arrays";
import { secondsPer } from "./raw-content";

export interface MzmlRecord {
  kind: "spectrum" | "chromatogram";
  id: string;
  terms: Terms;
  precursor: Terms;
  product: Terms;
  /** How many ranges of mass it scanned. `terms` has those of the first. */
  windows: number;
  mz?: Float64Array;
  intensity?: Float64Array;
  /** Seconds. */
  time?: Float64Array;
}

const ARRAYS = [
  ["mz", "MS:1000514"],
  ["intensity", "MS:1000515"],
  ["time", "MS:1000595"],
] as const;
const TIME_UNITS: Record<string, number> = {
  "UO:0000010": 1,
  "MS:1000039": 1,
  "UO:0000031": 60,
  "MS:1000038": 60,
  "UO:0000028": 0.001,
  "UO:0000032": 3600,
};
const CHUNK_BYTES = 1 << 20;
/** The most values that one file may unpack to (2 GB). */
const MOST_VALUES = 2.5e8;

/** The seconds in the unit of a term. A time without a unit is refused: a guess could be wrong sixtyfold. */
export function secondsOf(term: Record<string, string | undefined>, file: string, place: string): number {
  const seconds = TIME_UNITS[term.unitAccession ?? ""] ?? secondsPer(term.unitName);
  if (typeof seconds === "number") return seconds;
  throw new InputError({ file, place, problem: "Its time has no unit.", remedy: "Convert the run to mzML again." });
}

export function readMzmlRecords(bytes: Buffer, file: string): { records: MzmlRecord[]; startTime?: string } {
  const records: MzmlRecord[] = [];
  const groups = new Map<string, Terms>();
  /** Where the terms of each open element go; an element without terms of its own passes them to its parent. */
  const open: (Terms | undefined)[] = [];
  let record: MzmlRecord | undefined;
  let startTime: string | undefined;
  let [defaultLength, arrayLength, valuesRead] = [0, 0, 0];
  let base64 = "";
  let inBinary = false;

  const parser = new SaxesParser();
  parser.on("error", (error) => {
    throw new InputError({
      file,
      place: `line ${parser.line}`,
      problem: `The XML is broken (${error.message.replace(/^\d+:\d+: |\.$/g, "")}).`,
      remedy: "The file is cut short or damaged: copy or convert it again.",
    });
  });
  parser.on("opentag", (tag) => {
    const name = localName(tag.name);
    const attributes = tag.attributes as Record<string, string>;
    let terms = open.at(-1);
    if (name === "cvParam") {
      if (!terms?.has(attributes.accession)) terms?.set(attributes.accession, attributes);
    } else if (name === "referenceableParamGroupRef") {
      for (const [accession, term] of groups.get(attributes.ref) ?? []) terms?.set(accession, term);
    } else if (name === "referenceableParamGroup") {
      groups.set(attributes.id, (terms = new Map()));
    } else if (name === "spectrum" || name === "chromatogram") {
      terms = new Map();
      record = { kind: name, id: attributes.id ?? "", terms, precursor: new Map(), product: new Map(), windows: 0 };
      records.push(record);
      defaultLength = Number(attributes.defaultArrayLength);
    } else if (name === "precursor" || name === "product") {
      terms = record?.[name];
    } else if (name === "binaryDataArray") {
      terms = new Map();
      arrayLength = Number(attributes.arrayLength ?? defaultLength);
      base64 = "";
    } else if (name === "scanWindow" && record) {
      record.windows++;
    } else if (name === "run") {
      startTime = attributes.startTimeStamp;
    }
    inBinary = name === "binary";
    open.push(terms);
  });
  parser.on("text", (text) => {
    if (inBinary) base64 += text;
  });
  parser.on("closetag", (tag) => {
    inBinary = false;
    const terms = open.pop();
    if (localName(tag.name) !== "binaryDataArray" || !record || !terms) return;
    const [array, accession] = ARRAYS.find(([, term]) => terms.has(term)) ?? [];
    if (!array || !accession) return;
    const place = `${record.kind} "${record.id}"`;
    const factor = array === "time" && arrayLength > 0 ? secondsOf(terms.get(accession)!, file, place) : 1;
    try {
      const values = decodeArray(base64, terms, arrayLength);
      valuesRead += values.length;
      if (valuesRead > MOST_VALUES) throw new RangeError(`the file holds more than ${MOST_VALUES} values`);
      record[array] = factor === 1 ? values : values.map((value) => value * factor);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const remedy = "Convert the run to mzML again, centroided, with zlib or no compression.";
      throw new InputError({ file, place, problem: `The ${array} array cannot be read: ${error.message}.`, remedy });
    }
  });

  const declaration = bytes.toString("latin1", 0, 200);
  const decoder = new StringDecoder(/encoding=["'](iso-8859|windows)/i.test(declaration) ? "latin1" : "utf8");
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    parser.write(decoder.write(bytes.subarray(start, start + CHUNK_BYTES)));
  }
  parser.close();
  return { records, startTime };
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);
