/** A profile is what a user has said about one laboratory's files: the options for reading them, kept as JSON. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { InputError } from "../input-error";
import { checkReadOptions, type ReadOptions } from "./options";

const FORMAT = "tracebook-profile";
const FORMAT_VERSION = 1;

function readProfile(file: string): ReadOptions {
  const remedy = "Give a file that --save-profile wrote.";
  let stored;
  try {
    stored = JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, ""));
  } catch (error) {
    const problem = error instanceof SyntaxError ? "The profile is not valid JSON." : "The profile cannot be opened.";
    throw new InputError({ file, problem, remedy: `Check the path and the content. ${remedy}` });
  }
  const { format, formatVersion, ...options } = Object(stored);
  if (format !== FORMAT || "profile" in options) throw new InputError({ file, problem: "This is no profile.", remedy });
  if (formatVersion !== FORMAT_VERSION) {
    const problem = `The profile has format version ${formatVersion}, and this Tracebook reads version ${FORMAT_VERSION}.`;
    throw new InputError({ file, problem, remedy: "Update Tracebook, or save the profile again." });
  }
  try {
    checkReadOptions(options);
  } catch (error) {
    throw error instanceof InputError ? new InputError({ ...error, file }) : error;
  }
  return options;
}

/** The options with those of their profile filled in. */
export function withProfile({ profile, ...given }: ReadOptions): ReadOptions {
  if (profile === undefined) return given;
  const saved = readProfile(profile);
  const options = { ...saved, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
  for (const name of ["columns", "flags", "names"] as const) {
    if (saved[name] && given[name]) Object.assign(options, { [name]: { ...saved[name], ...given[name] } });
  }
  if (saved.ignore && given.ignore) options.ignore = [...new Set([...saved.ignore, ...given.ignore])];
  return options;
}

/** Saves options. A profile that is there already is added to, and any other file is left alone. */
export function saveProfile(options: ReadOptions, file: string): void {
  const all = withProfile({ ...withProfile(options), profile: existsSync(file) ? file : undefined });
  try {
    writeFileSync(file, `${JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, ...all }, null, 2)}\n`);
  } catch {
    throw new InputError({ file, problem: "The profile cannot be written.", remedy: "Check that its folder exists." });
  }
}
