import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../input-error";
import { packageFolder } from "../package-folder";
import { onDisk } from "./grid/open-file";
import { quote } from "./reading";

/**
 * The path of a dataset that comes with Tracebook, wherever the package is installed.
 * @example loadBatch(dataset("indoor-air"))
 * @example loadTable(dataset("iso-28540/table-b1.csv"))
 */
export function dataset(name: string): string {
  let path = join(packageFolder(), "datasets");
  for (const part of String(name).split(/[/\\]/)) {
    const folder = path;
    const entries = onDisk(folder, () => readdirSync(folder)).filter((entry) => entry !== "README.md");
    const entry = [part, `${part}.csv`].find((candidate) => entries.includes(candidate));
    if (entry === undefined) {
      const remedy = `Choose from ${entries.join(", ")}. For a file of your own, give its path without dataset().`;
      throw new InputError({ problem: `There is no dataset ${quote(name)}.`, remedy });
    }
    path = join(folder, entry);
  }
  return path;
}
