/** mzML (HUPO-PSI), indexed or not: spectra and chromatograms. */
import { ionTraces } from "../../chromatography/ion-traces";
import type { Scan, Trace } from "../../chromatography/run";
import { InputError } from "../../input-error";
import type { Terms } from "./mzml-arrays";
import { type MzmlRecord, readMzmlRecords, secondsOf } from "./mzml-records";
import type { RawContent } from "./raw-content";

const TERM = {
  level: "MS:1000511",
  scanTime: "MS:1000016",
  isolationTarget: "MS:1000827",
  selectedIon: "MS:1000744",
  selectedIonSpectrum: "MS:1000582",
  reactionSpectrum: "MS:1000583",
  negative: "MS:1000129",
  lowestMass: "MS:1000501",
  highestMass: "MS:1000500",
};

export function isMzml(bytes: Buffer): boolean {
  return /<(\w+:)?(indexedmzML|mzML)[\s>]/.test(bytes.toString("latin1", 0, 8192));
}

export function parseMzml(bytes: Buffer, file: string): RawContent {
  const { records, startTime } = readMzmlRecords(bytes, file);
  for (const { kind, id, mz, time, intensity } of records) {
    const axis = kind === "spectrum" ? mz : time;
    // A chromatogram of the pump's pressure or flow has no intensities.
    if (axis && (intensity || kind === "spectrum") && axis.length !== (intensity?.length ?? 0)) {
      const problem = `It has ${axis.length} points but ${intensity?.length ?? "no"} intensities.`;
      throw new InputError({ file, place: `${kind} "${id}"`, problem, remedy: "Convert the run to mzML again." });
    }
  }
  const spectra = records.filter((record) => record.kind === "spectrum");
  const chromatograms = records.filter((record) => record.kind === "chromatogram");
  const { scans, traces, notes } = readSpectra(spectra, file);
  const stored = chromatograms.filter((record) => record.time && record.intensity).map(readChromatogram);
  if (stored.length < chromatograms.length) {
    const message = `${chromatograms.length - stored.length} chromatograms without intensities, such as pump pressures, were left out.`;
    notes.push({ kind: "skipped", file, message });
  }
  const date = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/.exec(startTime ?? "")?.[0];
  return { format: "mzml", traces: [...stored, ...traces], scans, vendorPeaks: [], notes, ...(date && { date }) };
}

function massOf(terms: Terms): number | undefined {
  const mass = Number((terms.get(TERM.isolationTarget) ?? terms.get(TERM.selectedIon))?.value);
  return mass > 0 ? mass : undefined;
}

function readChromatogram({ id, precursor, product, time, intensity }: MzmlRecord): Trace {
  const massInName = (label: string): number | undefined =>
    Number(new RegExp(`${label}(\\d+(\\.\\d+)?)`).exec(id)?.[1]) || undefined;
  const precursorMz = massOf(precursor) ?? massInName("(?:Q1=|SIM SIC )");
  const productMz = massOf(product) ?? massInName("Q3=");
  const order = Array.from(time!.keys()).sort((a, b) => time![a] - time![b]);
  return {
    name: id,
    mz: productMz ?? precursorMz ?? null,
    ...(productMz && precursorMz && { precursorMz }),
    time: order.map((point) => time![point]),
    intensity: order.map((point) => intensity![point]),
  };
}

interface Experiment {
  scans: Scan[];
  selectedIons: boolean;
  precursorMz?: number;
}

/** Spectra of different kinds alternate within a run. Mixing them would turn every trace into a sawtooth. */
function readSpectra(spectra: MzmlRecord[], file: string): Pick<RawContent, "scans" | "traces" | "notes"> {
  const levelOf = ({ terms }: MzmlRecord): number => Number(terms.get(TERM.level)?.value ?? 1);
  const isMassSpectrum = (record: MzmlRecord): boolean => Boolean(record.mz) || !record.intensity?.length;
  const hasSurveyScans = spectra.some((record) => record.mz && levelOf(record) === 1);
  const experiments = new Map<string, Experiment>();
  let [skipped, untimed] = [0, 0];

  for (const record of spectra) {
    const { terms, id, mz = [], intensity = [] } = record;
    const isReaction = terms.has(TERM.reactionSpectrum);
    const precursorMz = isReaction || levelOf(record) > 1 ? massOf(record.precursor) : undefined;
    const selectedIons = isReaction || terms.has(TERM.selectedIonSpectrum);
    if (!isMassSpectrum(record) || (levelOf(record) > 1 && !selectedIons && hasSurveyScans)) {
      skipped++;
      continue;
    }
    const place = `spectrum "${id}"`;
    const start = terms.get(TERM.scanTime);
    if (!start || !Number.isFinite(parseFloat(start.value ?? ""))) {
      untimed++;
      continue;
    }
    const negative = terms.has(TERM.negative);
    const acquisitionFunction = /function=(\d+)/.exec(id)?.[1];
    const key = [selectedIons, negative, precursorMz, acquisitionFunction].join();
    if (!experiments.has(key)) experiments.set(key, { scans: [], selectedIons, precursorMz });
    const time = parseFloat(start.value!) * secondsOf(start, file, place);
    const [low, high] = [TERM.lowestMass, TERM.highestMass].map((term) => Number(terms.get(term)?.value));
    const isOneRange = low < high && record.windows <= 1;
    experiments.get(key)!.scans.push({ time, mz, intensity, ...(isOneRange && { range: [low, high] }) });
  }

  const notes: RawContent["notes"] = [];
  const traces: Trace[] = [];
  let fullScans: Scan[] | undefined;
  const selectedScans: Scan[][] = [];
  for (const experiment of [...experiments.values()].sort((a, b) => b.scans.length - a.scans.length)) {
    const { scans, selectedIons, precursorMz } = experiment;
    scans.sort((a, b) => a.time - b.time);
    const found = ionTraces(scans, { selectedIons, file });
    const isFullScan = found.some((trace) => trace.extracted);
    const repeated = found.filter(({ mz }) => traces.some((trace) => trace.extracted && trace.mz === mz));
    // Another function that scans other masses adds to the first; the two may share the mass at which they meet.
    if (isFullScan && fullScans && !precursorMz && repeated.length <= 1) {
      fullScans = [...fullScans, ...scans].sort((a, b) => a.time - b.time);
      traces.push(...found.filter((trace) => !repeated.includes(trace)));
      continue;
    }
    if (isFullScan && (fullScans || precursorMz)) {
      if (precursorMz && scans.length > 1) traces.push(...found.map((trace) => asReaction(trace, precursorMz)));
      else skipped += scans.length;
      continue;
    }
    if (isFullScan) fullScans = scans;
    else if (!precursorMz) selectedScans.push(scans);
    traces.push(...found.map((trace) => (precursorMz ? asReaction(trace, precursorMz) : trace)));
  }
  if (untimed > 0) notes.push({ kind: "skipped", file, message: `${untimed} spectra without a time were left out.` });
  if (skipped > 0) {
    const message = `${skipped} of ${spectra.length} spectra were left out: product-ion scans, a second polarity or scan function, or spectra of light.`;
    notes.push({ kind: "skipped", file, message });
  }
  return { scans: fullScans ?? selectedScans.flat().sort((a, b) => a.time - b.time), traces, notes };
}

function asReaction({ mz, time, intensity }: Trace, precursorMz: number): Trace {
  return { name: `m/z ${precursorMz} > ${mz}`, mz, precursorMz, time, intensity };
}
