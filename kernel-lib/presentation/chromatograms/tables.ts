import type { TracePeak } from "../../chromatography/detect-peaks";
import type { Run } from "../../chromatography/run";
import type { RunIntegration } from "../../chromatography/target";
import { type Table, tableOfRows, withoutEmptyColumns } from "../tables/table";

const inMinutes = (seconds: number): string => (seconds / 60).toFixed(2);

export function runTable({ name, format, sample, date, traces, vendorPeaks, notes, simulated }: Run): Table {
  const hasBoth = new Set(traces.filter(({ mz }) => mz !== null).map(({ extracted }) => !extracted)).size > 1;
  const rows = traces.map(({ name, extracted, time, intensity }) => [
    extracted || !hasBoth ? name : `${name} (selected)`,
    time.length,
    time.length > 0 ? `${inMinutes(time[0])} to ${inMinutes(time[time.length - 1])}` : null,
    intensity.reduce((highest, value) => Math.max(highest, value), 0),
  ]);
  const about = [sample && `Sample ${sample}`, date && `Run on ${date.replace("T", " at ")}`]
    .filter(Boolean)
    .join(". ");
  const vendor = vendorPeaks.length > 0 ? [`The file holds the vendor's table of ${vendorPeaks.length} peaks.`] : [];
  return tableOfRows(["Trace", "Points", "Time (min)", "Highest intensity"], rows, {
    title: `Run ${name} (${format})`,
    notes: [...(about ? [`${about}.`] : []), ...vendor, ...notes.map((note) => note.message)],
    maxRows: 30,
    simulated,
  });
}

const MEASURES = ["Area", "Height", "S/N", "Width at half height (s)", "Points", "Valley (%)", "Resolution", "Limits"];
const DIGITS = { "S/N": 3, "Width at half height (s)": 3, "Valley (%)": 2, Resolution: 3 };

export function tracePeaksTable(peaks: TracePeak[]): Table {
  const rows = peaks.map(({ apex, area, height, sn, width, points, valley, resolution, manual }) => [
    ...[inMinutes(apex), area, height, sn, width, points, Math.round(valley), resolution],
    manual ? "by hand" : null,
  ]);
  const options = { digits: DIGITS, simulated: peaks.some(({ simulated }) => simulated) };
  return withoutEmptyColumns(tableOfRows(["Retention time (min)", ...MEASURES], rows, options));
}

export function integrationTable({ injection, peaks, notes, simulated }: RunIntegration): Table {
  const rows = peaks.map(({ compound, mz, rt, area, height, sn, width, points, valley, resolution, manual }) => [
    ...[compound, String(mz), rt?.toFixed(3), area ?? "not found", height, sn, width, points],
    ...[valley && Math.round(valley), resolution, manual ? "by hand" : null],
  ]);
  const options = {
    title: `Peaks of ${injection}`,
    notes: notes.map((note) => note.message),
    digits: DIGITS,
    simulated,
  };
  return withoutEmptyColumns(tableOfRows(["Compound", "m/z", "Retention time (min)", ...MEASURES], rows, options));
}
