import type { ReviewTrace } from "../../../kernel-lib/presentation/review/format";
import { pointsOf, short, svg, ticks } from "./nodes";

const [WIDTH, LEFT, RIGHT, PANEL, CAPTION] = [440, 56, 428, 84, 18];

/** Limits in minutes. They are for one ion if `mz` is given, and otherwise for all. */
export type MoveLimits = (limits: { from: number; to: number; mz?: number }) => void;

function minutesOf({ steps }: ReviewTrace): number[] {
  let sum = 0;
  return steps.map((step) => (sum += step) / 6000);
}

/** Two lines that the pointer drags, or the arrow keys move by a scan. */
function handles(
  ion: ReviewTrace,
  compound: string,
  [top, bottom]: number[],
  x: (minutes: number) => number,
  move: MoveLimits,
): SVGElement[] {
  const [times, limits] = [minutesOf(ion), [...ion.limits]];
  const scan = (times.at(-1)! - times[0]) / (times.length - 1);
  const mz = ion.kind === "hump" ? ion.mz : undefined;
  return ["Start", "End"].map((name, side) => {
    const label = `${name} of ${compound}${mz ? `, m/z ${mz}` : ""}`;
    const handle = svg(
      "g",
      {
        class: "handle",
        role: "slider",
        tabindex: 0,
        "aria-label": label,
        "aria-valuemin": times[0],
        "aria-valuemax": times.at(-1),
      },
      svg("rect", { x: -7, y: top, width: 14, height: bottom - top }),
      svg("path", { d: `M0 ${bottom}V${top}l${side ? 7 : -7} 5l${side ? -7 : 7} 5` }),
    );
    const place = (minutes: number): void => {
      limits[side] = Number(minutes.toFixed(4));
      handle.setAttribute("transform", `translate(${x(limits[side])})`);
      handle.setAttribute("aria-valuenow", String(limits[side]));
    };
    const moveTo = (minutes: number): void => {
      const [least, most] = side ? [limits[0] + scan, times.at(-1)! - 1e-4] : [times[0] + 1e-4, limits[1] - scan];
      place(Math.min(Math.max(minutes, least), most));
    };
    const propose = (): void => move({ from: limits[0], to: limits[1], mz });
    place(limits[side]);
    handle.onpointerdown = (down) => {
      const [start, perPixel] = [
        limits[side],
        WIDTH / handle.ownerSVGElement!.getBoundingClientRect().width / (x(1) - x(0)),
      ];
      handle.setPointerCapture(down.pointerId);
      handle.onpointermove = ({ clientX }) => moveTo(start + (clientX - down.clientX) * perPixel);
      handle.onlostpointercapture = () => {
        handle.onpointermove = null;
        if (limits[side] !== start) propose();
      };
    };
    // The notebook would start to select text.
    handle.onmousedown = (event) => event.preventDefault();
    handle.onkeydown = (event) => {
      const scans = { ArrowLeft: -1, ArrowRight: 1, PageDown: -5, PageUp: 5 }[event.key];
      if (!scans) return;
      event.preventDefault();
      moveTo(limits[side] + scans * scan);
      propose();
    };
    return handle;
  });
}

function panel(ion: ReviewTrace, top: number, x: (minutes: number) => number): SVGElement[] {
  const [times, bottom] = [minutesOf(ion), top + PANEL - 4];
  const y = (height: number): number =>
    Math.min(bottom + 3, bottom - ((PANEL - CAPTION - 6) * Math.min(height, 1000)) / 1000);
  const signal = times.map((minutes, point) => [x(minutes), y(ion.heights[point])]);
  const signalAt = (across: number): number[] => {
    const next = Math.max(
      1,
      signal.findIndex(([at]) => at >= across),
    );
    const [[x0, y0], [x1, y1]] = [signal[next - 1], signal[next]];
    return [across, y0 + ((y1 - y0) * (across - x0)) / (x1 - x0)];
  };
  const areas = (signal.length > 1 ? ion.peaks : []).flatMap(({ floor, tails = [], manual }) => {
    const base = floor.map(([minutes, height]) => [x(minutes), y(height)]);
    const [start, end] = [base[0][0], base.at(-1)![0]];
    const outline = [
      signalAt(start),
      ...signal.filter(([at]) => at > start && at < end),
      signalAt(end),
      ...base.toReversed(),
    ];
    return [
      svg("polygon", { class: manual ? "area manual" : "area", points: pointsOf(outline) }),
      ...tails.map((tail) =>
        svg("polygon", { class: "area", points: pointsOf(tail.map(([at, up]) => [x(at), y(up)])) }),
      ),
      svg("polyline", { class: "baseline", points: pointsOf(base) }),
    ];
  });
  const label = (value: number, height: number): SVGElement =>
    svg(
      "text",
      { x: LEFT - 4, y: y(height) + 4, "text-anchor": "end" },
      value >= 1e6 ? value.toExponential(1).replace("+", "") : short(value),
    );
  return [
    svg("text", { class: "caption", x: LEFT, y: top + 12 }, ion.caption),
    svg("path", { class: "rule", d: `M${LEFT} ${y(1000)}V${bottom}H${RIGHT}` }),
    label(ion.low, 0),
    label(ion.low + ion.span, 1000),
    ...areas,
    svg("polyline", { class: "signal", points: pointsOf(signal) }),
  ];
}

/** A compound's ions on one time axis. A total has many peaks, and so no limits to drag. */
export function chromatogram(compound: string, ions: ReviewTrace[], move?: MoveLimits): SVGElement {
  const times = ions.flatMap(minutesOf);
  const [start, end, height] = [Math.min(...times), Math.max(...times), PANEL * ions.length];
  const x = (minutes: number): number => LEFT + ((RIGHT - LEFT) * (minutes - start)) / (end - start);
  const movable = ions.flatMap((ion, index) => {
    if (!move || ion.steps.length < 3 || ion.kind === "total" || (ion.kind === "peak" && index > 0)) return [];
    const top = PANEL * index + CAPTION;
    return handles(ion, compound, [top, ion.kind === "peak" ? height : PANEL * (index + 1)], x, move);
  });
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${height + 18}`, role: "group", "aria-label": `Chromatogram of ${compound}` },
    ...ions.flatMap((ion, index) => panel(ion, PANEL * index, x)),
    svg("text", { x: LEFT - 22, y: height + 14, "text-anchor": "end" }, "min"),
    ...ticks(start, end, 6).flatMap((tick) => [
      svg("path", { class: "guide", d: `M${x(tick)} ${height - 4}v5` }),
      svg("text", { x: x(tick), y: height + 14, "text-anchor": "middle" }, String(tick)),
    ]),
    ...movable,
  );
}
