import { version as packageVersion } from "../package.json";

/** The version of Tracebook, as reports record it. */
export const version: string = packageVersion;
