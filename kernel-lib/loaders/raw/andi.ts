/** ANDI files: mass spectrometry (ASTM E2077) and chromatography (ASTM E1947). */
import { ionTraces } from "../../chromatography/ion-traces";
import type { Scan, VendorPeak } from "../../chromatography/run";
import { InputError } from "../../input-error";
import { type NetCdf, parseNetCdf } from "./netcdf";
import { type RawContent, secondsPer } from "./raw-content";

/** ANDI's mark for a value that is not known. */
const NOT_KNOWN = -9999;
/** A longer trace would not fit in memory with its times, nor in one piece of JSON. */
const MOST_POINTS = 1e7;

export function parseAndi(bytes: Buffer, file: string): RawContent {
  const cdf = parseNetCdf(bytes, file);
  const stamp = cdf.attributes.get("injection_date_time_stamp") ?? cdf.attributes.get("experiment_date_time_stamp");
  const date = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)/.exec(String(stamp));
  const about = {
    ...(date && { date: `${date.slice(1, 4).join("-")}T${date.slice(4).join(":")}` }),
    ...(/^simulated/i.test(String(cdf.attributes.get("experiment_title"))) && { simulated: true }),
  };
  if (cdf.variables.has("mass_values") || cdf.variables.has("total_intensity"))
    return { ...readMassSpectra(cdf, file), ...about };
  if (cdf.variables.has("ordinate_values")) return { ...readChromatogram(cdf, file), ...about };
  throw new InputError({
    file,
    problem: "This netCDF file holds neither mass spectra (mass_values) nor a chromatogram (ordinate_values).",
    remedy: "Export the run as ANDI (also called AIA), with its raw data.",
  });
}

/** A variable's values with its scale factor and offset applied; empty if the file lacks it. */
function valuesOf({ variables }: NetCdf, name: string): Float64Array {
  const variable = variables.get(name);
  if (!variable) return new Float64Array();
  const setting = (key: string): number => {
    const value = Number(variable.attributes.get(key));
    return value === NOT_KNOWN ? NaN : value;
  };
  const [scale, offset] = [setting("scale_factor") || 1, setting("add_offset") || 0];
  const values = variable.numbers();
  return scale === 1 && offset === 0 ? values : values.map((value) => value * scale + offset);
}

function incomplete(file: string, place: string, problem: string): InputError {
  return new InputError({ file, place, problem, remedy: "Export the run again as ANDI, with its raw data." });
}

function readMassSpectra(cdf: NetCdf, file: string): RawContent {
  const [times, starts, counts, flags, masses, intensities] = [
    "scan_acquisition_time",
    "scan_index",
    "point_count",
    "flag_count",
    "mass_values",
    "intensity_values",
  ].map((name) => valuesOf(cdf, name));
  if (times.length === 0) throw incomplete(file, "scan_acquisition_time", "The file gives no times for its scans.");
  const seconds = secondsPer(cdf.variables.get("scan_acquisition_time")?.attributes.get("units")) ?? 1;
  const stored = Math.min(masses.length, intensities.length);
  const totals = Array.from(valuesOf(cdf, "total_intensity"));
  if (stored === 0 && totals.length === times.length && [...totals, ...times].every(Number.isFinite)) {
    const trace = {
      name: "Total ion current",
      mz: null,
      time: Array.from(times, (time) => time * seconds),
      intensity: totals,
    };
    return { format: "andi-ms", scans: [], traces: [trace], vendorPeaks: [], notes: [] };
  }
  if (starts.length === 0 && counts.length === 0) throw incomplete(file, "scan_index", "The scans are not marked.");

  // A scan's points may be followed by flags (lock mass, saturation), so the next scan's start does not give its end.
  let next = 0;
  const scans = Array.from(times, (time, scan): Scan => {
    const flagCount = flags[scan] > 0 ? flags[scan] : 0;
    const start = starts.length > 0 ? starts[scan] : next;
    const count = counts.length > 0 ? counts[scan] : (starts[scan + 1] ?? stored) - start - flagCount;
    if (count === 0) return { time: time * seconds, mz: [], intensity: [] };
    if (!(count > 0 && start >= next - flagCount && start >= 0 && start + count <= stored)) {
      const problem = `It claims ${count} points from point ${start} on, which does not fit the ${stored} in the file.`;
      throw incomplete(file, `scan ${scan + 1}`, problem);
    }
    next = start + count + (starts.length > 0 ? 0 : flagCount);
    const end = start + count;
    return { time: time * seconds, mz: masses.subarray(start, end), intensity: intensities.subarray(start, end) };
  });
  scans.forEach((scan, index) => {
    const unwritten = [[scan.time], scan.mz, scan.intensity].some(
      (values) => !Array.from(values).every(Number.isFinite),
    );
    if (unwritten || scan.time === NOT_KNOWN) {
      throw incomplete(file, `scan ${index + 1}`, "Its time, a mass or an intensity was never written.");
    }
  });
  scans.sort((a, b) => a.time - b.time);
  const selectedIons = /selected ion/i.test(String(cdf.attributes.get("test_scan_function")));
  return { format: "andi-ms", scans, traces: ionTraces(scans, { selectedIons, file }), vendorPeaks: [], notes: [] };
}

