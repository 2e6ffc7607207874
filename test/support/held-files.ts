import { join } from "node:path";

/** The environment of a process in which each rename of a matching path fails so many times. */
export function heldFiles(fault: { code: string; times: number; pattern?: string }) {
  return {
    NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, "failing-renames.cjs"))}`,
    HELD_FILES: JSON.stringify(fault),
  };
}
