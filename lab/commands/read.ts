import type { Command } from "commander";
import { readAnything } from "../../kernel-lib/loaders/read-anything";
import { tableText } from "../../kernel-lib/presentation/tables/text";
import { escapeTerminal } from "../../kernel-lib/presentation/text/escape";
import type { Note } from "../../kernel-lib/quantification/batch";
import { print, printJson, printJsonInPieces } from "../output";
import { readOptionsOf, withReadOptions, type ReadFlags } from "./read-options";
import { tablesOf, TITLES } from "./read-tables";

const MOST_ROWS = 40;

export function define(command: Command): void {
  command
    .argument(
      "<file>",
      "an instrument's export, a table of results, a raw file or .D folder, any other table, or a batch folder",
    )
    .option("--json", "print everything that was read, as one JSON value");
  withReadOptions(command).action(read);
}

async function read(path: string, flags: ReadFlags & { json?: boolean }): Promise<void> {
  const content = readAnything(path, readOptionsOf(flags));
  if (flags.json) {
    // The traces hold every point of the scans again.
    if (content.kind === "raw") await printJsonInPieces({ ...content, scans: undefined }, "traces", content.traces);
    else printJson(content);
    return;
  }
  const title = content.kind === "raw" ? "a raw file" : TITLES[content.format];
  const tables = tablesOf(content).map((one) => tableText(one, { maxRows: MOST_ROWS }));
  print([escapeTerminal(`${path} was read as ${title}.`), ...tables, notesText(content.notes ?? [])].join("\n\n"));
}

function notesText(notes: Note[]): string {
  if (notes.length === 0) return "Nothing was skipped or guessed.";
  const lines = notes.map(({ kind, file, place, message }) =>
    escapeTerminal(`- ${kind}: ${[file, place].filter(Boolean).join(", ")}: ${message}`),
  );
  return ["Skipped or guessed", ...lines].join("\n");
}
