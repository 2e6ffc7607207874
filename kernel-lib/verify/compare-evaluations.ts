/** A saved evaluation against the same one recalculated. */
import { distinct, kept } from "../collections";
import { count } from "../presentation/text/numbers";
import type { Evaluation, Result } from "../quantification/evaluation";
import { verdictOf } from "../quantification/judge";
import { type Change, changesBetween, changeText, paired } from "./differences";
import { excuseFor, EXCUSES, noteTodaysChecks } from "./earlier-version";
import type { Log } from "./verification";

type Row = Record<string, unknown>;

interface Part {
  title: string;
  /** In a count, if that is not the title in small letters. */
  noun?: [one: string, many?: string];
  /** The fields that tell its rows apart. */
  names: string[];
  /** The figures that every version of Tracebook has to reproduce. */
  figures?: string[];
}

/** Causes come before their effects. */
const PARTS: Partial<Record<keyof Evaluation, Part>> = {
  injections: { title: "Injection", names: ["injection"] },
  overrides: { title: "Change to the method", names: ["subject"] },
  calibrations: { title: "Calibration", names: ["compound"] },
  results: {
    title: "Result",
    names: ["sample", "analyte"],
    figures: ["reported", "state", "value", "limit", "unit", "uncertainty"],
  },
  teq: {
    title: "TEQ",
    noun: ["TEQ"],
    names: ["sample", "scheme", "group"],
    figures: ["lower", "medium", "upper", "unit", "uncertainty"],
  },
  recoveries: {
    title: "Recovery",
    noun: ["recovery", "recoveries"],
    names: ["sample", "standard"],
    figures: ["percent"],
  },
  conformity: {
    title: "Conformity",
    noun: ["statement of conformity", "statements of conformity"],
    names: ["sample", "analyte"],
    figures: ["outcome", "limit", "unit", "rule"],
  },
  checks: { title: "Check", names: ["rule", "sample", "injection", "subject"] },
};
/** They count places in `checks`, so they all shift when one check comes or goes. */
const PLACES = ["evidence", "problems"];
const MOST_FIELDS = 3;

/** The first figure that went into a calculation and differs: an area, an amount or a factor. */
function causeOf(changes: readonly Change[], row: Row, { equations }: Evaluation): string | undefined {
  const point = changes.find(({ path }) => path[0] === "points" && path.length > 2);
  if (point)
    return changeText(point, `${point.path[2]} of ${(row.points as Row[])[point.path[1] as number].injection}`);
  const input = changes.find(
    ({ path, now }) => path[0] === "calculation" && path[2] === "inputs" && path.length > 3 && now !== null,
  );
  if (!input) return undefined;
  const [, step, , symbol] = input.path;
  const term = equations[(row.calculation as Result["calculation"])[step as number].equation]?.terms[symbol];
  return changeText(input, term ?? String(symbol));
}

function comparePart(field: keyof Evaluation, saved: Evaluation, now: Evaluation, isEarlier: boolean, log: Log): void {
  const { title, noun = [title.toLowerCase()], names, figures = [] } = PARTS[field]!;
  const nameOf = (row: Row): string => names.flatMap((name) => row[name] ?? []).join(", ");
  const pairs = paired((saved[field] ?? []) as unknown as Row[], now[field] as unknown as Row[], nameOf);
  const isCompared = ({ path: [first] }: Change): boolean =>
    isEarlier
      ? figures.includes(String(first))
      : !PLACES.includes(String(first)) || saved.checks.length === now.checks.length;
  let agreeing = 0;
  const excused = new Map<keyof typeof EXCUSES, string[]>();
  for (const pair of pairs) {
    const differ = (message: string): number =>
      log.differences.push({ kind: "result", subject: `${title} ${pair.name}`, message });
    if (!pair.saved || !pair.now) {
      if (pair.saved) differ("It is saved, but recalculating does not give it.");
      else if (!isEarlier || field === "results") differ("Recalculating gives it, but it is not saved.");
      continue;
    }
    const changes = [...changesBetween(pair.saved, pair.now)];
    const counting = changes.filter(isCompared);
    const excuses = counting.map((change) => (isEarlier ? excuseFor(change, pair.saved!, saved) : undefined));
    if (!excuses.includes(undefined)) {
      const place = Math.max(excuses.indexOf("integration"), 0);
      if (counting.length > 0)
        kept(excused, excuses[place]!, () => []).push(`${pair.name}: ${changeText(counting[place], "")}`);
      agreeing++;
      continue;
    }
    const own = counting.filter(({ path }) => path.length === 1);
    const cause = causeOf(changes, pair.saved, saved);
    const shown = own.length > 0 || cause ? own : counting;
    differ(`${[...shown.slice(0, MOST_FIELDS).map((change) => changeText(change)), cause ?? []].flat().join("; ")}.`);
  }
  for (const [excuse, rows] of excused)
    log.notes.push(`${count(rows.length, noun[0], noun[1])} ${EXCUSES[excuse]}. The first is ${rows[0]}.`);
  if (agreeing > 0 && (figures.length > 0 || field === "checks"))
    log.confirmed.push(`${count(agreeing, noun[0], noun[1])}, recalculated.`);
}

/** @param isEarlier another version of Tracebook saved it */
export function compareEvaluations(saved: Evaluation, now: Evaluation, isEarlier: boolean, log: Log): void {
  const differ = (kind: "result" | "method", subject: string, message: string): number =>
    log.differences.push({ kind, subject, message });
  const before = log.differences.length;
  for (const field of Object.keys(PARTS) as (keyof Evaluation)[]) {
    if (!isEarlier || PARTS[field]!.figures) comparePart(field, saved, now, isEarlier, log);
  }
  if (isEarlier) {
    if (log.differences.length > before)
      log.notes.push(
        "If the inputs and the files beside the record are unchanged, a figure that differs was calculated otherwise then. Review it.",
      );
    if (verdictOf(saved.checks) !== saved.verdict)
      differ("result", "Verdict", `"${saved.verdict}" is not what the saved checks give.`);
    return noteTodaysChecks(saved, now, log);
  }
  const isExplained = log.differences.length > before;
  const rest = ({ provenance: { simulated }, ...all }: Evaluation): Row => ({ ...all, simulated });
  const [then, today] = [rest(saved), rest(now)];
  for (const field of distinct([...Object.keys(then), ...Object.keys(today)])) {
    if (field in PARTS || (field === "evidence" && isExplained)) continue;
    const [change] = changesBetween(then[field], today[field]);
    if (change)
      differ(
        ["method", "title", "rules", "equations"].includes(field) ? "method" : "result",
        field,
        `${changeText(change)}.`,
      );
  }
}
