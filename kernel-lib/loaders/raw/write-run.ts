/** Writes a run's scans as an ANDI-MS file (classic netCDF), which other chromatography software can open too. */
import { basename, dirname } from "node:path";
import { checkRun } from "../../chromatography/arguments";
import type { Run } from "../../chromatography/run";
import { writeOutput } from "../../files/write-output";
import { InputError } from "../../input-error";

const [CHARACTER, INTEGER, FLOAT] = [2, 4, 5];
const [DIMENSIONS, VARIABLES, ATTRIBUTES] = [10, 11, 12];

function numbers(type: number, values: ArrayLike<number>): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (let index = 0; index < values.length; index++) {
    if (type === INTEGER) bytes.writeInt32BE(values[index], 4 * index);
    else bytes.writeFloatBE(values[index], 4 * index);
  }
  return bytes;
}

const integers = (...values: number[]): Buffer => numbers(INTEGER, values);

function text(value: string): Buffer {
  const bytes = Buffer.from(value, "latin1");
  return Buffer.concat([integers(bytes.length), bytes, Buffer.alloc(-bytes.length & 3)]);
}

export function andiBytes({ name, scans, traces, date, simulated }: Run): Buffer {
  const counts = scans.map((scan) => scan.mz.length);
  let points = 0;
  const starts = counts.map((count) => (points += count) - count);
  const [perScan, perPoint] = [0, 1];
  const variables: [string, number, number, number[]][] = [
    ["scan_acquisition_time", perScan, FLOAT, scans.map((scan) => scan.time)],
    ["scan_index", perScan, INTEGER, starts],
    ["point_count", perScan, INTEGER, counts],
    ["mass_values", perPoint, FLOAT, scans.flatMap((scan) => Array.from(scan.mz))],
    ["intensity_values", perPoint, FLOAT, scans.flatMap((scan) => Array.from(scan.intensity))],
  ];
  const attributes = Object.entries({
    dataset_completeness: "C1+C2",
    ms_template_revision: "1.0.1",
    experiment_title: simulated ? `Simulated: ${name}` : name,
    experiment_type: "Centroided Mass Spectrum",
    test_scan_function: traces.some((trace) => trace.extracted) ? "Mass Scan" : "Selected Ion Detection",
    ...(date && { experiment_date_time_stamp: `${date.replace(/\D/g, "").padEnd(14, "0")}+0000` }),
  });

  const header = (dataStart: number): Buffer => {
    let begin = dataStart;
    return Buffer.concat([
      Buffer.from("CDF\x01", "latin1"),
      integers(0, DIMENSIONS, 2),
      ...[text("scan_number"), integers(scans.length), text("point_number"), integers(points)],
      integers(ATTRIBUTES, attributes.length),
      ...attributes.flatMap(([key, value]) => [text(key), integers(CHARACTER), text(value)]),
      integers(VARIABLES, variables.length),
      ...variables.flatMap(([key, dimension, type, values]) => {
        const size = 4 * values.length;
        return [text(key), integers(1, dimension, 0, 0, type, size, (begin += size) - size)];
      }),
    ]);
  };
  return Buffer.concat([header(header(0).length), ...variables.map(([, , type, values]) => numbers(type, values))]);
}

/**
 * Saves a run that has scans, such as a simulated one, as ANDI netCDF in single precision.
 * A file at `path` that it did not write moves to the subfolder `kept`.
 */
export function writeRun(run: Run, path: string): void {
  checkRun(run);
  if (run.scans.length === 0) {
    throw new InputError({
      problem: `The run ${run.name} has no scans.`,
      remedy: "Only mass spectra are saved as ANDI.",
    });
  }
  writeOutput(dirname(path), { [basename(path)]: () => [andiBytes(run)] }, { name: "run", keepsOthersIn: "kept" });
}
