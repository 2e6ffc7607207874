/** Ties the three tables of a batch together by the names that they share. */
import { closest, distance } from "fastest-levenshtein";
import { picked } from "../../collections";
import { InputError } from "../../input-error";
import type { Amount, Decision, Injection, Peak } from "../../quantification/batch";
import { usualDetails } from "../../quantification/sequence/columns";
import { reasonIn } from "../../quantification/sequence/decisions";
import type { PeakSource } from "../exports/read-export";
import { dataFileName } from "../exports/vendor-layout";
import { quote, type Reading } from "../reading";

const loosely = (name: string): string => dataFileName(name).normalize("NFKC").toLowerCase().replace(/\s+/g, " ");

/** Finds a name as typed or, if only one fits, in another letter case or without a data file's extension. */
function finder(names: readonly string[]): (name: string) => string | undefined {
  const exact = new Map(names.map((name) => [name, name]));
  const loose = new Map<string, string | undefined>();
  for (const name of exact.keys()) loose.set(loosely(name), loose.has(loosely(name)) ? undefined : name);
  return (name) => exact.get(name) ?? loose.get(loosely(name));
}

function didYouMean(name: string, names: readonly string[]): string {
  const nearest = names.length > 0 && name.length < 200 ? closest(name, names) : undefined;
  return nearest !== undefined && distance(name, nearest) <= 2 ? `Did you mean ${quote(nearest)}? ` : "";
}

/**
 * The peaks of a file under the names of the `injections` table, which may use an export's data file or its sample
 * name. An export's further injections, such as solvent washes, are left out; in a typed table they are a mistake.
 * The listed injections get their dates from the export where they have none, and the factors of its sample list.
 */
export function linkPeaks(source: PeakSource, listed: Injection[], file: string, reading: Reading): Peak[] {
  const names = listed.map(({ injection }) => injection);
  const byName = new Map(listed.map((injection) => [injection.injection, injection]));
  const find = finder(names);
  const sampleNameOf = ({ details }: Injection): string => String(details?.["sample name"] ?? "");
  const matches = source.injections.map(({ injection }) => find(injection));
  const taken = new Set(matches);
  const renamed = new Map<string, string>();

  source.injections.forEach((exported, index) => {
    const bySampleName = sampleNameOf(exported) ? find(sampleNameOf(exported)) : undefined;
    const name = matches[index] ?? (taken.has(bySampleName) ? undefined : bySampleName);
    const place = source.places?.get(exported.injection);
    if (name === undefined) {
      const problem = `The injection ${quote(exported.injection)} is not in the table of injections`;
      const hint = didYouMean(exported.injection, names);
      if (place)
        throw new InputError({ ...place, problem: `${problem}.`, remedy: `${hint}Add it there, or correct the name.` });
      reading.skipped({ file }, `${problem}, so its peaks were left out.`);
      return;
    }
    if (
      !matches[index] &&
      source.injections.some((other) => other !== exported && sampleNameOf(other) === sampleNameOf(exported))
    ) {
      const remedy = "In the table of injections, name them by their data files.";
      throw new InputError({ file, problem: `Several injections have the sample name ${quote(name)}.`, remedy });
    }
    if (place && name !== exported.injection) {
      reading.guessed(place, `The injection ${quote(exported.injection)} was taken for ${quote(name)}.`);
    }
    renamed.set(exported.injection, name);
    const injection = byName.get(name);
    if (injection && exported.date) injection.date ??= exported.date;
    const factors = Object.entries(exported.details ?? {}).filter(
      ([column, value]) => column.startsWith("vendor ") && typeof value === "number" && value !== 1,
    );
    if (injection && factors.length > 0) injection.details = { ...Object.fromEntries(factors), ...injection.details };
  });

  return picked(source.peaks, (peak) => {
    const injection = renamed.get(peak.injection);
    if (injection !== peak.injection) return injection === undefined ? undefined : { ...peak, injection };
    // The name is the same, but one that was cut from the file's text keeps all of that text in memory.
    peak.injection = injection;
    return peak;
  });
}

/** The injections, each with its solution as the `amounts` table spells it. */
export function linkSolutions(injections: Injection[], amounts: Amount[], file: string, reading: Reading): Injection[] {
  const names = [...new Set(amounts.map(({ solution }) => solution))];
  const find = finder(names);
  return injections.map((injection) => {
    const typed = injection.solution;
    const solution = typed === "" ? "" : (find(typed) ?? (/^([-–]|none|n\/a)$/i.test(typed) ? "" : undefined));
    const place = { file, place: `injection ${quote(injection.injection)}` };
    // What is excluded need not be complete.
    if (solution === undefined && reasonIn(usualDetails(injection.details ?? {}).exclude)) return injection;
    if (solution === undefined) {
      const problem = `The solution ${quote(typed)} is not in the table of amounts.`;
      throw new InputError({
        ...place,
        problem,
        remedy: `${didYouMean(typed, names)}Add it there, or correct the name.`,
      });
    }
    if (solution && solution !== typed)
      reading.guessed(place, `The solution ${quote(typed)} was taken for ${quote(solution)}.`);
    return { ...injection, solution };
  });
}

/** The decisions, each with its injection as the table spells it. The evaluation refuses one that fits none. */
export function linkDecisions(decisions: Decision[], injections: Injection[]): Decision[] {
  const find = finder(injections.map(({ injection }) => injection));
  return decisions.map((decision) => ({ ...decision, injection: find(decision.injection) ?? decision.injection }));
}

/** The peaks of several files. A compound of one injection may be in only one, or a stale copy would count too. */
export function joinPeaks(peaksByFile: Peak[][], files: string[]): Peak[] {
  if (peaksByFile.length === 1) return peaksByFile[0];
  const firstFile = new Map<string, number>();
  peaksByFile.forEach((peaks, index) => {
    for (const { injection, compound } of peaks) {
      const key = `${injection}\n${compound}`;
      const earlier = firstFile.get(key) ?? index;
      firstFile.set(key, earlier);
      if (earlier === index) continue;
      const problem = `The peak of ${quote(compound)} in ${quote(injection)} is also in ${files[earlier]}.`;
      throw new InputError({
        file: files[index],
        problem,
        remedy: "Keep the file that is up to date, and move the other away.",
      });
    }
  });
  return peaksByFile.flat();
}
