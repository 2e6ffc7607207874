/** What the parts of the method share while one batch is evaluated. */
import type { Analysis } from "../../quantification/analysis";
import type { Role } from "../../quantification/batch";
import type { MethodContext } from "../../quantification/method";
import type { RuleId } from "./rules";

export type Context = MethodContext<RuleId>;

export interface Work extends Context {
  /** Those of all calibrations. They settle names and ions, never a figure. */
  calibrationRuns: readonly Analysis[];
  /** The internal (`extraction`) and injection (`recovery`) standards. */
  roles: ReadonlyMap<string, Role>;
  /** The reporting limits that the laboratory has set for single PAH, in µg/l. */
  ownLimits: ReadonlyMap<string, number>;
  /** The ion that quantifies a compound throughout the batch. */
  quantifierOf(compound: string): string;
}
