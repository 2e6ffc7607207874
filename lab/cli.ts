import { Command, CommanderError } from "commander";
import { version } from "../kernel-lib/version";
import { COMMANDS } from "./commands";
import { EXIT, printJson } from "./output";
import { describeFailure } from "./failure";

async function main(words: string[]): Promise<void> {
  const program = new Command("tracebook")
    .description("Notebooks and calculations for trace GC-MS analysis.")
    .version(version)
    .showHelpAfterError("Add --help to see how the command is used.")
    .exitOverride();
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).description(summary);
    if (words.includes(name)) (await load()).define(command);
  }
  await program.parseAsync(words, { from: "user" });
}

function fail(error: unknown, asJson: boolean): void {
  if (error instanceof CommanderError) {
    // Commander has printed the help, the version or its complaint.
    if (error.exitCode === 0) return;
    process.exitCode = EXIT.badInput;
    if (asJson) printJson({ error: error.message });
    return;
  }
  if ((error as NodeJS.ErrnoException | undefined)?.code === "EPIPE") return;
  const { message, status } = describeFailure(error);
  process.exitCode = status;
  console.error(message);
  if (asJson) printJson({ error: message });
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// The process ends by itself, never by `process.exit`, which would cut off output that a pipe has yet to take.
const words = process.argv.slice(2);
main(words).catch((error: unknown) => fail(error, words.includes("--json")));
