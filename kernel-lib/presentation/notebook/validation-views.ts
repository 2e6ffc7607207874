/** Robust means, proficiency scores and ruggedness tests as tables. */
import { hasFields } from "../../collections";
import type { ProficiencyScores } from "../../statistics/proficiency";
import type { RobustMean } from "../../statistics/robust-mean";
import type { Ruggedness } from "../../statistics/ruggedness/effects";
import { type Table, tableOfRows, withoutEmptyColumns } from "../tables/table";
import { count, formatNumber } from "../text/numbers";
import { probabilityText, warningNotes } from "./statistics-views";

export function robustMeanTable({ definition, mean, sd, uncertainty, count, warnings }: RobustMean): Table {
  return tableOfRows(
    ["Values", "Robust mean", "Robust SD", "Uncertainty of the mean"],
    [[count, mean, sd, uncertainty]],
    {
      title: definition,
      notes: warningNotes(warnings),
    },
  );
}

export function scoresTable(scores: readonly ProficiencyScores[]): Table {
  const rows = scores.map(({ biasPercent, z, zRating, zeta, zetaRating }) => [
    biasPercent,
    z,
    zRating,
    zeta,
    zetaRating,
  ]);
  return tableOfRows(["Bias (%)", "z", "By z", "Zeta", "By zeta"], rows, {
    title: scores[0].definition,
    digits: 3,
    notes: warningNotes(scores.flatMap(({ warnings }) => warnings)),
  });
}

export function isRuggedness(value: unknown): value is Ruggedness {
  return hasFields(value, "effects", "criticalEffect");
}

export function ruggednessTable(result: Ruggedness): Table {
  const { definition, effects, mean, sd, degreesOfFreedom, criticalEffect, alpha, warnings } = result;
  const rows = effects.map(({ factor, from, to, effect, effectPercent, pValue, significant }) => [
    factor,
    `${from} → ${to}`,
    effect,
    effectPercent,
    probabilityText(pValue),
    significant === null
      ? "not computable"
      : significant
        ? { status: "warning", text: "significant" }
        : "not significant",
  ]);
  const test =
    criticalEffect === null
      ? ""
      : ` With s = ${formatNumber(Number(sd), 3)} (${count(Number(degreesOfFreedom), "degree")} of freedom), an effect beyond ±${formatNumber(criticalEffect, 3)} is significant at α = ${formatNumber(alpha)}.`;
  return withoutEmptyColumns(
    tableOfRows(["Factor", "Change", "Effect", "In % of the mean", "p-value", "Finding"], rows, {
      title: "Ruggedness",
      digits: 3,
      notes: [`${definition}. The mean is ${formatNumber(mean)}.${test}`, ...warningNotes(warnings)],
    }),
  );
}
