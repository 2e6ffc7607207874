import { join } from "node:path";
import { packageFolder } from "../../kernel-lib/package-folder";

/** How a notebook, and Jupyter, name our kernel. */
export const KERNEL_SPEC = { display_name: "TypeScript (Tracebook)", language: "typescript", name: "tracebook" };

/** Without this, Node aborts when the watchdog cuts off a callback, since that never reports its end. */
const MAY_BE_CUT_OFF = "--no-force-async-hooks-checks";

/** What Node is given to start the kernel. */
export function kernelWords(connectionFile: string): string[] {
  return [MAY_BE_CUT_OFF, join(packageFolder(), "dist", "kernel.js"), connectionFile];
}
