import { congenersLike } from "../../chemistry/congeners-like";
import { textAt } from "../grid/grid";
import { USE, type CellLedger } from "./cell-ledger";
import { isShortFlag, soundsLikeFlag } from "./flag-columns";
import { LIMIT_ROLES, NAMES_CODES, REMARKS, wordsOf, type LimitRole } from "./roles";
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
  const others = series.filter((one) => !isSample(one));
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
    const followsResults = row > firstResult;

    samples.forEach(({ column }, index) => {
      const cell = description || isHeader ? textAt(view, row, column) : "";
      if (cell === "") return;
      const own = description?.texts[index];
      const isSuspect = followsResults ? mayChangeResult(cell, text) : soundsLikeFlag(cell) || isResultUnit(cell);
      if (own && names[index].startsWith(own)) ledger.offer(row, column, USE.name);
      else if (isResultUnit(cell) && isHeader) ledger.offer(row, column, USE.unit);
      else if (!own) ledger.offer(row, column, USE.heading);
      else if (isBeyondDoubt || !isSuspect) ledger.offer(row, column, USE.description);
    });
    if (isIdle(role, text) || label.kind === "standard") ledger.offerRow(row, USE["left out"]);

    for (const { column, role: held, header } of others) {
      const isAmongResults = results.has(row) && label.kind !== "total";
      const isText = held === "unread" || (held === "other" && REMARKS.test(header));
      if (!isAmongResults && (isHeader || view.transposed || held !== "unread")) ledger.offer(row, column, USE.heading);
      else if (isIdle(held, header)) ledger.offer(row, column, USE["left out"]);
      else if (held === "unit" && view.transposed) ledger.offer(row, column, USE.unit);
      else if (isText && header !== "" && !view.transposed && !mayChangeResult(textAt(view, row, column), header)) {
        ledger.offer(row, column, USE.description);
      }
    }
  }
}

/** Figures that are known to be no results, and the limits of results that are empty. */
function isIdle(role: Series["role"] | undefined, title: string): boolean {
  if (role === "other") return !REMARKS.test(title);
  return role === "empty" || role === "basis" || LIMIT_ROLES.includes(role as LimitRole);
}

function mayChangeResult(text: string, title: string): boolean {
  const isNumbered = /^\d\d?$/.test(text) && NAMES_CODES.test(wordsOf(title));
  const isCode = isShortFlag(text) || isNumbered || /^(?:yes|no|true|false|ja|nein|oui|non)$/i.test(text);
  const isZeroOrOne = /^[01]$/.test(text) && congenersLike(title).length > 0;
  return soundsLikeFlag(text) || isResultUnit(text) || isZeroOrOne || (isCode && !DESCRIPTION.test(title));
}
