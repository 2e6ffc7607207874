import { spawn } from "node:child_process";
import { realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../../kernel-lib/input-error";
import { packageFolder } from "../../kernel-lib/package-folder";
import { print } from "../output";
import { startLab } from "../server/server";
import { copyCourse, copyNotices } from "../workspace/copy-course";
import { courseFiles } from "../workspace/course-files";

export function define(command: Command): void {
  command
    .argument("[folder]", `the folder to show (default: this one, or "workspace" in Tracebook's own folder)`)
    .option("--port <number>", "the port to try first; 0 for any", portNumber, 8890)
    .option("--no-browser", "only print the address")
    .action(lab);
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 65535.");
}

/** In Tracebook's own folder, work is done on a copy that git ignores, so that it never stands in an update's way. */
function defaultFolder(): string {
  const source = packageFolder();
  if (realpathSync.native(".") !== realpathSync.native(source)) return ".";
  const workspace = join(source, "workspace");
  const copy = copyCourse(courseFiles(source), source, workspace);
  for (const notice of copyNotices(copy, source)) print(notice);
  return workspace;
}

async function lab(given: string | undefined, flags: { port: number; browser: boolean }): Promise<void> {
  const folder = given ?? defaultFolder();
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    const remedy = `Name the folder that holds your notebooks, or make one with "tracebook init <folder>".`;
    throw new InputError({ file: folder, problem: "There is no such folder.", remedy });
  }
  const { port, access, firstNotebook, stop } = await startLab(folder, flags.port);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => void stop().then(() => print("The lab has stopped.")));
  }

  const address = (token: string): string => `http://127.0.0.1:${port}/lab?token=${token}`;
  if (flags.port !== 0 && port !== flags.port) print(`Port ${flags.port} is taken, so the lab uses ${port}.`);
  print(`The Tracebook lab is running on ${resolve(folder)}`);
  if (!firstNotebook) print(`The course is not in this folder. "tracebook init <folder>" makes you a copy.`);
  print(`${flags.browser ? "If your browser does not open by itself, go" : "Go"} to this address:`);
  print(`\n  ${address(access.token)}\n`);
  print("Leave this window open while you work. To stop, save your notebooks and press Ctrl+C here.");
  if (flags.browser) openBrowser(address(access.newTicket()));
}

function openBrowser(address: string): void {
  const openers: Partial<Record<string, string[]>> = {
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
    darwin: ["open"],
  };
  const [program, ...words] = openers[process.platform] ?? ["xdg-open"];
  spawn(program, [...words, address], { stdio: "ignore", detached: true })
    // Where there is no browser to open, the printed address serves.
    .on("error", () => {})
    .unref();
}
