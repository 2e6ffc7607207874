import { spawn } from "node:child_process";
import { once } from "node:events";
import { CLI } from "./command-line";

/** Starts `tracebook lab` on a folder, with that folder as its home, and waits for its address. */
export function startLab(folder: string, words = ["--port", "0"], cli = CLI, more: NodeJS.ProcessEnv = {}) {
  const env = { ...process.env, HOME: folder, USERPROFILE: folder, ...more };
  return watchLab(spawn(process.execPath, [cli, "lab", folder, "--no-browser", ...words], { env }));
}

/** Waits until a process that starts the lab has printed the address. */
export async function watchLab(server: ReturnType<typeof spawn>) {
  let printed = "";
  const exited = once(server, "exit");
  const address = await new Promise<URL>((resolve, reject) => {
    const read = (text: Buffer) => {
      printed += text;
      const found = /http:\S+token=\w+(?=\s)/.exec(printed);
      if (found) resolve(new URL(found[0]));
    };
    server.stdout!.on("data", read);
    server.stderr!.on("data", read);
    void exited.then(() => reject(new Error(`The lab did not start:\n${printed}`)));
  });
  const stop = async (signal: NodeJS.Signals = "SIGTERM") => {
    server.kill(signal);
    await exited;
  };
  return { address, token: address.searchParams.get("token")!, printed: () => printed, exited, stop };
}

export type RunningLab = Awaited<ReturnType<typeof startLab>>;
