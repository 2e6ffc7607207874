/** What the kernel does when a review in the lab asks. */
import { readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { userInfo } from "node:os";
import { basename, join, sep } from "node:path";
import { replaceFile } from "../files/replace-file";
import { InputError } from "../input-error";
import { onDisk } from "../loaders/grid/open-file";
import { packageFolder } from "../package-folder";
import { pack } from "../presentation/review/bundle";
import type { ReviewReply, ReviewRequest } from "../presentation/review/format";
import { reviewData } from "../presentation/review/review-data";
import type { BatchSource } from "./batch-source";
import { decisionsFileIn, withDecision, withoutDecision } from "./decisions-file";
import { isRaw, tracesOf } from "./raw-traces";

const NO_FOLDER = "Decisions need a batch that loadBatch has read from a folder, and that goes to evaluate as it is.";

function whyReadOnly({ path, batch }: BatchSource): string | undefined {
  const real = onDisk(path, () => realpathSync.native(path));
  if (real.startsWith(realpathSync.native(join(packageFolder(), "datasets")) + sep)) {
    return `This example belongs to Tracebook. To try decisions, load its copy in your workspace, datasets/${basename(path)}.`;
  }
  if (!statSync(real).isDirectory()) {
    return `${basename(path)} is never changed. To make decisions, put it in a folder of its own and load that folder.`;
  }
  const table = batch.sources?.find((source) => source.table === "decisions")?.name;
  return table && !(/\.(csv|tsv|txt|tab)$/i.test(table) && /^\s*decision/i.test(table))
    ? `The decisions stand in ${table}, which is never changed. To add to them here, move them to decisions.csv.`
    : undefined;
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    return "";
  }
}

function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/** A decision that the batch cannot be evaluated with is taken out again. */
function record(source: BatchSource, request: Extract<ReviewRequest, { decision: unknown }>): ReviewReply {
  const { reason, by } = request.ask === "decide" ? request.decision : request;
  if (!reason?.trim()) throw new InputError({ problem: "There is no reason.", remedy: "Give one." });
  const name = decisionsFileIn(source.path);
  const path = join(source.path, name ?? "decisions.csv");
  const before = name ? onDisk(path, () => readFileSync(path)) : undefined;
  const file = { name: basename(path), bytes: before, options: source.options };
  const after =
    request.ask === "decide"
      ? withDecision(file, { ...request.decision, date: today() })
      : withoutDecision(file, request.decision, `${[today(), by].filter(Boolean).join(", ")}: ${reason}`, source.batch);
  onDisk(path, () => replaceFile(path, after));
  try {
    const batch = source.load();
    const data = reviewData(source.evaluate(batch), batch.decisions);
    source.batch = batch;
    return { packed: pack({ ...data, ...(isRaw(source) && { traces: [] }) }), cell: source.cell };
  } catch (error) {
    onDisk(path, () => (before ? replaceFile(path, before) : rmSync(path)));
    throw error;
  }
}

export function answerer(source: BatchSource | undefined): (request: ReviewRequest) => ReviewReply {
  return (request) => {
    try {
      if (source && request.ask === "traces") return { traces: tracesOf(source, request.injection) };
      const readOnly = source ? whyReadOnly(source) : NO_FOLDER;
      if (request.ask === "state" || request.ask === "traces") return { readOnly, user: userName() };
      return readOnly ? { error: readOnly } : record(source!, request);
    } catch (error) {
      return { error: (error as Error).message };
    }
  };
}
