/**
 * Keeps integrations in the user's cache folder. An entry's name is the hash of all that it depends on, the build
 * included, so none is ever out of date or read by another version. Whatever goes wrong here only costs time.
 */
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { RawJob, RawOutcome } from "./raw-job";

export interface RawCache {
  /** @param sha256 of the raw file's content */
  get(job: RawJob, sha256: string): RawOutcome | undefined;
  set(job: RawJob, outcome: RawOutcome): void;
  /** Removes the oldest entries beyond the most that are kept. */
  prune(): void;
}

const MOST_ENTRIES = 2000;
const ENTRY = /^[0-9a-f]{64}(\.[-0-9a-f]{36})?\.integration$/;
const DIGEST_BYTES = 32;

const digestOf = (content: string | Buffer): Buffer => createHash("sha256").update(content).digest();

function quietly<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

function cacheFolder(): string | undefined {
  const { TRACEBOOK_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (TRACEBOOK_CACHE) return TRACEBOOK_CACHE === "off" ? undefined : TRACEBOOK_CACHE;
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "tracebook");
  return join((process.platform === "win32" ? LOCALAPPDATA : XDG_CACHE_HOME) || join(homedir(), ".cache"), "tracebook");
}

/** @param buildFile the built code that integrates */
export function openCache(buildFile: string): RawCache | undefined {
  const folder = quietly(cacheFolder);
  const build = folder && quietly(() => digestOf(readFileSync(buildFile)).toString("hex"));
  if (!folder || !build) return undefined;
  const keyOf = (job: RawJob, sha256: string): string =>
    digestOf(JSON.stringify([build, process.version, sha256, { ...job, path: resolve(job.path) }])).toString("hex");
  const checksumOf = (key: string, body: Buffer): Buffer => digestOf(Buffer.concat([Buffer.from(key), body]));

  return {
    get: (job, sha256) =>
      quietly(() => {
        const key = keyOf(job, sha256);
        const stored = readFileSync(join(folder, `${key}.integration`));
        const body = stored.subarray(DIGEST_BYTES);
        return checksumOf(key, body).equals(stored.subarray(0, DIGEST_BYTES)) ? deserialize(body) : undefined;
      }),
    set: (job, outcome) =>
      quietly(() => {
        const [key, body] = [keyOf(job, outcome.source.sha256), serialize(outcome)];
        const unfinished = join(folder, `${key}.${randomUUID()}.integration`);
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        writeFileSync(unfinished, Buffer.concat([checksumOf(key, body), body]), { mode: 0o600 });
        renameSync(unfinished, join(folder, `${key}.integration`));
      }),
    prune: () =>
      quietly(() => {
        const names = readdirSync(folder).filter((name) => ENTRY.test(name));
        if (names.length <= MOST_ENTRIES) return;
        const entries = names.map((name) => ({ name, written: statSync(join(folder, name)).mtimeMs }));
        const oldest = entries.sort((a, b) => b.written - a.written).slice(MOST_ENTRIES);
        for (const { name } of oldest) rmSync(join(folder, name));
      }),
  };
}
