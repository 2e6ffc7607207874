/** An evaluation as the texts and places that the review shows. The browser only lays them out. */
import { compoundName } from "../../chemistry/find-compound";
import { distinct, groupBy, kept } from "../../collections";
import type { Decision } from "../../quantification/batch";
import type { Evaluation, Result, Step, Teq } from "../../quantification/evaluation";
import { resultCalculation } from "../calculation/calculation";
import { formulaText } from "../calculation/formula";
import { equationHeading, stepText } from "../calculation/steps";
import { observedText } from "../evaluation/checks-tables";
import { tally } from "../evaluation/tally";
import { formatNumber } from "../text/numbers";
import { formatUnit, listOf } from "../text/words";
import { curveFinder } from "./curves";
import type { ReviewCell, ReviewChecks, ReviewCurve, ReviewData } from "./format";

const TEQ_GROUPS = { "pcdd-f": "PCDD/F", "dl-pcb": "dl-PCB", total: "total" };

/** A note quotes the areas of raw data with every digit. */
const shortened = (note: string): string => note.replace(/\d+\.\d{8,}/g, (digits) => formatNumber(Number(digits), 5));

function checkColumns({ checks }: Evaluation): ReviewChecks {
  return {
    status: checks.map(({ status }) => status),
    rule: checks.map(({ rule }) => rule),
    clause: checks.map(({ standard, clause }) => (clause.includes(standard) ? clause : `${standard}, ${clause}`)),
    where: checks.map(({ injection, sample }) => injection ?? sample ?? ""),
    subject: checks.map(({ subject }) => subject),
    observed: checks.map((check) => observedText(check) ?? ""),
    limit: checks.map(({ limit }) => limit),
    message: checks.map(({ message = "" }) => message),
  };
}

/** A TEQ has its bounds, and of the many checks behind it those that did not pass. */
function teqCell(sum: Teq, evidence: number[][]): ReviewCell {
  const { sample, scheme, group, lower, upper, unit, status = "not-evaluated", problems = [], missing } = sum;
  const notes = [
    upper === null ? "The lower bound: a non-detect has no limit." : "The lower and the upper bound.",
    missing.length > 0 && `Too low, since it lacks ${listOf(missing, 5)}.`,
    ...(sum.remarks ?? []),
    "Its calculation and the checks that passed are under its congeners.",
  ];
  return {
    sample,
    analyte: `TEQ, ${scheme.toUpperCase()}, ${TEQ_GROUPS[group]}`,
    status,
    text:
      upper === null
        ? `≥ ${formatNumber(lower, 3)}`
        : distinct([lower, upper].map((bound) => formatNumber(bound, 3))).join(" to "),
    unit: formatUnit(unit),
    notes: notes.filter(Boolean).join(" "),
    evidence: [evidence.push(problems) - 1],
    steps: [],
  };
}

/** The decisions, and then what the column `exclude` leaves out. */
function decisionsOf({ exclusions }: Evaluation, decisions: readonly Decision[]): ReviewData["decisions"] {
  const isDecided = (injection: string, reason: string): boolean =>
    decisions.some((one) => one.action === "exclude" && one.injection === injection && one.reason === reason);
  const others = exclusions
    .filter(({ injection, reason }) => !isDecided(injection, reason))
    .map(({ injection, compound, mz, reason, by, date }) => ({ injection, compound, mz, reason, by, date }));
  return [...decisions, ...others.map((one) => ({ ...one, action: "exclude" as const, fixed: true as const }))];
}

export function reviewData(evaluation: Evaluation, decisions: readonly Decision[] = []): ReviewData {
  const { results, equations, checks, provenance } = evaluation;
  const [curves, evidence]: [ReviewCurve[], number[][]] = [[], [...evaluation.evidence]];
  const findCurve = curveFinder(evaluation, curves);
  const repeats = groupBy(evaluation.repeats, ({ sample, analyte }) => `${sample}\n${analyte}`);
  const workings = new Map<Step, ReviewCell["steps"][number]>();
  const workingOf = (step: Step): ReviewCell["steps"][number] =>
    kept(workings, step, () => [step.equation, stepText(step, equations[step.equation]), shortened(step.note ?? "")]);
  const decided = new Set(
    decisions.map(({ injection, compound }) => `${injection}\n${compound ? compoundName(compound) : ""}`),
  );
  const isDecided = ({ injection, analyte, reference = "" }: Result): boolean =>
    ["", analyte, reference].some((compound) => decided.has(`${injection}\n${compound}`));
  const cellOf = (result: Result): ReviewCell => ({
    sample: result.sample,
    analyte: result.analyte,
    status: result.status,
    text: result.reported,
    unit: formatUnit(result.unit),
    notes: resultCalculation(result, equations)
      .notes.filter((note) => !/^(Reported|Status):/.test(note))
      .join(" "),
    injection: result.injection,
    reference: result.reference,
    decided: isDecided(result) || undefined,
    evidence: result.evidence,
    steps: result.calculation.map(workingOf),
    ...findCurve(result),
    repeats: repeats
      .get(`${result.sample}\n${result.analyte}`)
      ?.map(({ injection, reported, status, used, reason }) => ({ injection, text: reported, status, used, reason })),
  });
  const cells = [...results.map(cellOf), ...evaluation.teq.map((sum) => teqCell(sum, evidence))];

  const explained = distinct([...workings.keys()].map(({ equation }) => equation)).flatMap((id) => {
    if (!equations[id]) return [];
    const { symbol, expression, terms } = equations[id];
    const meanings = Object.entries(terms).map(([term, meaning]) => `${term}: ${meaning}`);
    const formula = `${symbol} = ${formulaText(expression)}`;
    return [[id, { heading: equationHeading(equations[id]), formula, terms: meanings.join("; ") }]];
  });
  const injections = new Set(evaluation.injections.map(({ injection }) => injection));
  return {
    title: [provenance.batch, evaluation.title].filter(Boolean).join(" · "),
    verdict: evaluation.verdict,
    tally: tally(checks),
    simulated: provenance.simulated,
    cells,
    checks: checkColumns(evaluation),
    evidence: evidence.map((group) => group.map((place, index) => place - (group[index - 1] ?? 0))),
    rules: Object.fromEntries(distinct(checks.map(({ rule }) => rule)).map((id) => [id, evaluation.rules[id] ?? id])),
    equations: Object.fromEntries(explained),
    curves,
    injections: [...injections],
    stretches: evaluation.sequence.map((stretch) => ({
      injections: stretch.injections,
      controls: [...stretch.checks, ...stretch.blanks].filter((name) => injections.has(name)),
    })),
    decisions: decisionsOf(evaluation, decisions),
  };
}
