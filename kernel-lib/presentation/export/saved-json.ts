/** Opens what Tracebook saved as JSON, and tests its layout. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { isRecord } from "../../collections";
import { InputError } from "../../input-error";

export type Test = (value: unknown) => boolean;

export const isText: Test = (value) => typeof value === "string";
export const isNumber: Test = (value) => typeof value === "number";
export const orNull =
  (test: Test): Test =>
  (value) =>
    value === null || test(value);
export const isNumberOrNull = orNull(isNumber);
export const listWhere =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
export function recordWith(fields: Record<string, Test>): Test {
  const tests = Object.entries(fields);
  return (value) => isRecord(value) && tests.every(([name, test]) => test(value[name]));
}

export interface SavedKind {
  /** A field that tells this kind from any other, beside `formatVersion`, and the problem with a file that lacks either. */
  field?: string;
  notOfKind: string;
  newestVersion: number;
  /** The file to choose: `evaluation.json`. */
  usualName: string;
  /** How to make it anew: `evaluate the batch again`. */
  again: string;
  layout(version: number): [field: string, test: Test][];
}

function fault(path: string, { usualName, again }: SavedKind, problem: string, place?: string): InputError {
  const remedy = `Choose the ${usualName} that Tracebook wrote, unchanged, or ${again}.`;
  return new InputError({ file: basename(path), place, problem, remedy });
}

export function damagedPart(path: string, kind: SavedKind, field: string): InputError {
  return fault(path, kind, "This part is missing or damaged.", `"${field}"`);
}

function readJson(path: string, kind: SavedKind): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "ENOENT" ? "There is no such file." : `The file cannot be read (${code}).`;
    throw fault(path, kind, code ? cause : "The file is not JSON, or is cut short.");
  }
}

/** The file's content, if it is of this kind, of a version that we know, and whole. */
export function readSaved(path: string, kind: SavedKind): Record<string, unknown> {
  const { field = "formatVersion", notOfKind, newestVersion, again } = kind;
  const saved = readJson(path, kind);
  if (!isRecord(saved) || !("formatVersion" in saved && field in saved)) throw fault(path, kind, notOfKind);
  const version = saved.formatVersion as number;
  if (!Number.isInteger(version) || version < 1 || version > newestVersion) {
    throw new InputError({
      file: basename(path),
      problem: `The file has format version ${JSON.stringify(version)}, and this Tracebook reads versions up to ${newestVersion}.`,
      remedy: `Update Tracebook, or ${again}.`,
    });
  }
  const damaged = kind.layout(version).find(([name, test]) => !test(saved[name]));
  if (damaged) throw damagedPart(path, kind, damaged[0]);
  return saved;
}
