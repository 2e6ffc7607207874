/** An evaluation sorted by sample, with the items of the test report that the analyst supplies. */
import type { Injection, InjectionType } from "../../quantification/batch";
import type { Check, Evaluation, Repeat, ReportItem, Result, Status, Teq } from "../../quantification/evaluation";
import { distinct, groupBy } from "../../collections";
import { problemsBehind, withMissed, type WithMissed } from "../evaluation/missed";
import type { JudgedRecovery } from "../evaluation/recoveries-table";
import { cellText } from "../tables/cells";
import { worstStatus } from "../text/words";

export interface ReportedSample {
  name: string;
  type: InjectionType | undefined;
  injections: Injection[];
  results: (Result & WithMissed)[];
  recoveries: JudgedRecovery[];
  teq: (Teq & WithMissed)[];
  repeats: Repeat[];
  /** Its own. */
  checks: Check[];
  /** Those of its own that did not pass, and those elsewhere in the batch that mark its results. */
  problems: Check[];
  /** The worst of its results, its TEQs and its own checks. */
  status: Status | undefined;
}

/** What the analyst typed is shown as typed. */
const TYPED_DIGITS = 10;

/** The items in consecutive parts of at most `size`. */
export function inParts<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, part) =>
    items.slice(part * size, (part + 1) * size),
  );
}

/** The samples proper come before blanks and controls. */
export function reportedSamples(evaluation: Evaluation, judged: JudgedRecovery[]): ReportedSample[] {
  const bySample = <Row extends { sample: string | null }>(rows: Row[]): Map<string | null, Row[]> =>
    groupBy(rows, (row) => row.sample);
  const injections = groupBy(evaluation.injections, ({ sample, injection }) => sample ?? injection);
  const [results, teq] = [
    bySample(withMissed(evaluation, evaluation.results)),
    bySample(withMissed(evaluation, evaluation.teq)),
  ];
  const [recoveries, checks, repeats] = [bySample(judged), bySample(evaluation.checks), bySample(evaluation.repeats)];
  const proper = evaluation.results.filter(({ type }) => type === "sample");
  return distinct([...proper, ...evaluation.results, ...evaluation.recoveries].map((row) => row.sample)).map((name) => {
    const own = { results: results.get(name) ?? [], teq: teq.get(name) ?? [], checks: checks.get(name) ?? [] };
    const ownProblems = own.checks.filter(({ status }) => status !== "pass");
    return {
      ...own,
      name,
      type: own.results[0]?.type ?? injections.get(name)?.[0].type,
      injections: injections.get(name) ?? [],
      recoveries: recoveries.get(name) ?? [],
      repeats: repeats.get(name) ?? [],
      problems: distinct([...ownProblems, ...problemsBehind(evaluation, own.results)]),
      status: worstStatus([...own.results, ...own.teq, ...ownProblems].flatMap(({ status }) => status ?? [])),
    };
  });
}

/** A column's header as details are keyed: in lower case and without its unit. */
export function fieldOf(column: string): string {
  return column.replace(/\s*\([^()]*\)$/, "").toLowerCase();
}

/** What the sample's injections say in a column; empty if nothing. */
export function supplied({ name, injections }: Pick<ReportedSample, "name" | "injections">, column: string): string {
  const field = fieldOf(column);
  if (field === "sample") return name;
  const values = injections.map((injection) => {
    if (field === "date") return injection.date?.replace("T", " ");
    if (field === "injection" || field === "solution" || field === "type") return injection[field];
    return injection.details && Object.hasOwn(injection.details, field) ? injection.details[field] : undefined;
  });
  return distinct(values.flatMap((value) => (value == null || value === "" ? [] : cellText(value, TYPED_DIGITS)))).join(
    "; ",
  );
}

export interface ItemState extends ReportItem {
  /** The samples for which it is not supplied. */
  lacking: string[];
  /** Its text, where every sample has the same. */
  common?: string;
}

/** The items are owed for the samples proper, not for blanks and controls. */
export function itemStates(items: readonly ReportItem[], samples: readonly ReportedSample[]): ItemState[] {
  const proper = samples.filter(({ type }) => type === "sample");
  const owed = proper.length > 0 ? proper : samples;
  return items.map((item) => {
    const texts = owed.map((sample) => supplied(sample, item.column));
    const lacking = owed.filter((_, index) => texts[index] === "").map((sample) => sample.name);
    return { ...item, lacking, common: distinct(texts).length === 1 ? texts[0] : undefined };
  });
}
