import { InputError } from "../input-error";
import type { Run, Signal } from "./run";

export function checkRun(run: Run): void {
  if (Array.isArray(run?.traces) && Array.isArray(run.scans)) return;
  throw new InputError({ problem: "The first argument is not a run.", remedy: "Pass what loadRun(path) returns." });
}

export function checkPositive(value: unknown, name: string): void {
  if (typeof value === "number" && value > 0 && Number.isFinite(value)) return;
  throw new InputError({ problem: `${name} is ${String(value)}.`, remedy: "Give a number above 0." });
}

export function checkSignal(signal: Signal): void {
  const fail = (problem: string): never => {
    const remedy = "Pass a trace, such as extractTrace(run, mz) returns: { time, intensity }, with time in seconds.";
    throw new InputError({ problem, remedy });
  };
  if (!Array.isArray(signal?.time) || !Array.isArray(signal.intensity)) fail("The first argument is not a trace.");
  const { time, intensity } = signal;
  if (time.length !== intensity.length) fail(`The trace has ${time.length} times and ${intensity.length} intensities.`);
  for (let point = 0; point < time.length; point++) {
    if (!Number.isFinite(time[point] + intensity[point])) fail(`Point ${point + 1} of the trace is not a number.`);
    if (point > 0 && time[point] < time[point - 1]) fail(`Time runs backwards at point ${point + 1} of the trace.`);
  }
}

/** Refuses a range in seconds that is reversed or that the signal does not cover. */
export function checkRange({ time }: Signal, start: number, end: number): void {
  const [first, last] = [time[0], time[time.length - 1]];
  // Limits stored in single precision may miss the first or last point by a rounding error.
  const slack = 1e-6 * Math.abs(last);
  if (typeof start === "number" && typeof end === "number") {
    if (start < end && start >= first - slack && end <= last + slack) return;
  }
  const span = time.length > 0 ? `${first.toFixed(1)} to ${last.toFixed(1)} s` : "no points";
  throw new InputError({
    problem: `The range ${start} to ${end} s does not lie on the trace (${span}).`,
    remedy: "Give a start before the end, both in seconds (minutes × 60).",
  });
}