function readChromatogram(cdf: NetCdf, file: string): RawContent {
  const unit = cdf.attributes.get("retention_unit") ?? cdf.attributes.get("retention_units");
  const values = valuesOf(cdf, "ordinate_values");
  if (values.length > MOST_POINTS) {
    const problem = `Its trace has ${values.length} points, and Tracebook reads at most ${MOST_POINTS}.`;
    throw new InputError({ file, problem, remedy: "Export a shorter range of time, or at a lower sampling rate." });
  }
  const intensity = Array.from(values);
  const listed = Array.from(valuesOf(cdf, "raw_data_retention"));
  const [interval] = valuesOf(cdf, "actual_sampling_interval");
  const [delay] = valuesOf(cdf, "actual_delay_time");
  const isListed = listed.length === intensity.length && listed.every(Number.isFinite) && listed.at(-1)! > listed[0];
  if (!isListed && !(interval > 0)) {
    throw incomplete(
      file,
      "actual_sampling_interval",
      "The file gives neither a sampling interval nor a list of times.",
    );
  }
  const stated = isListed ? listed : intensity.map((_, point) => (delay > NOT_KNOWN ? delay : 0) + point * interval);

  // Writers that state minutes disagree on what they apply to: some keep the sampling interval in seconds.
  const tableSeconds = secondsPer(unit) ?? 1;
  const axisSeconds = tableSeconds === 60 && !isListed && interval >= LONGEST_INTERVAL_IN_MINUTES ? 1 : tableSeconds;
  const time = stated.map((value) => value * axisSeconds);
  const notes: RawContent["notes"] = [];
  if (axisSeconds !== tableSeconds) {
    const message = `The file states minutes, but its sampling interval of ${interval.toPrecision(3)} was taken as seconds.`;
    notes.push({ kind: "guessed", file, message });
  }
  const name = String(cdf.attributes.get("detector_name") || "Detector");
  const traces = [{ name, mz: null, time, intensity }];
  return { format: "andi-chromatography", traces, scans: [], vendorPeaks: readPeakTable(cdf, tableSeconds), notes };
}

/** 0.02 min would be less than one point a second, which no chromatographic detector is set to. */
const LONGEST_INTERVAL_IN_MINUTES = 0.02 - 1e-6;

function readPeakTable(cdf: NetCdf, seconds: number): VendorPeak[] {
  const column = (name: string, factor = 1): Float64Array =>
    valuesOf(cdf, name).map((value) => (value === NOT_KNOWN ? NaN : value * factor));
  const [apex, start, end, baselineFrom, baselineTo] = [
    "peak_retention_time",
    "peak_start_time",
    "peak_end_time",
    "baseline_start_time",
    "baseline_stop_time",
  ].map((name) => column(name, seconds));
  const [area, height, levelFrom, levelTo, manual] = [
    "peak_area",
    "peak_height",
    "baseline_start_value",
    "baseline_stop_value",
    "manually_reintegrated_peaks",
  ].map((name) => column(name));
  const names = cdf.variables.get("peak_name")?.texts() ?? [];

  return Array.from({ length: Math.max(apex.length, area.length) }, (_, row) => {
    // Fused peaks share a baseline whose ends are not their own limits.
    const [from, to] =
      baselineTo[row] > baselineFrom[row] ? [baselineFrom[row], baselineTo[row]] : [start[row], end[row]];
    const baselineAt = (time: number): number =>
      levelFrom[row] + ((levelTo[row] - levelFrom[row]) * (time - from)) / (to - from);
    const numbers = {
      apex: apex[row],
      area: area[row],
      height: height[row],
      start: start[row],
      end: end[row],
      baselineStart: baselineAt(start[row]),
      baselineEnd: baselineAt(end[row]),
    };
    return {
      ...(names[row] && { name: names[row] }),
      ...Object.fromEntries(Object.entries(numbers).filter(([, value]) => Number.isFinite(value))),
      ...(manual[row] > 0 && { manual: true }),
    };
  });
}
