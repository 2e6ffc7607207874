/** What lies behind the chosen result. */
import type { ReviewCell, ReviewData, ReviewTraces } from "../../../kernel-lib/presentation/review/format";
import { calculationSection, checksSection, placesIn, problemsAmong } from "./checks";
import { chromatogram } from "./chromatogram";
import { curvePlot } from "./curve";
import type { Proposal } from "./decisions";
import { nameOf } from "./grid";
import { badge, button, type Child, faint, html, row, section } from "./nodes";

export interface Detail {
  data: ReviewData;
  cell: ReviewCell;
  /** The injection that is looked at: the result's own, a repeat, a level, a check or a blank. */
  injection?: string;
  /** Its traces, or why there are none. */
  traces?: ReviewTraces | string;
  /** Where the form of a decision appears. */
  formPlace: HTMLElement;
  choose(injection: string): void;
  /** Absent where the review is read-only. */
  propose?(proposal: Proposal, keepsFocus?: boolean): void;
}

const factorText = (factor: number): string => (factor < 1000 ? factor.toPrecision(3) : factor.toFixed(0));

function chooser({ injection: chosen, choose }: Detail, injection: string): HTMLElement {
  return Object.assign(
    button(injection, () => choose(injection)),
    { ariaPressed: String(injection === chosen) },
  );
}

function calibrationSection(detail: Detail): Child {
  const { data, cell, injection: chosen, choose } = detail;
  const curve = data.curves[cell.curve ?? -1];
  if (!curve) return undefined;
  const { where, message } = data.checks;
  const problems = problemsAmong(data, placesIn(data, cell.evidence));
  const isSuspect = (injection: string): boolean =>
    problems.some((at) => where[at] === injection || message[at].includes(`In ${injection}.`));
  // An unweighted line blames the lowest level for the fault of another, which its factor gives away.
  const rows = curve.points.map(({ injection, level, x, y, readBack }) => {
    const deviation = readBack === null ? "–" : `${readBack < 0 ? "−" : "+"}${Math.abs(readBack).toFixed(1)} %`;
    const note = isSuspect(injection) && html("span", { "data-status": "warning" }, "▲ see Checks");
    return row("td", chooser(detail, injection), level, x > 0 ? factorText(y / x) : "–", deviation, note);
  });
  const table = html("table", { class: "levels" }, row("th", "Injection", "Level", "Factor", "Read back", ""), ...rows);
  const plot = curvePlot(curve, { at: cell.at, chosen, isSuspect, choose });
  const left = curve.excluded.length > 0 ? `Excluded: ${curve.excluded.join(", ")}.` : "";
  return section("Calibration", faint(curve.title), plot, html("div", { class: "scrolls" }, table), faint(left));
}

function repeatsSection(detail: Detail): Child {
  const { cell, propose } = detail;
  const rows = cell.repeats?.map(({ injection, text, status, used, reason }) => {
    const use =
      propose &&
      button(
        used ? "Confirm" : "Use",
        () => propose({ action: "use", injection, compound: cell.analyte }),
        `use ${injection}`,
      );
    return row(
      "td",
      chooser(detail, injection),
      text,
      badge(status),
      html("div", {}, used && html("b", {}, "Used "), use, faint(reason)),
    );
  });
  return rows && section("Repeats", html("table", {}, ...rows));
}

function tracePlots({ cell, injection, traces, propose }: Detail): Child[] {
  if (typeof traces !== "object") return [faint(traces ?? "")];
  const byCompound = new Map(traces);
  if (!byCompound.has(cell.analyte)) return [faint("It has no trace of its own.")];
  return [cell.analyte, cell.reference ?? ""].flatMap((compound) => {
    const ions = byCompound.get(compound);
    const move =
      propose &&
      ((limits: object) => propose({ action: "integrate", injection: injection!, compound, ...limits }, true));
    const hint = move && ions?.[0].kind !== "total" ? ": drag a limit to move it" : "";
    return ions ? [faint(compound + hint), chromatogram(compound, ions, move)] : [];
  });
}

function injectionSection(detail: Detail): Child {
  const { data, cell, injection, propose, formPlace } = detail;
  if (injection === undefined || !(propose || data.traces)) return undefined;
  const controls = data.stretches.find(({ injections }) => injections.includes(cell.injection!))?.controls ?? [];
  const named = problemsAmong(data, placesIn(data, cell.evidence)).map((place) => data.checks.where[place]);
  const blamed = named.filter((name) => data.injections.includes(name));
  const others = [...new Set([cell.injection ?? injection, ...controls, ...blamed, injection])];
  const exclusions = [{ compound: cell.analyte }, {}].map(({ compound }) =>
    button(compound ? `Exclude ${compound} here` : "Exclude the injection", () =>
      propose!({ action: "exclude", injection, compound }),
    ),
  );
  const [caption, plot, ...standard] = tracePlots(detail);
  return section(
    `Injection ${injection}`,
    html("div", { class: "buttons" }, ...others.map((name) => chooser(detail, name))),
    propose && html("div", { class: "buttons" }, ...exclusions),
    ...[caption, plot, formPlace, ...standard],
  );
}

export function detailOf(detail: Detail): Child[] {
  const { data, cell } = detail;
  const value = /\d/.test(cell.text) ? `${cell.text} ${cell.unit}` : cell.text;
  const left = [checksSection(data, cell), repeatsSection(detail), calibrationSection(detail)];
  const right = [injectionSection(detail), calculationSection(data, cell)];
  return [
    html(
      "div",
      { class: "result", role: "status" },
      html("b", {}, `${nameOf(cell)}: ${value} `),
      badge(cell.status),
      faint(`${cell.notes}${cell.decided ? " ✎ A decision concerns this peak or its standard." : ""}`),
    ),
    html("div", { class: "columns" }, html("div", {}, ...left), html("div", {}, ...right)),
  ];
}
