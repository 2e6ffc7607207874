import type { Command } from "commander";

interface CommandEntry {
  name: string;
  summary: string;
  /** Loads the command's file. Its `define` adds the arguments, the options and the action. */
  load: () => Promise<{ define: (command: Command) => void }>;
}

/** The commands, in the order of the help. Each is built into a file of its own and loaded only when used. */
export const COMMANDS: CommandEntry[] = [
  { name: "lab", summary: "open the notebooks in your browser", load: () => import("./lab") },
  { name: "init", summary: "copy the notebooks and datasets to a folder of your own", load: () => import("./init") },
  { name: "run", summary: "run notebooks and write them as HTML pages", load: () => import("./run") },
  { name: "teq", summary: "toxic equivalents from a table of congener results", load: () => import("./teq") },
  { name: "evaluate", summary: "take a batch to results and checks under a method", load: () => import("./evaluate") },
  { name: "verify", summary: "recalculate saved results, and say what differs", load: () => import("./verify") },
  { name: "read", summary: "show how a file is understood", load: () => import("./read") },
  { name: "targets", summary: "propose the table of targets from a calibration run", load: () => import("./targets") },
  { name: "kernel", summary: "use the notebooks in a Jupyter of your own", load: () => import("./kernel") },
];
