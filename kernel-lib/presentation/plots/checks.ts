import type { Check, Evaluation } from "../../quantification/evaluation";
import { distinct, groupBy } from "../../collections";
import { chooseChecks, WHOLE_BATCH } from "../evaluation/checks-tables";
import { isOwnLimit, OWN_LIMIT } from "../evaluation/missed";
import { requireEvaluation, type SampleChoice } from "../evaluation/selection";
import { batchTally, tally } from "../evaluation/tally";
import { categoryAxis, figure, type Figure, type FigureOptions } from "../figures/figure";
import { COLOUR } from "../figures/style";
import { escapeLabel } from "../text/escape";
import { listOf, STATUS_WORDS, STATUSES, worstStatus } from "../text/words";

const MOST_COLUMNS = 24;
const CELL_COLOURS = { fail: COLOUR.vermilion, warning: "#f5c85c", "not-evaluated": "#dddddd", pass: "#cdeadf" };

/** The samples in their own order; if they do not all fit, those with the worst findings. */
function columnsOf(bySample: Map<string, Check[]>): string[] {
  const badness = (sample: string): number[] =>
    STATUSES.map((status) => bySample.get(sample)!.filter((check) => check.status === status).length);
  const ranked = [...bySample.keys()]
    .filter((sample) => sample !== WHOLE_BATCH)
    .map((sample) => ({ sample, counts: badness(sample) }));
  const worstFirst = ranked.toSorted(
    (a, b) =>
      a.counts
        .map((number, at) => b.counts[at] - number)
        .slice(0, 3)
        .find(Boolean) ?? 0,
  );
  const kept = new Set(worstFirst.slice(0, MOST_COLUMNS));
  return [
    ...(bySample.has(WHOLE_BATCH) ? [WHOLE_BATCH] : []),
    ...ranked.filter((one) => kept.has(one)).map((one) => one.sample),
  ];
}

/** A batch's checks at a glance: for each rule and sample, the worst status. */
export function plotChecks(evaluation: Evaluation, options: FigureOptions & SampleChoice = {}): Figure {
  requireEvaluation(evaluation, "plotChecks");
  const { sample, samples } = options;
  const checks = chooseChecks(evaluation, { sample, samples }, { withCauses: true });
  const bySample = groupBy(checks, (check) => check.sample ?? WHOLE_BATCH);
  const columns = columnsOf(bySample);
  const cells = columns.flatMap((sample) =>
    [...groupBy(bySample.get(sample)!, (check) => check.rule)].map(([rule, own]) => {
      const status = worstStatus(own.map((check) => check.status))!;
      const subjects = distinct(own.filter((check) => check.status === status).map((check) => check.subject));
      return { sample, rule, status, detail: status === "pass" ? "" : listOf(subjects, 3) };
    }),
  );
  const clauses = new Map(checks.map((check) => [check.rule, isOwnLimit(check) ? OWN_LIMIT : check.clause]));
  const rowName = (rule: string): string => escapeLabel(`${rule} (${clauses.get(rule)})`);
  const rows = distinct([...Object.keys(evaluation.rules), ...clauses.keys()]).filter((rule) => clauses.has(rule));
  const traces = [...STATUSES].flatMap((status) => {
    const own = cells.filter((cell) => cell.status === status);
    if (own.length === 0) return [];
    return {
      type: "scatter",
      mode: "markers+text",
      name: STATUS_WORDS[status],
      x: own.map((cell) => escapeLabel(cell.sample)),
      y: own.map((cell) => rowName(cell.rule)),
      text: STATUS_WORDS[status][0],
      textfont: { size: 12, color: status === "fail" ? "white" : COLOUR.black },
      hovertext: own.map((cell) => escapeLabel(cell.detail)),
      marker: { symbol: "square", size: 18, color: CELL_COLOURS[status] },
    };
  });
  const sampleCount = bySample.size - Number(bySample.has(WHOLE_BATCH));
  const shown = sampleCount > MOST_COLUMNS ? ` The ${MOST_COLUMNS} worst of ${sampleCount} samples are shown.` : "";
  const longest = Math.max(0, ...columns.map((name) => name.length));
  return figure(traces, {
    title: options.title ?? "Checks at a glance",
    subtitle: tally(checks, batchTally(evaluation).startsWith("All")) + shown,
    simulated: options.simulated ?? evaluation.provenance.simulated,
    height: 150 + 22 * Math.max(rows.length, 4) + 5 * Math.min(longest, 40),
    layout: {
      xaxis: categoryAxis("", columns.map(escapeLabel), { tickangle: -45, range: [-0.6, columns.length - 0.4] }),
      yaxis: categoryAxis("", rows.map(rowName), {
        range: [rows.length - 0.4, -0.6],
        showgrid: true,
        tickfont: { size: 12 },
      }),
      showlegend: true,
    },
  });
}
