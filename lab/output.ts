import { subscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { PROGRESS_CHANNEL } from "../kernel-lib/progress";

/** The exit statuses of the command line. A command sets `process.exitCode`; it never calls `process.exit`. */
export const EXIT = {
  done: 0,
  /** Evaluated, with a failed check or a failed notebook. */
  failed: 1,
  badInput: 2,
  /** A fault in Tracebook itself, kept apart so that no script takes it for a verdict. */
  fault: 3,
} as const;

/** Writes a line, or several, to standard output. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Writes the one JSON value of a `--json` run: indented for a terminal, compact for a pipe or a file. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined));
}

/** As {@link printJson}, for a value with a list too long for one string: that list comes last, an item a line. */
export async function printJsonInPieces(value: object, name: string, items: unknown[]): Promise<void> {
  const write = async (text: string): Promise<unknown> => process.stdout.write(text) || once(process.stdout, "drain");
  await write(JSON.stringify({ ...value, [name]: undefined }).slice(0, -1) + `,${JSON.stringify(name)}:[`);
  for (const [index, item] of items.entries()) await write(`${index > 0 ? "," : ""}\n${JSON.stringify(item)}`);
  await write("\n]}\n");
}

/** Shows what is going on in one line of a terminal, replacing the last such line. Empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

subscribe(PROGRESS_CHANNEL, (text) => showProgress(String(text)));
