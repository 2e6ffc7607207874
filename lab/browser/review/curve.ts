import type { ReviewCurve } from "../../../kernel-lib/presentation/review/format";
import { pointsOf, short, svg, ticks } from "./nodes";

const [WIDTH, LEFT, RIGHT, TOP, BOTTOM] = [440, 56, 428, 10, 170];
/** Levels further apart than this factor would crowd in one corner of linear axes. */
const WIDEST_LINEAR = 30;

function scaleOf(
  values: number[],
  isLog: boolean,
  from: number,
  to: number,
): { at(value: number): number; ticks: number[]; ends: number[] } {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const ends = isLog ? [least / 1.6, most * 1.6] : [Math.min(0, least), 1.08 * most || 1];
  const bent = isLog ? Math.log10 : Number;
  const [low, high] = ends.map((end) => bent(end));
  return {
    at: (value) => from + ((to - from) * (bent(value) - low)) / (high - low),
    ticks: isLog
      ? ticks(low, high, 6)
          .filter(Number.isInteger)
          .map((power) => 10 ** power)
      : ticks(low, high),
    ends,
  };
}

export interface CurveMarks {
  /** Where the sample lies. */
  at?: [number, number];
  chosen?: string;
  isSuspect(injection: string): boolean;
  choose(injection: string): void;
}

/** The levels, the line and the sample. The table beside it offers the same choices to the keyboard. */
export function curvePlot(
  { title, axes, line, points }: ReviewCurve,
  { at, chosen, isSuspect, choose }: CurveMarks,
): SVGElement {
  const all = [...points.map(({ x, y }) => [x, y]), ...(at ? [at] : [])];
  const levels = points.map(({ x }) => x);
  const isLog = all.flat().every((value) => value > 0) && Math.max(...levels) > WIDEST_LINEAR * Math.min(...levels);
  const x = scaleOf(
    all.map(([value]) => value),
    isLog,
    LEFT,
    RIGHT,
  );
  const y = scaleOf(
    all.map(([, value]) => value),
    isLog,
    BOTTOM,
    TOP,
  );
  const [first, last] = [Math.min(...all.map(([value]) => value)), Math.max(...all.map(([value]) => value))];
  const drawn = Array.from({ length: 41 }, (_, step) =>
    isLog ? first * (last / first) ** (step / 40) : first + ((last - first) * step) / 40,
  )
    .map((amount) => [x.at(amount), y.at(line.reduce((sum, factor, power) => sum + factor * amount ** power, 0))])
    .filter(([, height]) => height >= TOP && height <= BOTTOM);
  const markers = points.map(({ injection, x: amount, y: response }) => {
    const look = ["level", isSuspect(injection) && "suspect", injection === chosen && "chosen"]
      .filter(Boolean)
      .join(" ");
    const marker = svg(
      "circle",
      { class: look, cx: x.at(amount), cy: y.at(response), r: 5 },
      svg("title", {}, injection),
    );
    marker.onclick = () => choose(injection);
    return marker;
  });
  const [across, up] = at ? [x.at(at[0]), y.at(at[1])] : [0, 0];
  const isRight = across > (LEFT + RIGHT) / 2;
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${BOTTOM + 36}`, role: "img", "aria-label": `Calibration: ${title}` },
    ...x.ticks.flatMap((tick) => [
      svg("path", { class: "rule", d: `M${x.at(tick)} ${TOP}V${BOTTOM}` }),
      svg("text", { x: x.at(tick), y: BOTTOM + 14, "text-anchor": "middle" }, short(tick)),
    ]),
    ...y.ticks.flatMap((tick) => [
      svg("path", { class: "rule", d: `M${LEFT} ${y.at(tick)}H${RIGHT}` }),
      svg(
        "text",
        { x: LEFT - 4, y: y.at(tick) + 4, "text-anchor": "end" },
        tick >= 1e5 ? tick.toExponential().replace("+", "") : short(tick),
      ),
    ]),
    svg(
      "text",
      { x: (LEFT + RIGHT) / 2, y: BOTTOM + 31, "text-anchor": "middle" },
      axes[0] + (isLog ? ", logarithmic axes" : ""),
    ),
    svg("text", { transform: `translate(11 ${(TOP + BOTTOM) / 2}) rotate(-90)`, "text-anchor": "middle" }, axes[1]),
    svg("polyline", { class: "signal", points: pointsOf(drawn) }),
    ...markers,
    ...(at
      ? [
          svg("path", { class: "guide", d: `M${LEFT} ${up}H${across}V${BOTTOM}` }),
          svg("path", { class: "sample", d: `M${across} ${up - 6}l6 6l-6 6l-6 -6z` }),
          svg(
            "text",
            { x: across + (isRight ? -10 : 10), y: up + (isRight ? -5 : 13), "text-anchor": isRight ? "end" : "start" },
            "sample",
          ),
        ]
      : []),
  );
}
