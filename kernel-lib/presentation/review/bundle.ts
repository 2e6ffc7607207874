/** A review as a notebook's output. */
import { deflateSync, inflateSync } from "node:zlib";
import { distinct, groupBy, isRecord } from "../../collections";
import { DRAWS_FIGURES, type MimeBundle } from "../kernel-display";
import { tableHtml } from "../tables/html";
import { type Table, tableOfRows } from "../tables/table";
import { tableText } from "../tables/text";
import { count } from "../text/numbers";
import { listOf, STATUS_WORDS, STATUSES, withUnit, worstStatus } from "../text/words";
import { REVIEW_MIME_TYPE, type ReviewData, type StoredReview } from "./format";

/** A batch to look through: `show` it. Its other fields may change. */
export interface Review {
  kind: "review";
}

export interface PreparedReview extends Review {
  data: ReviewData;
  key?: string;
}

export const isReview = (value: unknown): value is PreparedReview =>
  isRecord(value) && value.kind === "review" && isRecord(value.data);

export const pack = (data: ReviewData): string => deflateSync(JSON.stringify(data)).toString("base64");

export const unpack = (packed: string): ReviewData => JSON.parse(inflateSync(Buffer.from(packed, "base64")).toString());

const optionsOf = ({ title, verdict, tally, simulated }: ReviewData): Partial<Table> => ({
  title: `Review of ${title}: ${STATUS_WORDS[verdict]}`,
  simulated,
  notes: [tally],
});

function samplesTable(data: ReviewData): Table {
  const rows = [...groupBy(data.cells, ({ sample }) => sample)].map(([sample, cells]) => {
    const open = STATUSES.flatMap((status) => cells.filter((cell) => status !== "pass" && cell.status === status));
    const names = listOf(
      open.map(({ analyte }) => analyte),
      3,
    );
    return [sample, worstStatus(cells.map(({ status }) => status)), `${open.length} of ${cells.length}`, names];
  });
  return tableOfRows(["Sample", "Status", "Results that need attention", "Which"], rows, optionsOf(data));
}

/** Stock Jupyter gets the grid as a plain table. */
function gridTable(data: ReviewData): Table {
  const samples = distinct(data.cells.map(({ sample }) => sample));
  const rows = [...groupBy(data.cells, ({ analyte }) => analyte)].map(([analyte, cells]) => [
    analyte,
    ...samples.map((sample) => {
      const cell = cells.find((one) => one.sample === sample);
      return (
        cell && `${STATUS_WORDS[cell.status][0]} ${/\d/.test(cell.text) ? withUnit(cell.text, cell.unit) : cell.text}`
      );
    }),
  ]);
  const legend = `${listOf(STATUSES.map((status) => STATUS_WORDS[status]))}; ${count(samples.length, "sample")}.`;
  const hint = 'To look behind a result, open this notebook in "tracebook lab", or make a page with "tracebook run".';
  return tableOfRows(["Analyte", ...samples], rows, { ...optionsOf(data), notes: [data.tally, legend, hint] });
}

export function reviewBundle({ data, key }: PreparedReview): MimeBundle {
  const stored: StoredReview = { version: 1, packed: pack(data), ...(key && { key }) };
  const bundle = { [REVIEW_MIME_TYPE]: stored, "text/plain": tableText(samplesTable(data), { maxRows: 100 }) };
  return process.env[DRAWS_FIGURES] ? bundle : { ...bundle, "text/html": tableHtml(gridTable(data), { inline: true }) };
}
