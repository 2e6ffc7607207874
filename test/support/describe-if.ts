import { describe, it } from "vitest";

export const isCi = process.env.CI === "true";

/** A suite that needs more than Node. Without that it is skipped, saying so; in CI it fails instead. */
export function describeIf(isAvailable: () => boolean, reason: string) {
  return (name: string, suite: () => void) => {
    if (isAvailable()) return describe(name, suite);
    if (isCi) {
      return it(name, () => {
        throw new Error(`This may not be skipped in CI, but ${reason}.`);
      });
    }
    process.stderr.write(`Skipped "${name}": ${reason}.\n`);
    return describe.skip(name, suite);
  };
}
