import { range, textAt } from "../grid/grid";
import { USE, type CellLedger } from "./cell-ledger";
import { soundsLikeFlag } from "./flag-columns";
import type { Description } from "./sample-descriptions";
import { DESCRIPTION } from "./sample-names";
import type { ResultLine } from "./sort-lines";
import { isResultUnit } from "./unit-from-text";
import type { Block } from "./wide-blocks";
import { isHeaderLine } from "./wide-lines";
import { isSample, type Series } from "./wide-series";
import type { WideView } from "./wide-view";

interface Understood {
  series: Series[];
  resultLines: ResultLine[];
  descriptions: Description[];
  /** Of the samples. */
  names: string[];
}

/**
 * Enters in the ledger the cells of a wide table that are no results and accompany none: labels, headers, descriptions
 * and the figures that are known to be something else. Whatever else stands among the results stays unread.
 */
export function accountForRest(wide: WideView, block: Block, understood: Understood, ledger: CellLedger): void {
  const { view, labelColumn, hasRoleColumn } = wide;
  const { series, resultLines, descriptions, names } = understood;
  const samples = series.filter(isSample);
  const results = new Map(resultLines.map(({ line }) => [line.row, line]));
  const described = new Map(descriptions.map((description) => [description.line.row, description]));
  const firstResult = resultLines[0]?.line.row ?? 0;

  for (const line of [...block.before, ...block.body, ...block.after]) {
    const { row, label, role, text } = line;
    const description = described.get(row);
    ledger.offer(row, labelColumn, results.has(row) ? USE.name : USE.heading);
    if (hasRoleColumn) ledger.offer(row, labelColumn + 1, USE.heading);
    const isBeyondDoubt = label.kind === "property" || isHeaderLine(line) || DESCRIPTION.test(text);
    const isHeader = !view.transposed && row < firstResult && !role;

    samples.forEach(({ column }, index) => {
      const cell = description || isHeader ? textAt(view, row, column) : "";
      if (cell === "") return;
      if (description?.texts[index] && names[index].startsWith(description.texts[index]))
        ledger.offer(row, column, USE.name);
      else if (isResultUnit(cell) && isHeader) ledger.offer(row, column, USE.unit);
      else if (!description?.texts[index]) ledger.offer(row, column, USE.heading);
      else if (isBeyondDoubt || !(soundsLikeFlag(cell) || isResultUnit(cell)))
        ledger.offer(row, column, USE.description);
    });
    // The limits and units of results that are empty, or of labelled standards.
    const isIdle = role !== undefined && role !== "flag" && role !== "sign" && role !== "unit" && role !== "value";
    if (isIdle || label.kind === "standard") ledger.offerRow(row, USE["left out"]);

    for (const other of series) {
      if (isSample(other)) continue;
      const isAmongResults = results.has(row) && label.kind !== "total";
      if (!isAmongResults && (isHeader || view.transposed || other.role !== "unread"))
        ledger.offer(row, other.column, USE.heading);
      else if (!["unread", "flag", "sign", "unit"].includes(other.role))
        ledger.offer(row, other.column, USE["left out"]);
      else if (other.role === "unit" && view.transposed) ledger.offer(row, other.column, USE.unit);
      else if (
        other.role === "unread" &&
        other.header !== "" &&
        !mayChangeResult(textAt(view, row, other.column), other)
      ) {
        ledger.offer(row, other.column, view.transposed ? USE.unread : USE.description);
      }
    }
    // Titles and group headings above a header that runs across.
    if (view.transposed) for (const column of range(0, labelColumn)) ledger.offer(row, column, USE.heading);
  }
}

function mayChangeResult(text: string, { header }: Series): boolean {
  return soundsLikeFlag(text) || isResultUnit(text) || (text.length <= 2 && !DESCRIPTION.test(header));
}
