/** A column that nothing reads may hold a factor that the results lack, or be an exclusion under a misspelt header. */
import { distance } from "fastest-levenshtein";
import { groupBy, remembered } from "../../collections";
import type { Details } from "../batch";
import type { Method, MethodContext } from "../method";
import { columnKey, SEQUENCE_COLUMNS, SPELLED_COLUMNS, usualDetails } from "../sequence/columns";
import { orderColumnOf } from "../sequence/order-columns";

/** Headers that name, count or describe, whatever stands under them. */
const DESCRIPTION = new RegExp(
  String.raw`(^|[\s_.-])(id|no|nr|number|nummer|code|name|date|datum|time|zeit|year|notes?|comments?|remarks?|description)\.?$|^#|#$|` +
    String.raw`^(vial|position|pos|rack|tray|line|order|sequence|batch|lot|cas|replicate|level|operator|analyst|instrument|` +
    String.raw`customer|project|site|room|file|matrix|unspiked|vendor type|date as exported|sampled|received|report|` +
    // What a standard holds a sample or an instrument to, and no method calculates with.
    String.raw`storage \w+|suspended matter|mass resolution|mass error|cycle time|solution age|blank count|filter efficiency)$`,
);

/** Headers that speak of a factor, however they end. */
const FACTOR = /dilut|verd[uü]e?nn|aliquot|^df$|fa[ck]tor|multiplier/i;

/** The columns of text that change or mark a result. */
const STEERING = ["exclude", "saturated", "calibration", "series", "gc column", "unspiked"];

/** Other words by which an analyst says that a row counts, or does not. */
const LIKE_EXCLUDE =
  /^(omit(ted)?|drop(ped)?|skip(ped)?|ignored?|reject(ed)?|discard(ed)?|void|(in)?valid|outlier|included?|used?|keep|donotuse)$/;

/** The one of them that a header misses by a letter or two, or puts in other words. */
function meantBy(header: string): string | undefined {
  if (LIKE_EXCLUDE.test(columnKey(header))) return "exclude";
  return STEERING.find((name) => {
    const slips = distance(columnKey(header), columnKey(name));
    return slips > 0 && slips <= (name.length > 6 ? 2 : 1);
  });
}

/** A number, or a factor written as `1:10` or `10x`. */
function isFigure(value: Details[string]): boolean {
  return (
    typeof value !== "string" ||
    /^\s*(\d+\s*([:/+]|in|to|zu)\s*\d+|[x×]\s*\d[\d.,]*|\d[\d.,]*\s*([x×%]|-?fold))\s*$/i.test(value)
  );
}

export function checkColumns({ batch, judge, settings }: MethodContext, method: Method): void {
  if (!method.columns) return;
  const read = new Set([...SEQUENCE_COLUMNS, ...method.columns, ...method.reportItems.map(({ column }) => column)]);
  const declared = String(settings.descriptions)
    .split(";")
    .map((header) => header.replace(/\s*[([].*[)\]]\s*$/, "").trim());
  const described = new Set(
    Object.keys(usualDetails(Object.fromEntries(declared.map((name) => [name, name])))).map(columnKey),
  );
  const isMisspelt = remembered((column: string) => meantBy(column) !== undefined);
  const mayBeFactor = (column: string): boolean =>
    FACTOR.test(column) || !(DESCRIPTION.test(column) || orderColumnOf(column));
  const isUnread = (column: string, value: Details[string]): boolean =>
    (isMisspelt(column) || (isFigure(value) && mayBeFactor(column))) && !described.has(columnKey(column));

  const isDilution = remembered((column: string) => /dilut|verd|^dil|^df$|aliquot/i.test(column));

  const cells = batch.analyses.flatMap((analysis) => {
    const { details = {}, amounts, peaks, files } = analysis;
    // A vendor's factor of one changes nothing, and one that the column "dilution" repeats has been applied.
    const isSettled = (column: string, value: unknown): boolean =>
      read.has(column) || (column.startsWith("vendor ") && (value === 1 || value === details.dilution));
    const own = Object.entries(details).filter(
      ([column, value]) => !isSettled(column, value) && isUnread(column, value),
    );
    const inAmounts = [...amounts.values()].flatMap(({ compound, details: further }) =>
      further
        ? Object.entries(further)
            .filter((cell) => isUnread(...cell))
            .map(([column]) => ({ column, compound }))
        : [],
    );
    const inPeaks = new Set<string>();
    for (const rows of peaks.values()) {
      for (const { details: further } of rows) {
        for (const column in further) {
          const value = further[column];
          const isFactor = isDilution(column) && value !== 1 && value !== details.dilution;
          if ((isFactor || isMisspelt(column)) && isUnread(column, value)) inPeaks.add(column);
        }
      }
    }
    return [
      ...[...inPeaks].map((column) => ({ analysis, column, file: files.peaks, compound: undefined })),
      ...own.map(([column]) => ({ analysis, column, file: files.injections, compound: undefined })),
      ...inAmounts.map((cell) => ({ analysis, file: files.amounts, ...cell })),
    ];
  });
  for (const group of groupBy(cells, ({ file, column, compound }) => `${file}|${!compound}|${column}`).values()) {
    const [{ column, file, compound }] = group;
    const meanings = SPELLED_COLUMNS.filter((name) => read.has(name)).slice(5);
    const meant = meantBy(column);
    const remedy = meant
      ? meant === "exclude"
        ? 'If it leaves rows out, give the reason for each of them under "exclude"'
        : `If it means "${meant}", head it so`
      : compound
        ? "If it changes an amount, work it in"
        : file === batch.analyses[0].files.peaks && file !== batch.analyses[0].files.injections
          ? "If it changes a result, state it in the table of injections"
          : `If it changes a result, name its meaning (${meanings.join(", ")}), as in --column dilution="${column}"`;
    judge.check("unread-column", {
      sample: null,
      subject: column,
      in: [...new Set(group.map(({ analysis }) => analysis))],
      of: compound ? [...new Set(group.map((cell) => cell.compound!))] : [""],
      observed: 1,
      advice: `Nothing reads the column "${column}" of ${file}. ${remedy}; if it only describes, say so with --set descriptions="${column}".`,
    });
  }
}
