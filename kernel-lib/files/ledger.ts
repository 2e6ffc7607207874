import { createHash } from "node:crypto";
import { appendFileSync, closeSync, existsSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { patiently } from "./replace-file";

export const LEDGER_NAME = ".tracebook-written";
const HEADING =
  "# Version 1. The files that Tracebook wrote here, so that it never replaces yours: SHA-256, kind, name.";

export function hashOfFile(path: string): string {
  const [hash, piece] = [createHash("sha256"), Buffer.allocUnsafe(2 ** 18)];
  const descriptor = patiently(() => openSync(path, "r"));
  try {
    for (let size; (size = readSync(descriptor, piece)) > 0;) hash.update(piece.subarray(0, size));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex");
}

export interface LedgerEntry {
  hash: string;
  /** What the file was written as. Output of one kind never replaces another's. */
  kind: string;
  /** The path from the ledger's folder, with forward slashes. */
  name: string;
}

/** Windows and macOS take names that differ only in case, or in how an accent is stored, for the same. */
const keyOf = (name: string): string => JSON.stringify(name.normalize().toLowerCase());

/**
 * What Tracebook has written in a folder, whatever the files hold. Lines are only ever added, so neither a crash nor
 * a second Tracebook in the same folder can make it forget one.
 */
export class Ledger {
  private readonly file: string;
  private readonly lines: Set<string>;
  private readonly names: Set<string | undefined>;

  constructor(folder: string) {
    this.file = join(folder, LEDGER_NAME);
    this.lines = new Set(existsSync(this.file) ? readFileSync(this.file, "utf8").split(/\r?\n/) : []);
    this.names = new Set([...this.lines].map((line) => line.split("\t")[2]));
  }

  has(entry: LedgerEntry): boolean {
    return this.lines.has(lineOf(entry));
  }

  /** Whether anything was ever written under this name. */
  knows(name: string): boolean {
    return this.names.has(keyOf(name));
  }

  add(entries: readonly LedgerEntry[]): void {
    const added = entries.map(lineOf).filter((line) => !this.lines.has(line));
    if (added.length === 0) return;
    const text = `${existsSync(this.file) ? "" : `${HEADING}\n`}${added.join("\n")}\n`;
    patiently(() => appendFileSync(this.file, text));
    for (const line of added) this.lines.add(line);
    for (const { name } of entries) this.names.add(keyOf(name));
  }
}

function lineOf({ hash, kind, name }: LedgerEntry): string {
  return [hash, kind, keyOf(name)].join("\t");
}
