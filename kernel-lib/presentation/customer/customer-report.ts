/** The test report that a customer gets (ISO/IEC 17025, 7.8): one order's samples, and nothing of anyone else's. */
import { distinct } from "../../collections";
import type { Evaluation } from "../../quantification/evaluation";
import { listHtml, pagePieces, type Section } from "../report/page";
import { escapeHtml } from "../text/escape";
import { count } from "../text/numbers";
import { listOf } from "../text/words";
import type { Discretion } from "./discretion";
import { dateDoubts, isMissing, type Item, itemsHtml, orderItems, sampleItems, statedIn } from "./items";
import type { Order } from "./orders";
import { type Figures, sampleFiguresHtml } from "./sample-results";

export interface ReportContext {
  evaluation: Evaluation;
  laboratory: Record<string, string>;
  issued?: string;
  figuresOf(sample: string): Figures;
  discretionFor(order: Order): Discretion;
}

const STYLES = `
nav { display: none }
dl { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: .15em .8em; margin: .4em 0; font-size: .93em;
  break-inside: avoid; break-after: avoid }
dt { color: #555 }
dd { margin: 0; overflow-wrap: anywhere; white-space: pre-line }
table { width: 100% }
.whole:has(tr:nth-child(20)) { break-inside: auto }
td:last-child { white-space: normal }
th.long { white-space: normal }
p.warning, p.fail { padding: .4em .7em; margin: .5em 0 }
@media print {
  body { font-size: 8.5pt; line-height: 1.3 }
  h2 { margin-top: 1.1em }
  .caption { margin-top: .8em }
  .signatures { margin-top: 3.5em }
  footer { margin-top: 1em }
}
footer::before { content: "End of the report. " }`;

function uncertaintyItem(figures: readonly Figures[]): Item {
  const numbers = [
    ...figures.flatMap(({ results }) =>
      results.filter(({ state, lowerBound, value }) => state === "quantified" && !lowerBound && value! > 0),
    ),
    ...figures.flatMap(({ teq }) => teq.filter(({ missing, lower }) => missing.length === 0 && lower > 0)),
  ];
  const lacking = numbers.filter(({ uncertainty }) => !uncertainty);
  const names = distinct(lacking.map((one) => ("analyte" in one ? one.analyte : "TEQ")));
  const title = `Measurement uncertainty${lacking.length < numbers.length ? ` of ${listOf(names, 3)}` : ""}`;
  return { title, text: "", owed: lacking.length > 0 ? 'the option "uncertainty"' : undefined };
}

function cautionsHtml(figures: readonly Figures[], items: readonly Item[], doubts: readonly string[]): string {
  const failed = figures.flatMap(({ results }) => results).filter(({ status }) => status === "fail").length;
  const missing = distinct(items.filter(isMissing).map(({ title }) => title));
  return [
    failed > 0 &&
      `<p class="fail">✗ A check failed for ${count(failed, "result")}. A result with the status "fail" is not valid, and is compared with no limit.</p>`,
    missing.length > 0 &&
      `<p class="warning">▲ This report is not complete. Missing: ${escapeHtml(missing.join("; "))}.</p>`,
    doubts.length > 0 && `<p class="warning">▲ ${escapeHtml(doubts.join(" "))}</p>`,
  ]
    .filter(Boolean)
    .join("");
}

function methodNotes({ overrides, missing }: Evaluation, { allows, statements }: Discretion): string[] {
  const changes = overrides.map(({ subject, standard, used }) => `${subject}: ${used} instead of ${standard}`);
  const shown = changes.filter(allows);
  if (shown.length < changes.length) shown.push("others, which are in the laboratory's record");
  return [
    changes.length > 0
      ? `Departures from the method's limits and settings: ${shown.join("; ")}.`
      : "The method's limits and settings were applied unchanged.",
    ...(missing.length > 0 ? [`Analytes of the method that were not measured: ${missing.join("; ")}.`] : []),
    ...statements,
  ];
}

function readingNotes(order: Order, figures: readonly Figures[]): string[] {
  const results = figures.flatMap((own) => own.results);
  const limits = distinct(
    results.flatMap(({ reported, limitDefinition }) => (reported.startsWith("<") && limitDefinition) || []),
  );
  return [
    results.some(({ reported }) => reported.startsWith("<")) &&
      `<: below the limit shown${limits.length > 0 ? ` (${limits.join("; ")})` : ""}.`,
    results.some(({ state }) => state === "empc") &&
      "EMPC: a peak that failed identification. The figure is the most that can be there.",
    results.some(({ lowerBound }) => lowerBound) && "≥: the true value is at least the one shown.",
    figures.some(({ teq }) => teq.length > 0) &&
      "In a TEQ, non-detects count as zero (lower bound) or as their limit (upper bound).",
    "The status says whether the quality checks behind a result were met, not whether the result meets a legal limit.",
    order.samples.some(({ fieldBlanks }) => fieldBlanks.length === 0) &&
      `No field blank is reported${order.samples.some(({ fieldBlanks }) => fieldBlanks.length > 0) ? " where none stands beside the results" : ""}.`,
    "The results relate only to the samples tested. Reproduce this report only in full.",
  ].filter((note) => note !== false);
}

/** What is owed and was not given, each with where to give it. */
export function missingItems(order: Order, { evaluation, laboratory, issued, figuresOf }: ReportContext): Item[] {
  return [
    ...orderItems(order, laboratory, issued),
    ...order.samples.flatMap((sample) => sampleItems(sample, evaluation)),
    uncertaintyItem(order.samples.map(({ name }) => figuresOf(name))),
  ].filter(isMissing);
}

export function customerReportPieces(order: Order, context: ReportContext): Iterable<string> {
  const { evaluation, laboratory, issued, figuresOf } = context;
  const [discretion, figures] = [context.discretionFor(order), order.samples.map(({ name }) => figuresOf(name))];
  const doubts = order.samples.flatMap((sample) => dateDoubts(sample, issued));
  const sections: Section[] = [
    {
      title: "Order",
      html:
        itemsHtml(orderItems(order, laboratory, issued)) + cautionsHtml(figures, missingItems(order, context), doubts),
    },
    ...order.samples.map((sample) => ({
      title: `Sample ${sample.name}`,
      html: itemsHtml(sampleItems(sample, evaluation)) + sampleFiguresHtml(sample, evaluation, figuresOf, discretion),
    })),
    {
      title: "Method and notes",
      html: listHtml([
        `Method: ${evaluation.title}.`,
        ...methodNotes(evaluation, discretion),
        ...readingNotes(order, figures),
      ]),
    },
  ];
  const number = statedIn(order, "report number");
  const hasDate = (issued ?? statedIn(order, "issued")) !== "";
  return pagePieces({
    title: number === order.name ? `Test report ${number}` : `Test report${number && ` ${number}`}: ${order.name}`,
    subtitle: evaluation.title,
    simulated: evaluation.provenance.simulated,
    sections,
    signatures: [
      `Authorised by${laboratory.signatory ? `: ${laboratory.signatory}` : " (name and function)"}`,
      hasDate ? "Date" : "Date of issue",
    ],
    styles: STYLES,
  });
}
