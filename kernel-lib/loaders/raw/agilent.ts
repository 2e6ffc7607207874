/**
 * The DATA.MS and DATASIM.MS files of Agilent's single quadrupoles, from ChemStation and from MassHunter.
 * The layout follows docs/source/agilent/ms.rst of evanyeyeye/rainbow. Numbers are big-endian, and the file counts
 * its positions in two-byte words, from 1.
 */
import { ionTraces } from "../../chromatography/ion-traces";
import type { Scan } from "../../chromatography/run";
import { AGILENT_CEILING } from "../../chromatography/saturation";
import { InputError } from "../../input-error";
import type { RawContent } from "./raw-content";

const HEADER = { type: 0x04, sample: 0x18, date: 0xb2, index: 0x104, scans: 0x10a, count: 0x116, oldCount: 0x142 };
const SCAN = { time: 2, mode: 9, pairs: 12, first: 18, leastOverhead: 22 };
const SHORTEST_HEADER = 0x144;
const INDEX_ENTRY = 12;
const SELECTED_IONS = 3;
/** Agilent's software takes a nominal mass from 0.3 below to 0.7 above it. */
const NOMINAL_BELOW = 0.3;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** A scan with the total ion current that the instrument stored beside it. */
export interface AgilentScan extends Scan {
  storedTotal: number;
}

export function isAgilent(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 4) === "\x012\0\0" && /MS/.test(textAt(bytes, HEADER.type));
}

/** Text is stored behind its length. */
function textAt(bytes: Buffer, offset: number): string {
  const text = bytes.toString("latin1", offset + 1, offset + 1 + (bytes[offset] ?? 0));
  return text.replace(/\p{Cc}/gu, "").trim();
}

/** `20 May 21   9:39 am`, `06 Jun 24  14:31` or `20-May-21, 09:39:12`. */
function dateOf(text: string): string | undefined {
  const found = /^(\d\d?)[ -]([a-z]{3})[ -](\d{4}|\d\d),? +(\d\d?):(\d\d)(?::(\d\d))? *([ap]m)?/i.exec(text);
  const month = MONTHS.indexOf(found?.[2].toLowerCase() ?? "") + 1;
  if (!found || month === 0) return undefined;
  const [, day, , year, hour, minute, second = "0", half] = found;
  const century = year.length === 4 ? "" : Number(year) < 80 ? "20" : "19";
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const [date, time] = [
    [century + year, month, day],
    [hours, minute, second],
  ].map((parts) => parts.map((part) => String(part).padStart(2, "0")));
  const stamp = `${date.join("-")}T${time.join(":")}`;
  return Number.isNaN(Date.parse(stamp)) ? undefined : stamp;
}

export function parseAgilent(bytes: Buffer, file: string): RawContent {
  const { scans, selectedIons } = readAgilentScans(bytes, file);
  const [sample, date] = [textAt(bytes, HEADER.sample), dateOf(textAt(bytes, HEADER.date))];
  return {
    format: "agilent",
    traces: ionTraces(scans, { selectedIons, file, nominalBelow: NOMINAL_BELOW }),
    scans,
    ceiling: AGILENT_CEILING,
    ...(sample && { sample }),
    ...(date && { date }),
    vendorPeaks: [],
    notes: date ? [] : [{ kind: "skipped", file, message: "The date of the run could not be read." }],
  };
}

