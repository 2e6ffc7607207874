/** A batch folder whose peaks come from raw files and a `targets` table. */
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { type IntegratedRows, integratePlans, joinPeaks } from "../../chromatography/integrate-plans";
import { planTargets } from "../../chromatography/plan-targets";
import type { Plan, Target } from "../../chromatography/target";
import { InputError } from "../../input-error";
import type { Injection, Peak, Source } from "../../quantification/batch";
import { defaultIonsOf } from "../../standards/integrate-run";
import { onDisk } from "../grid/open-file";
import { quote, quoteList, Reading } from "../reading";
import { loadRun } from "./load-run";
import { RAW_EXTENSION } from "./raw-files";
import { readTargets } from "./load-targets";

const TARGETS = /^targets\.(csv|tsv|txt|xlsx?)$/i;
const BATCH_TABLE = /^(injections|amounts|peaks|targets|truth|readme)\./i;

const namesIn = (folder: string): string[] => onDisk(folder, () => readdirSync(folder)).sort();

export const targetsIn = (folder: string): string[] => namesIn(folder).filter((name) => TARGETS.test(name));

/** For a folder without peaks or targets: what to say if it holds raw files. */
export function rawBatchProblem(folder: string): InputError | undefined {
  if (!rawFilesOf(folder).some((path) => /\.(cdf|mzml)(\.gz)?$/i.test(path))) return undefined;
  const remedy = 'Add targets.csv with the columns "compound" and "rt (min)".';
  return new InputError({
    file: folder,
    problem: "The folder has raw files, but no table of targets to look for.",
    remedy,
  });
}

/** The raw files of a batch, beside its tables or in the folder `raw`. */
function rawFilesOf(folder: string): string[] {
  const subfolder = namesIn(folder).find((name) => name.toLowerCase() === "raw");
  const isRaw = (name: string): boolean => RAW_EXTENSION.test(name) && !name.startsWith(".");
  return [
    ...namesIn(folder)
      .filter((name) => isRaw(name) && !BATCH_TABLE.test(name))
      .map((name) => join(folder, name)),
    ...(subfolder
      ? namesIn(join(folder, subfolder))
          .filter(isRaw)
          .map((name) => join(folder, subfolder, name))
      : []),
  ];
}

/** An injection's file is the one that its column `file` names, or else the one that has its name. */
function fileOf({ injection, details }: Injection, files: string[], folder: string): string {
  const wanted = String(details?.file ?? injection).replace(/^raw[\\/]/i, "");
  const isWanted = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
  const matches = files.filter(
    (path) => isWanted(basename(path)) || isWanted(basename(path).replace(RAW_EXTENSION, "")),
  );
  if (matches.length === 1) return matches[0];
  const listed = quoteList((matches.length > 0 ? matches : files).map((path) => basename(path))) || "none";
  throw new InputError({
    file: basename(folder),
    place: `injection ${quote(injection)}`,
    problem: matches.length > 0 ? `Several raw files fit it: ${listed}.` : `It has no raw file (there are: ${listed}).`,
    remedy: 'Name the file after the injection, or give its name in a column "file" of the injections.',
  });
}

function plansOf(targets: Target[], injections: Injection[], file: string): Plan[] {
  const stray = targets.find(
    (row) => row.injection !== undefined && !injections.some((one) => one.injection === row.injection),
  );
  if (stray) {
    const problem = `The manual limits are for ${quote(stray.injection!)}, which is not among the injections.`;
    throw new InputError({ file, place: `target "${stray.compound}"`, problem, remedy: "Correct the name." });
  }
  try {
    return planTargets(targets, defaultIonsOf);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ file, place: error.place, problem: error.problem, remedy: error.remedy });
  }
}

/** Integrates the targets in each injection's raw file, one file at a time. Notes go to `reading`. */
export function loadRawPeaks(
  folder: string,
  injections: Injection[],
  reading = new Reading(),
): { peaks: Peak[]; sources: Source[]; simulated: boolean } {
  const [table, another] = targetsIn(folder);
  if (another) {
    throw new InputError({
      file: basename(folder),
      problem: `It has both ${table} and ${another}.`,
      remedy: "Keep one.",
    });
  }
  const { targets, sources } = readTargets(join(folder, table), reading);
  const plans = plansOf(targets, injections, table);
  const files = rawFilesOf(folder);
  const paths = injections.map((injection) => fileOf(injection, files, folder));
  for (const path of files.filter((file) => !paths.includes(file))) {
    reading.skipped({ file: basename(path) }, "No injection has this file.");
  }

  let simulated = false;
  const runs = injections.map(({ injection }, index): IntegratedRows => {
    const run = loadRun(paths[index], reading.options);
    const { peaks, ions, notes } = integratePlans(run, plans, injection);
    sources.push(run.source!);
    simulated ||= Boolean(run.simulated);
    for (const { kind, file, message } of [...run.notes, ...notes]) {
      // What a whole series of runs leaves out is said once.
      if (kind === "skipped") reading.skipped({ file: table, place: `injection ${quote(injection)}` }, message);
      else reading.guessed({ file }, message);
    }
    return { peaks, ions: ions.map(({ profile }) => ({ profile })) };
  });
  return { peaks: joinPeaks(runs, injections), sources, simulated };
}
