/** Which files on disk make up a run, and what to say about the formats that are not read. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../input-error";
import { onDisk, statsOf } from "../grid/open-file";

/** A file's content under the name that messages and reports give it. */
export interface RawFile {
  name: string;
  bytes: Buffer;
}

export const RAW_EXTENSION = /(\.(cdf|nc|mzml|csv|tsv|txt|ms)(\.gz)?|\.d)$/i;
export const MOST_BYTES = 1e9;
export const CONVERT =
  "Export the run as ANDI netCDF (.cdf), or convert it to mzML, for instance with ProteoWizard's msconvert.";

const AGILENT_FILE = /^data(sim)?\.ms(\.gz)?$/i;
const MSCONVERT = "Convert it to mzML with ProteoWizard's msconvert";
const exportFrom = (software: string): string => `Export it from ${software} as ANDI netCDF (AIA, .cdf).`;

interface ForeignFormat {
  title: string;
  remedy: string;
  /** A file's name, or the name of an entry in a folder. */
  name?: RegExp;
  entry?: RegExp;
  /** The first bytes, as Latin-1. */
  start?: string;
}

const FOREIGN_FORMATS: ForeignFormat[] = [
  { title: "a Thermo raw file", start: "\x01\xa1F\0i\0n\0n\0", remedy: `${MSCONVERT} or ThermoRawFileParser.` },
  { title: "a Waters MassLynx run", entry: /^_(func\d+\.dat|header\.txt)$/i, remedy: `${MSCONVERT}.` },
  {
    title: "a Bruker run",
    entry: /^analysis\.(baf|tdf|tsf|yep)$/i,
    name: /\.(baf|tdf|yep)$/i,
    remedy: `${MSCONVERT}.`,
  },
  {
    title: "an Agilent MassHunter run without DATA.MS",
    entry: /^acqdata$/i,
    name: /^ms(scan|peak|profile)\.bin$/i,
    remedy: `${MSCONVERT}.`,
  },
  {
    title: "an Agilent detector signal (.ch, .uv), not mass spectra",
    entry: /\.(ch|uv)$/i,
    name: /\.(ch|uv)$/i,
    remedy: exportFrom("ChemStation"),
  },
  { title: "an Agilent OpenLab run", name: /\.(dx|sirslt|rslt)$/i, remedy: exportFrom("OpenLab") },
  { title: "a Shimadzu GCMSsolution file", name: /\.qgd$/i, remedy: exportFrom("GCMSsolution") },
  { title: "a Shimadzu LabSolutions file", name: /\.(gcd|lcd)$/i, remedy: exportFrom("LabSolutions") },
  { title: "a SCIEX file", name: /\.wiff(2|\.scan)?$/i, remedy: `${MSCONVERT}.` },
  { title: "a Varian or Bruker MS Workstation file", name: /\.(sms|xms)$/i, remedy: exportFrom("MS Workstation") },
  { title: "a LECO ChromaTOF file", name: /\.(peg|smp)$/i, remedy: exportFrom("ChromaTOF") },
  { title: "a Thermo Chromeleon archive", name: /\.cmbx$/i, remedy: exportFrom("Chromeleon") },
  { title: "a Thermo, Waters or PerkinElmer raw file", name: /\.raw$/i, remedy: CONVERT },
];

export const namesIn = (folder: string): string[] => onDisk(folder, () => readdirSync(folder)).sort();

/** The refusal of another vendor's format, known by its first bytes, by a folder's entries, or by its name. */
export function foreignFormat(file: string, content: Buffer | string[] = []): InputError | undefined {
  const [entries, start] = Array.isArray(content) ? [content, ""] : [[], content.toString("latin1", 0, 16)];
  const format = FOREIGN_FORMATS.find(
    (one) =>
      (one.start && start.startsWith(one.start)) ||
      entries.some((entry) => one.entry?.test(entry)) ||
      one.name?.test(file),
  );
  const problem = `This is ${format?.title}, which Tracebook does not read.`;
  return format && new InputError({ file, problem, remedy: format.remedy });
}

/** Whether a folder is one run, readable or not, rather than a batch. */
export function isRunFolder(folder: string): boolean {
  const entries = namesIn(folder);
  if (entries.some((name) => /^(injections?|targets|peaks?)\./i.test(name))) return false;
  return /\.(d|raw|s?i?rslt)$/i.test(resolve(folder)) || entries.some((name) => AGILENT_FILE.test(name));
}

/** The file at a path, or the scan and selected-ion files of an Agilent `.D` folder. */
export function readRawFiles(path: string): RawFile[] {
  if (!statsOf(path).isDirectory()) return [readRawFile(path)];
  const entries = namesIn(path);
  const names = entries.filter((name) => AGILENT_FILE.test(name)).sort((a, b) => a.length - b.length);
  const file = basename(resolve(path));
  if (new Set(names.map((name) => /sim/i.test(name))).size < names.length) {
    throw new InputError({ file, problem: `It holds ${names.join(" and ")}.`, remedy: "Keep one of each kind." });
  }
  if (names.length > 0) return names.map((name) => readRawFile(join(path, name)));
  const problem = "This is a folder without DATA.MS or DATASIM.MS, not a raw file.";
  throw foreignFormat(file, entries) ?? new InputError({ file, problem, remedy: CONVERT });
}

function readRawFile(path: string): RawFile {
  const stats = statsOf(path);
  const refuse = (problem: string, remedy: string): never => {
    throw foreignFormat(basename(path)) ?? new InputError({ file: path, problem, remedy });
  };
  if (!stats.isFile()) refuse("This is a folder or a device, not a raw file.", CONVERT);
  if (stats.size > MOST_BYTES) {
    const remedy = "Export it centroided, or for a narrower range of time or mass.";
    refuse("The file is larger than 1 GB, the most that Tracebook reads.", remedy);
  }
  // Every Agilent run has the same file names, so the folder tells them apart.
  const folder = AGILENT_FILE.test(basename(path)) ? `${basename(dirname(resolve(path)))}/` : "";
  return { name: folder + basename(path), bytes: onDisk(path, () => readFileSync(path)) };
}
