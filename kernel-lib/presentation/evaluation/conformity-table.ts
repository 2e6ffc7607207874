/** The statements of conformity: limit, source, decision rule and outcome, whether the limit is met or not. */
import { distinct } from "../../collections";
import { GUARDS } from "../../quantification/conformity";
import type { Conformity, DecisionRule, Evaluation } from "../../quantification/evaluation";
import { withUncertainty } from "../../quantification/reported";
import { compareNumbers } from "../../statistics/compare";
import { tableOfRows, type Table, withoutEmptyColumns } from "../tables/table";
import { formatBeside, formatNumber } from "../text/numbers";
import { withUnit } from "../text/words";

const RULES: Record<DecisionRule, [name: string, meaning: string]> = {
  simple: [
    "simple acceptance",
    "Simple acceptance: a result conforms if it does not exceed the limit. Its uncertainty is not taken into account.",
  ],
  "guarded-acceptance": [
    "guarded acceptance",
    "Guarded acceptance: a result conforms if, with its expanded uncertainty added, it does not exceed the limit.",
  ],
  "guarded-rejection": [
    "guarded rejection",
    "Guarded rejection: a result conforms unless, with its expanded uncertainty deducted, it exceeds the limit.",
  ],
};
const OUTCOMES = {
  conforms: { status: "pass", text: "conforms" },
  "does-not-conform": { status: "fail", text: "does not conform" },
  undecided: { status: "not-evaluated", text: "no decision" },
};
const SIGNS = { lower: "≥ ", upper: "≤ " };

/** With more digits than a result has, where rounding would seem to put it on the other side of the limit. */
function comparedText({ value, uncertainty, limit, bound, rule }: Conformity): string {
  if (value === null) return "";
  const sign = bound ? SIGNS[bound] : "";
  if (!uncertainty) return sign + formatBeside(value, [limit]);
  const guard = GUARDS[rule];
  const usual = withUncertainty(value, uncertainty);
  const [rounded, roundedUncertainty] = usual.split(" ± ").map(Number);
  const exceeds = (one: number, spread: number): boolean => compareNumbers(one + guard * spread, limit) > 0;
  if (exceeds(rounded, roundedUncertainty) === exceeds(value, uncertainty)) return sign + usual;
  return `${sign}${formatBeside(value, [limit - guard * uncertainty], 5)} ± ${formatNumber(uncertainty, 5)}`;
}

export function conformityRows(statements: readonly Conformity[], options: { bySample?: boolean } = {}): Table {
  const rows = statements.map((statement) => {
    const { sample, analyte, limit, unit, source, rule, outcome, reason } = statement;
    const figures = [comparedText(statement), withUnit(formatNumber(limit, 6), unit)];
    return [
      options.bySample ? sample : "",
      analyte,
      ...figures,
      source,
      RULES[rule][0],
      OUTCOMES[outcome],
      reason ?? "",
    ];
  });
  const columns = ["Sample", "Analyte", "Compared", "Limit", "Source", "Decision rule", "Outcome", "Remarks"];
  const notes = distinct(statements.map(({ rule }) => RULES[rule][1]));
  return withoutEmptyColumns(tableOfRows(columns, rows, { title: "Statement of conformity", notes }));
}

/** Those of the whole batch. What does not conform comes first, since a long table is cut short. */
export function conformityTable({ conformity = [], provenance }: Evaluation): Table {
  const ordered = ["does-not-conform", "undecided", "conforms"].flatMap((wanted) =>
    conformity.filter(({ outcome }) => outcome === wanted),
  );
  return { ...conformityRows(ordered, { bySample: true }), simulated: provenance.simulated };
}
