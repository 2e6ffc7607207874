import { InputError } from "../../kernel-lib/input-error";
import type { FoundNotebook } from "./find-notebooks";
import { type Notebook, readNotebook } from "./notebook";
import { findParameters, type Parameterised, withParameters } from "./parameters";

export type PlannedRun = FoundNotebook & Parameterised;

/** Reads all the notebooks and gives them their parameters, so that a mistake shows before anything runs. */
export function planRuns(found: FoundNotebook[], assignments: string[]): PlannedRun[] {
  const values = new Map(assignments.map(nameAndValue));
  const known = new Set<string>();
  const runs = found.map(({ file, name }) => {
    const notebook = inTypeScript(readNotebook(file), file);
    const parameters = values.size > 0 ? findParameters(notebook) : [];
    for (const parameter of parameters) known.add(parameter.name);
    return { file, name, ...withParameters(notebook, parameters, values) };
  });
  const unknown = [...values.keys()].find((name) => !known.has(name));
  if (unknown === undefined) return runs;
  throw new InputError({
    file: found.length === 1 ? found[0].file : undefined,
    problem: `There is no parameter "${unknown}".`,
    remedy:
      known.size > 0
        ? `The parameters are: ${[...known].join(", ")}.`
        : `Declare it, with a default value, in a cell tagged "parameters".`,
  });
}

function nameAndValue(assignment: string): [string, string] {
  const match = /^([^=]+)=(.*)$/s.exec(assignment);
  if (match) return [match[1].trim(), match[2]];
  throw new InputError({
    place: `-p ${assignment}`,
    problem: "A name or a value is missing.",
    remedy: "Write -p name=value.",
  });
}

function inTypeScript(notebook: Notebook, file: string): Notebook {
  const language = notebook.metadata.kernelspec?.language ?? "typescript";
  if (/^(type|java)script$/i.test(language)) return notebook;
  throw new InputError({
    file,
    problem: `This notebook is in ${language}, and Tracebook runs TypeScript.`,
    remedy: "Run it in Jupyter.",
  });
}
