import { distinct } from "../../collections";
import { InputError } from "../../input-error";
import { checkLaboratory } from "../../quantification/conformity-options";
import type { Evaluation } from "../../quantification/evaluation";
import { requireOptions } from "../../statistics/arguments";
import { wrongArgument } from "../arguments";
import { requireEvaluation } from "../evaluation/selection";
import { type Files, writeFiles } from "../export/write-files";
import { listOf } from "../text/words";
import { customerReportPieces, missingItems, type ReportContext } from "./customer-report";
import { createDiscretion } from "./discretion";
import { dateDoubts } from "./items";
import { ordersOf } from "./orders";
import { figuresBySample } from "./sample-results";

export interface TestReportOptions {
  /** Default `order`: samples with the same report number or order share a report, and any other has its own. */
  per?: "order" | "sample";
  /** Adds to what the evaluation says of the laboratory: `{ name, address, signatory }`, and any further items. */
  laboratory?: Record<string, string>;
  /** The date of issue. Default: the column `issued`, or else a line to write it on. */
  issued?: string;
}

/** Where the test reports stand in a folder of results. */
export const TEST_REPORTS = "test-reports";
const LONGEST_NAME = 60;
const MOST_DOUBTS = 5;
const RECORDED = /\n<!-- options (\S+) -->\n/;

/** A name that every system takes for a file, and that no earlier one has. */
function fileName(name: string, taken: Set<string>): string {
  const plain = name
    .normalize()
    .replace(/[^\p{L}\p{N} ._()+,-]/gu, "-")
    .replace(/^[. -]+/, "");
  const stem = [...plain].slice(0, LONGEST_NAME).join("").trim();
  for (let number = 1; ; number++) {
    const file = `Test report ${stem}${number > 1 ? ` (${number})` : ""}.html`;
    if (taken.has(file.toLowerCase())) continue;
    taken.add(file.toLowerCase());
    return file;
  }
}

function contextOf(evaluation: Evaluation, { laboratory, issued }: TestReportOptions): ReportContext {
  return {
    evaluation,
    laboratory: { ...evaluation.laboratory, ...laboratory },
    issued,
    figuresOf: figuresBySample(evaluation),
    discretionFor: createDiscretion(evaluation),
  };
}

/** The reports by their file names. Each holds the options that it was written with, so that it can be verified. */
export function testReportFiles(evaluation: Evaluation, options: TestReportOptions = {}, folder = ""): Files {
  const [context, taken] = [contextOf(evaluation, options), new Set<string>()];
  const recorded = `\n<!-- options ${encodeURIComponent(JSON.stringify(options)).replaceAll("-", "%2D")} -->\n`;
  return Object.fromEntries(
    ordersOf(evaluation, options.per ?? "order").map((order) => [
      (folder && `${folder}/`) + fileName(order.name, taken),
      () => [[...customerReportPieces(order, context)].join("").replace("\n</head>\n", () => `${recorded}</head>\n`)],
    ]),
  );
}

export function checkTestReportOptions(options: TestReportOptions): void {
  requireOptions(options, ["per", "laboratory", "issued"], "writeTestReports");
  const { per = "order", laboratory, issued = "" } = options;
  if (per !== "order" && per !== "sample") throw wrongArgument('"order" or "sample"', per, '{ per: "sample" }');
  if (typeof issued !== "string") throw wrongArgument("a date as text", issued, '{ issued: "2026-03-09" }');
  checkLaboratory(laboratory);
}

/** The options that a report was written with; `undefined` if the page is no test report of ours. */
export function optionsInReport(html: string): TestReportOptions | undefined {
  try {
    const options = JSON.parse(decodeURIComponent(RECORDED.exec(html)![1]));
    checkTestReportOptions(options);
    return options;
  } catch {
    return undefined;
  }
}

/** What the laboratory should mend before it sends its test reports. */
export function faultsInReports(evaluation: Evaluation, per: "order" | "sample" = "order"): string[] {
  const [context, orders] = [contextOf(evaluation, {}), ordersOf(evaluation, per)];
  const samples = orders.flatMap((order) => order.samples);
  const lacking = distinct(orders.flatMap((order) => missingItems(order, context).map(({ owed }) => owed!)));
  const withheld = distinct(samples.flatMap((sample) => sample.withheld)).map((name) => `"${name}"`);
  return [
    lacking.length > 0 && `They are not complete. Fill in ${listOf(lacking)}.`,
    withheld.length > 0 &&
      `They leave out the field blank ${listOf(withheld, 3)}, which serves several customers. Give it a customer or an order.`,
    ...samples.flatMap((sample) => dateDoubts(sample)).slice(0, MOST_DOUBTS),
  ].filter((fault) => fault !== false);
}

/**
 * Writes a printable test report for each order or sample, as ISO/IEC 17025, 7.8 asks, with nothing in it of any other.
 * Customer, order, report number and dates come from the columns of `injections`. What is missing is named in the report.
 * @returns the paths
 * @example writeTestReports(evaluation, "results/test-reports", { laboratory: { name: "Water laboratory" } })
 */
export function writeTestReports(evaluation: Evaluation, folder: string, options: TestReportOptions = {}): string[] {
  requireEvaluation(evaluation, "writeTestReports");
  checkTestReportOptions(options);
  const files = testReportFiles(evaluation, options);
  if (Object.keys(files).length > 0) return writeFiles(folder, files);
  const remedy = 'Only injections of the type "sample" get a test report. writeResults records the rest.';
  throw new InputError({ problem: "The evaluation has no sample with results.", remedy });
}
