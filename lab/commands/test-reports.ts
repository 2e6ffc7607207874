/** The test reports that `evaluate --out` writes for the customers. */
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../kernel-lib/input-error";
import { namesCustomers } from "../../kernel-lib/presentation/customer/orders";
import {
  faultsInReports,
  TEST_REPORTS,
  writeTestReports,
} from "../../kernel-lib/presentation/customer/write-test-reports";
import { count } from "../../kernel-lib/presentation/text/numbers";
import { listOf } from "../../kernel-lib/presentation/text/words";
import type { Evaluation } from "../../kernel-lib/quantification/evaluation";

/**
 * Writes them if they are asked for, or if the batch names customers or orders. Unasked, they never stop the command.
 * @returns what to tell the user
 */
export function writeForCustomers(evaluation: Evaluation, out: string, per: "order" | "sample" | undefined): string[] {
  const folder = join(out, TEST_REPORTS);
  const said: string[] = [];
  let paths: string[] = [];
  try {
    if (per || namesCustomers(evaluation)) {
      paths = writeTestReports(evaluation, folder, per === "sample" ? { per } : {});
      said.push(`For the customers: ${count(paths.length, "test report")} in ${folder}.`);
      said.push(...faultsInReports(evaluation, per).map((fault) => `▲ ${fault}`));
    }
  } catch (error) {
    if (per || !(error instanceof InputError)) throw error;
    said.push(`▲ No test reports were written for the customers. ${error.message}`);
  }
  const [written, found] = [new Set(paths), existsSync(folder) ? readdirSync(folder) : []];
  const earlier = found.filter((name) => name.endsWith(".html") && !written.has(join(folder, name)));
  if (earlier.length > 0) said.push(`▲ ${folder} still holds reports of an earlier run: ${listOf(earlier, 3)}.`);
  return said;
}