/** Every length is checked against the file before anything is allocated, and every scan against the file's index. */
export function readAgilentScans(bytes: Buffer, file: string): { scans: AgilentScan[]; selectedIons: boolean } {
  const damaged = (place: string, problem: string): never => {
    const remedy = "The file is cut short or damaged: copy it again, once the run has ended.";
    throw new InputError({ file, place, problem, remedy });
  };
  if (bytes.length < SHORTEST_HEADER) damaged("header", `The file ends after ${bytes.length} bytes.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = view.getUint32(HEADER.count) || view.getUint16(HEADER.oldCount, true);
  const index = 2 * view.getUint32(HEADER.index) - 2;
  const hasIndex = index > 0;
  let offset = 2 * view.getUint16(HEADER.scans) - 2;
  if (count === 0 || offset < SHORTEST_HEADER) damaged("header", "It lists no scans.");
  const needed = Math.max(offset + count * SCAN.leastOverhead, hasIndex ? index + count * INDEX_ENTRY : 0);
  if (needed > bytes.length) damaged("header", `Its ${count} scans need ${needed} bytes, but it has ${bytes.length}.`);

  const end = hasIndex ? index : bytes.length;
  const mostPairs = Math.max(0, (end - offset) >> 2);
  const [masses, intensities] = [new Float64Array(mostPairs), new Float64Array(mostPairs)];
  const scans: AgilentScan[] = [];
  const disagreeing: number[] = [];
  let [stored, overhead, selectedIons] = [0, 0, true];
  for (let scan = 0; scan < count; scan++) {
    const refuse = (problem: string): never => damaged(`scan ${scan + 1} of ${count}`, problem);
    if (offset + SCAN.leastOverhead > end) refuse("The scans end before it.");
    const [length, pairs] = [2 * view.getUint16(offset), view.getUint16(offset + SCAN.pairs)];
    overhead ||= Math.max(SCAN.leastOverhead, length - 4 * pairs);
    if (length !== overhead + 4 * pairs || offset + length > end) refuse(`Its ${pairs} masses do not fit it.`);
    const [milliseconds, storedTotal] = [view.getUint32(offset + SCAN.time), view.getUint32(offset + length - 4)];
    if (milliseconds / 1000 < (scans.at(-1)?.time ?? 0)) refuse("Time runs backwards.");
    const entry = index + scan * INDEX_ENTRY;
    if (hasIndex && (2 * view.getUint32(entry) - 2 !== offset || view.getUint32(entry + 4) !== milliseconds)) {
      refuse("Its place or its time is not that in the file's index.");
    }

    // Masses are stored falling. An intensity is 14 bits, times 8 to the power of the two bits above them.
    let [sum, highest] = [0, 0];
    for (let pair = 0; pair < pairs; pair++) {
      const at = offset + SCAN.first + 4 * (pairs - 1 - pair);
      const packed = view.getUint16(at + 2);
      const intensity = (packed & 0x3fff) << (3 * (packed >> 14));
      masses[stored + pair] = view.getUint16(at) / 20;
      intensities[stored + pair] = intensity;
      sum += intensity;
      if (intensity > highest) highest = intensity;
    }
    const mz = masses.subarray(stored, stored + pairs);
    if (!isOrdered(mz)) refuse("Its masses are out of order.");
    if (!agrees(sum, storedTotal, pairs, highest === AGILENT_CEILING)) disagreeing.push(scan);
    scans.push({ time: milliseconds / 1000, mz, intensity: intensities.subarray(stored, stored + pairs), storedTotal });
    selectedIons &&= bytes[offset + SCAN.mode] === SELECTED_IONS;
    stored += pairs;
    offset += length;
  }
  if (hasIndex && offset !== index) damaged("header", `It lists ${count} scans, but the file holds more.`);
  // Where most scans disagree, the instrument means something else by its total.
  if (disagreeing.length > 0 && disagreeing.length < count / 2) {
    damaged(`scan ${disagreeing[0] + 1} of ${count}`, "Its intensities do not add up to its stored total.");
  }
  return { scans, selectedIons };
}

function isOrdered(masses: Float64Array): boolean {
  const direction = Math.sign(masses[masses.length - 1] - masses[0]);
  for (let pair = 1; pair < masses.length; pair++) if (direction * (masses[pair] - masses[pair - 1]) < 0) return false;
  return true;
}

/** The total is taken before the intensities are rounded, and before one is cut off at the ceiling. */
function agrees(sum: number, total: number, pairs: number, isCutOff: boolean): boolean {
  const slack = 0.1 * total + 2 * pairs;
  return pairs === 0 || (sum <= total + slack && (isCutOff || sum >= total - slack));
}
