/** What a reader sees in a report, line by line. */
import { groupBy } from "../collections";
import { escapeHtml } from "../presentation/text/escape";
import type { Evaluation } from "../quantification/evaluation";
import { isRounding } from "./differences";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', "#39": "'" };
const AROUND = 60;

/** A row of a table is one line, its cells parted by `|`. The lines keep their entities. */
export function linesOfPage(html: string): string[] {
  return html
    .replace(/<style>.*?<\/style>|<details>.*?<\/details>/gs, "")
    .replace(/<\/(tr|p|li|dd|div|h\d)>/g, "\n")
    .replace(/<\/(td|th|dt)>/g, " | ")
    .replace(/<[^>]*>/g, "")
    .split("\n")
    .map((line) => line.replace(/[\s|]+$/, "").trim())
    .filter(Boolean);
}

export function pageDifference(found: readonly string[], wanted: readonly string[], record: string): string[] {
  const place = [...found, ""].findIndex((line, index) => line !== (wanted[index] ?? ""));
  if (place < 0) return [`It is not the page that ${record} gives, though its tables and text read the same.`];
  const [a, b] = [found[place] ?? "", wanted[place] ?? ""];
  const from = Math.max([...a].findIndex((character, index) => character !== b[index]) - AROUND, 0);
  const quote = (line: string): string =>
    `"${line.slice(from, from + 3 * AROUND).replace(/&(\w+|#39);/g, (whole, name) => ENTITIES[name] ?? whole)}"`;
  return [`It says ${quote(a)} where ${record} gives ${quote(b)}.`];
}

/** The report of release 0.1.0 cannot be made again, but its layout is fixed, so its figures can be read. */
export function unlikeFirstReport(html: string, { results, teq, verdict }: Evaluation): string[] {
  const sections = new Map(
    [...html.matchAll(/<section class="sample"[^>]*><h3>(.*?)<\/h3>(.*?)<\/section>/gs)].map(([, name, body]) => [
      name,
      linesOfPage(body).map((line) => line.split(" | ")),
    ]),
  );
  const found = html.includes(`<p class="verdict ${verdict}">`) ? [] : [`Its verdict is not "${verdict}".`];
  const sums = groupBy(teq, ({ sample }) => sample);
  for (const [sample, own] of groupBy(results, (result) => result.sample)) {
    const rows = sections.get(escapeHtml(sample)) ?? [];
    for (const { analyte, reported } of own) {
      if (rows.some(([name, text]) => name === escapeHtml(analyte) && text === escapeHtml(reported))) continue;
      found.push(`It does not give ${analyte} in ${sample} as ${reported}.`);
    }
    for (const [scheme, group, ...bounds] of rows.filter((row) => /^(PCDD\/F|dl-PCB|Total)$/.test(row[1]))) {
      const fits = ({ lower, medium, upper }: Evaluation["teq"][0]): boolean =>
        [lower, medium, upper].every((value, index) => value === null || isRounding(bounds[index], value));
      if (!sums.get(sample)?.some(fits)) found.push(`Its TEQ of ${sample} (${scheme}, ${group}) is not the saved one.`);
    }
  }
  return found;
}
