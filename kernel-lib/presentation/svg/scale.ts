/** One axis: its range, its ticks, and where a value lies along it. */
import { distinct, extent } from "../../collections";
import { withoutNoise } from "../../statistics/compare";
import { formatNumber } from "../text/numbers";
import type { Axis, Value } from "./attributes";
import { plainText } from "./elements";

export interface Scale {
  /** A value in the axis's own steps: itself, its logarithm, or the number of its category. NaN if it has no place. */
  step(value: Value | undefined): number;
  /** From 0 at the start of the axis to 1 at its end. */
  share(step: number): number;
  /** @param most how many labels there is room for */
  ticks(most: number): { step: number; label: string }[];
  isLog: boolean;
  isNamed: boolean;
}

const PADDING = 0.06;
/** Fewer would not tell the scale. */
const FEWEST_TICKS = 3;

function stepReader(axis: Axis, values: Value[]): { step: Scale["step"]; names?: string[] } {
  if (axis.type === "category" || values.some((value) => typeof value === "string")) {
    const names = distinct([...(axis.categoryarray ?? []), ...values.filter((value) => value !== null).map(String)]);
    const places = new Map(names.map((name, index) => [name, index]));
    return { names, step: (value) => (value == null ? NaN : (places.get(String(value)) ?? NaN)) };
  }
  const isLog = axis.type === "log";
  return { step: (value) => (typeof value !== "number" ? NaN : !isLog ? value : value > 0 ? Math.log10(value) : NaN) };
}

function rangeOf(axis: Axis, steps: number[], startsAtZero: boolean): number[] {
  const [least, greatest] = extent([...steps.filter(Number.isFinite), ...(startsAtZero ? [0] : [])]);
  if (least > greatest) return [0, 1];
  const padding = PADDING * (greatest - least) || (axis.type === "log" ? 0.5 : Math.abs(least) / 10 || 1);
  return [startsAtZero && least === 0 ? 0 : least - padding, greatest + padding];
}

function evenTicks(low: number, high: number, most: number, smallest = 0): number[] {
  const rough = Math.max((high - low) / most, smallest);
  const power = 10 ** Math.floor(Math.log10(rough));
  const interval = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / interval);
  const length = Math.floor(high / interval) - first + 1;
  return Array.from({ length }, (_, index) => withoutNoise((first + index) * interval) || 0);
}

/** At 1, 2 and 5 where there is room, else at powers of ten; evenly within less than a decade. */
function logTicks(low: number, high: number, most: number): number[] {
  if (high - low < 0.9) return evenTicks(10 ** low, 10 ** high, most);
  const factors = 3 * (high - low) <= most + 1 || high - low < 2 ? [1, 2, 5] : [1];
  const powers = evenTicks(Math.floor(low), high, factors.length > 1 ? Infinity : most, 1);
  return powers.flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)));
}

/**
 * @param values all that is drawn along the axis, the ends of bars, error bars and reference lines included
 * @param hasBars bars rise along it, so that it must show zero
 */
export function scaleOf(axis: Axis, values: Value[], hasBars: boolean): Scale {
  const { step, names } = stepReader(axis, values);
  const isLog = axis.type === "log";
  const steps = [...values, ...[axis.autorangeoptions?.include ?? []].flat()].map(step);
  const automatic = names
    ? [-0.5, names.length - 0.5]
    : rangeOf(axis, steps, !isLog && (hasBars || axis.rangemode === "tozero"));
  const given = axis.range?.every(Number.isFinite) && axis.range[0] !== axis.range[1] ? axis.range : undefined;
  const [start, end] = given ?? (axis.autorange === "reversed" ? automatic.reverse() : automatic);
  const [low, high] = extent([start, end]);

  const allTicks: Scale["ticks"] = (most) => {
    if (names) return names.map((name, index) => ({ step: index, label: plainText(name) }));
    const smallest = typeof axis.dtick === "number" ? axis.dtick : 0;
    const places = axis.tickvals ?? (isLog ? logTicks(low, high, most) : evenTicks(low, high, most, smallest));
    return places.map((value, index) => ({
      step: step(value),
      label: plainText(axis.ticktext?.[index] ?? formatNumber(value, 12).replace("-", "−")),
    }));
  };
  return {
    step,
    share: (at) => (at - start) / (end - start),
    ticks: (most) => {
      const within = (room: number): ReturnType<Scale["ticks"]> =>
        allTicks(room).filter((tick) => tick.step >= low && tick.step <= high);
      const ticks = within(Math.max(3, most));
      return ticks.length >= FEWEST_TICKS ? ticks : within(Math.max(3, most) + 3);
    },
    isLog,
    isNamed: Boolean(names ?? axis.ticktext),
  };
}
