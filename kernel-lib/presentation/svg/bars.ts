/** Where each bar starts and ends, and how much of its category it takes. */
import { groupBy } from "../../collections";
import { atPoint, type Trace, type Value } from "./attributes";

export interface Bar {
  /** Of its point in the trace. */
  index: number;
  category: Value;
  from: number;
  to: number;
  /** Its middle and its width, in categories. */
  offset: number;
  width: number;
}

/** The bars of one category share this much of it. */
const GROUP_WIDTH = 0.8;

/** The bars of each bar trace: side by side within a panel, on top of each other, or overlaid. */
export function barsOf(traces: Trace[], mode = "group"): Map<Trace, Bar[]> {
  const placed = new Map<Trace, Bar[]>();
  const barTraces = traces.filter(({ type }) => type === "bar");
  for (const panel of groupBy(barTraces, ({ xaxis = "x", yaxis = "y" }) => xaxis + yaxis).values()) {
    const tops = new Map<string, number>();
    const lanes = mode === "group" ? panel.length : 1;
    for (const [lane, trace] of panel.entries()) {
      const [categories = [], lengths = []] = trace.orientation === "h" ? [trace.y, trace.x] : [trace.x, trace.y];
      const width = trace.width ?? GROUP_WIDTH / lanes;
      const offset = lanes > 1 ? ((lane - (lanes - 1) / 2) * GROUP_WIDTH) / lanes : 0;
      const bars = lengths.flatMap((length, index) => {
        if (typeof length !== "number") return [];
        const pile = `${length < 0} ${categories[index]}`;
        const from = atPoint(trace.base, index) ?? tops.get(pile) ?? 0;
        if (mode === "stack" || mode === "relative") tops.set(pile, from + length);
        return { index, category: categories[index], from, to: from + length, offset, width };
      });
      placed.set(trace, bars);
    }
  }
  return placed;
}
