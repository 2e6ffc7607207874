/** From what was kept of each evaluation to the history. */
import { distinct, groupBy, highest } from "../collections";
import { InputError } from "../input-error";
import type { MethodContent } from "../standards/method-file/content";
import { METHODS } from "../standards/methods";
import { criteriaOf } from "../validation/criteria";
import { chartOf } from "./charts";
import type { Digest } from "./control-values";
import { countOnce } from "./count-once";
import { type History, type HistoryFile, KINDS, type Period, seriesKey } from "./history";
import { routineFigures } from "./routine-figures";
import { validatedOf, type Validation } from "./validated";

export interface HistoryChoices {
  baseline: Period | null;
  method?: string;
  matrix?: string;
  spikeUncertainty: number;
  validated?: Validation;
}

/** The evaluations that belong in this history. The others are entered in `files`. */
function chosen(digests: readonly Digest[], { method, validated }: HistoryChoices, files: HistoryFile[]): Digest[] {
  const isWanted = (digest: Digest): boolean => method === undefined || digest.method === method;
  const hasMeasured = digests.some((digest) => isWanted(digest) && !digest.simulated);
  const kept = digests.filter((digest) => {
    const reason = [
      !isWanted(digest) && `Its method is ${digest.method}.`,
      digest.simulated && hasMeasured && "It is simulated, and others are not.",
      digest.values.length === 0 && "It has no control values.",
      digest.values.every(({ date }) => !date) && 'It has no dates. Add the column "date" to its injections.',
    ].find(Boolean);
    if (reason) files.push({ file: digest.file, use: "left out", reason });
    return !reason;
  });
  const methodsIn = (some: readonly Digest[]): string[] => distinct(some.map((digest) => digest.method));
  const problem = [
    digests.length > 0 && !digests.some(isWanted) && `No evaluation has the method "${method}".`,
    validated && methodsIn(kept).length > 1 && "There are several methods, and a validation belongs to one.",
  ].find(Boolean);
  if (problem) throw new InputError({ problem, remedy: `Give "method" as one of: ${methodsIn(digests).join("; ")}.` });
  return kept;
}

function warningsOn(used: readonly Digest[]): string[] {
  const total = (countIn: (digest: Digest) => number, what: string): string[] => {
    const own = used.filter((digest) => countIn(digest) > 0);
    const sum = own.reduce((soFar, digest) => soFar + countIn(digest), 0);
    return sum > 0 ? [`${what}: ${sum}, as in ${own[0].file}.`] : [];
  };
  return [
    ...total(
      ({ values }) => values.filter(({ date }) => !date).length,
      "Control values without a date, and so left out",
    ),
    ...total(({ notEvaluated }) => notEvaluated, "Control results that were not evaluated, and so left out"),
    ...total(({ excluded }) => excluded, "Control injections or peaks that the analyst excluded, and so left out"),
    ...total(({ replaced }) => replaced, "Control results that a repeat replaced, and so left out"),
    ...total(({ failed }) => failed, "Readings of checks that failed, which the mean of a day can hide"),
  ];
}

/** The method file of the latest batch. */
function methodFileOf(digests: readonly Digest[]): MethodContent | undefined {
  const lastTime = ({ values }: Digest): number =>
    values.reduce((last, { date }) => Math.max(last, Date.parse(date) || 0), 0);
  return highest(digests, lastTime)?.methodFile as MethodContent | undefined;
}

/**
 * @param digests from the newest to the oldest
 * @param unread the files that gave none
 */
export function buildHistory(digests: readonly Digest[], unread: HistoryFile[], choices: HistoryChoices): History {
  const { baseline, matrix, spikeUncertainty, validated } = choices;
  const files = [...unread];
  const { used, replaced } = countOnce(chosen(digests, choices, files));
  files.push(...replaced, ...used.map(({ file }): HistoryFile => ({ file, use: "used", reason: "" })));
  const values = used
    .flatMap((digest) => digest.values.filter(({ date }) => date))
    .sort((a, b) => (a.date < b.date ? -1 : a.date > b.date ? 1 : 0));
  const charted = [...groupBy(values, seriesKey).values()]
    .sort(([a], [b]) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind))
    .map((series) => chartOf(series, baseline));
  const alarmed = new Set(charted.flatMap(({ chart }) => (chart.alarms > 0 ? seriesKey(chart) : [])));

  const valuesOf = groupBy(values, ({ method }) => method);
  const figures = [...groupBy(used, ({ method }) => method)].flatMap(([method, own]) => {
    const source = validated ?? methodFileOf(own);
    const standard = METHODS.find(({ id }) => id === own[0].id);
    const criteria = criteriaOf(standard, undefined);
    const byCompound = groupBy(valuesOf.get(method) ?? [], ({ instrument, compound }) => `${instrument}\n${compound}`);
    return [...byCompound.values()].map((ofCompound) =>
      routineFigures(ofCompound, {
        criteria,
        spikeUncertainty,
        hasAlarms: ([first]) => alarmed.has(seriesKey(first)),
        validated: (compound, ofSpike, unit) => validatedOf(source, compound, ofSpike || (matrix ?? ""), unit),
      }),
    );
  });
  return {
    baseline,
    points: charted.flatMap(({ points }) => points),
    charts: charted.map(({ chart }) => chart),
    values,
    limits: figures.flatMap(({ limits }) => limits),
    uncertainties: figures.flatMap(({ uncertainties }) => uncertainties),
    files: files.sort((a, b) => a.file.localeCompare(b.file, "en", { numeric: true })),
    warnings: warningsOn(used),
    simulated: used.some(({ simulated }) => simulated),
    simulatedValidation: validated !== undefined && "summary" in validated && validated.provenance.simulated,
  };
}
