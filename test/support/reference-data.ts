import { existsSync } from "node:fs";
import { join } from "node:path";
import { describeIf } from "./describe-if";

const folder = process.env.TRACEBOOK_REFERENCE_DATA;
if (folder && !existsSync(folder)) throw new Error(`TRACEBOOK_REFERENCE_DATA names ${folder}, which does not exist.`);

/** The path of a public reference file, such as `exports/masshunter-german.csv`. Read it inside a test or a hook. */
export const referenceFile = (name: string) => join(folder ?? "", name);

/** A suite that needs the public reference data, and says so when it is skipped for want of them. */
export const describeWithReferenceData = describeIf(
  () => Boolean(folder),
  "TRACEBOOK_REFERENCE_DATA names no folder of reference data",
);
