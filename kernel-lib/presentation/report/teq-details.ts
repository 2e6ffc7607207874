import { type Scheme, SCHEMES } from "../../chemistry/tef";
import { remembered } from "../../collections";
import type { Result, Teq } from "../../quantification/evaluation";
import { type TeqShare, teqShares } from "../../quantification/teq";
import { compareNumbers } from "../../statistics/compare";

import { tableHtml } from "../tables/html";
import { tableOfRows } from "../tables/table";
import { escapeHtml } from "../text/escape";
import { formatNumber } from "../text/numbers";
import { titleWithUnit } from "../text/words";

const WORKING_DIGITS = 5;

/**
 * The terms that add up to a TEQ, as HTML. Empty if the results and a published set of factors do not give that very
 * sum, for then they would explain another number.
 */
function workingHtml(sum: Teq, sharesOf: (scheme: Scheme, empc: Teq["empc"]) => TeqShare[], compact: boolean): string {
  const scheme = SCHEMES.find((name) => name === sum.scheme);
  if (!scheme) return "";
  const terms = sharesOf(scheme, sum.empc).filter(({ group }) => sum.group === "total" || group === sum.group);
  const lower = terms.reduce((total, term) => total + term.lower, 0);
  if (terms.length === 0 || compareNumbers(lower, sum.lower) !== 0) return "";
  if (sum.group === "total") return "The sum of the rows above for this scheme.";

  const concentration = ({ lower, upper, tef }: (typeof terms)[number]): string =>
    upper === null || tef === 0
      ? "no limit"
      : `${lower < upper ? "< " : ""}${formatNumber(upper / tef, WORKING_DIGITS)}`;
  if (compact)
    return escapeHtml(terms.map((term) => `${term.tef} × ${concentration(term)} (${term.congener})`).join(" + "));
  const rows = terms.map((term) => [term.congener, concentration(term), term.tef, term.lower, term.upper]);
  const columns = ["Congener", titleWithUnit("Result", sum.unit), "× TEF", "Lower", "Upper"];
  return tableHtml(tableOfRows(columns, [...rows, ["Sum", "", "", sum.lower, sum.upper]], { digits: WORKING_DIGITS }));
}

/** For the sums of one sample, several of which have the same terms. */
export function teqWorkings(results: readonly Result[], compact: boolean): (sum: Teq) => string {
  const sharesOf = remembered((scheme: Scheme, empc: Teq["empc"]) => teqShares(results, { scheme, empc }));
  return (sum) => workingHtml(sum, sharesOf, compact);
}
