export type { Difference, Verification, VerifyOptions } from "./verification";
export { verify } from "./verify";
