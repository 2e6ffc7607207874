/** The integration of one raw file, as plain data that can pass between threads and lie in the cache. */
import { type IntegratedRows, integratePlans } from "../../chromatography/integrate-plans";
import type { Run } from "../../chromatography/run";
import { type Sighting, sightingsIn } from "../../chromatography/sequence";
import type { Plan } from "../../chromatography/target";
import type { Note, Source } from "../../quantification/batch";
import type { ReadOptions } from "../options";
import { loadRun } from "./load-run";

/** With the file's content, all that its integration depends on. */
export interface RawJob {
  path: string;
  injection: string;
  plans: Plan[];
  options: ReadOptions;
}

export interface RawOutcome extends IntegratedRows, Pick<Run, "simulated" | "date" | "sample"> {
  source: Source;
  notes: Note[];
  sightings: Sighting[];
}

export function runJob({ path, injection, plans, options }: RawJob): RawOutcome {
  const run = loadRun(path, options);
  const { peaks, ions, notes } = integratePlans(run, plans, injection);
  return {
    peaks,
    ions: ions.map(({ profile, acquisition }) => ({ profile, acquisition })),
    sightings: sightingsIn(ions),
    notes: [...run.notes, ...notes],
    source: run.source!,
    simulated: run.simulated,
    date: run.date,
    sample: run.sample,
  };
}
