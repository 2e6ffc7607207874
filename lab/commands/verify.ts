import type { Command } from "commander";
import { groupBy } from "../../kernel-lib/collections";
import { count } from "../../kernel-lib/presentation/text/numbers";
import { SIMULATED } from "../../kernel-lib/presentation/text/words";
import type { Verification, VerifyOptions } from "../../kernel-lib/verify/verification";
import { verify } from "../../kernel-lib/verify/verify";
import { EXIT, print, printJson, showProgress } from "../output";
import { type ReadFlags, readOptionsOf, withReadOptions } from "./read-options";

interface Flags extends ReadFlags, Omit<VerifyOptions, "read"> {
  json?: boolean;
}

const MOST_OF_A_KIND = 12;
const HEADINGS = { input: "Inputs", method: "Method", result: "Recalculated", file: "Saved files" };

export function define(command: Command): void {
  command
    .argument("<folder>", "a folder of results, or its evaluation.json or validation-study.json")
    .option("--inputs <path>", "where the batch or the study's table is now")
    .option("--method <file>", "where the method file is now")
    .option("--calibration <file>", "where the earlier calibration is now")
    .option("--json", "print every finding as JSON");
  withReadOptions(command).action(run);
}

function verificationText({ file, outcome, simulated, differences, gaps, confirmed, notes }: Verification): string {
  const headline = {
    verified: "✓ Verified",
    differs: `✗ ${count(differences.length, "difference")}`,
    incomplete: "? Not verified",
  }[outcome];
  const list = (heading: string, lines: readonly string[]): string =>
    lines.length > 0 ? `\n${heading}\n${lines.map((line) => `  ${line}\n`).join("")}` : "";
  const found = [...groupBy(differences, ({ kind }) => kind)].map(([kind, own]) =>
    list(HEADINGS[kind], [
      ...own.slice(0, MOST_OF_A_KIND).map(({ subject, message }) => `✗ ${subject}: ${message}`),
      ...(own.length > MOST_OF_A_KIND ? [`and ${own.length - MOST_OF_A_KIND} more; --json lists them all.`] : []),
    ]),
  );
  const title = `${headline}: ${file}${simulated ? ` · ${SIMULATED}` : ""}\n`;
  return [title, ...found, list("Not looked at", gaps), list("In agreement", confirmed), list("Notes", notes)]
    .join("")
    .trimEnd();
}

function run(folder: string, flags: Flags): void {
  const { inputs, method, calibration } = flags;
  showProgress("Recalculating ...");
  const verification = verify(folder, { inputs, method, calibration, read: readOptionsOf(flags) });
  showProgress("");
  process.exitCode = { verified: EXIT.done, differs: EXIT.failed, incomplete: EXIT.badInput }[verification.outcome];
  if (flags.json) printJson(verification);
  else print(verificationText(verification));
}
