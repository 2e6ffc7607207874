import { join } from "node:path";
import { packageFolder } from "../../kernel-lib/package-folder";

/** How a notebook, and Jupyter, name our kernel. */
export const KERNEL_SPEC = { display_name: "TypeScript (Tracebook)", language: "typescript", name: "tracebook" };

/** The script that is the kernel. */
export const kernelScript = (): string => join(packageFolder(), "dist", "kernel.js");
