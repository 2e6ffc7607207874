import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";

/** What Windows answers while a virus scanner, the search index or a sync client holds a file. */
const HELD = ["EPERM", "EACCES", "EBUSY"];
const WAITS_MILLISECONDS = [10, 20, 50, 100, 200, 400, 600, 800];

/** Does something to a file, trying again for about two seconds while another program holds it. */
export function patiently<Result>(action: () => Result): Result {
  for (const wait of WAITS_MILLISECONDS) {
    try {
      return action();
    } catch (error) {
      if (!HELD.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  return action();
}

export function rename(from: string, to: string): void {
  patiently(() => renameSync(from, to));
}

/** Removes a scratch file or folder of ours. One that cannot be removed is no reason to fail. */
export function discard(path: string): void {
  try {
    patiently(() => rmSync(path, { force: true, recursive: true }));
  } catch {
    // It stays behind, under a name that shows what it is.
  }
}

/** Where the new content of a file waits until it is complete. */
export const draftOf = (path: string): string => `${path}.${process.pid}.part`;

/** Writes a file so that a crash leaves the old content or the new, whole. Links and permissions are kept. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const file = existsSync(path) ? realpathSync.native(path) : path;
  const mode = statSync(file, { throwIfNoEntry: false })?.mode;
  try {
    const descriptor = openSync(draftOf(file), "w");
    try {
      if (mode !== undefined) keepMode(descriptor, mode);
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    rename(draftOf(file), file);
  } catch (error) {
    discard(draftOf(file));
    throw Object.assign(error as Error, { path });
  }
}

function keepMode(descriptor: number, mode: number): void {
  try {
    fchmodSync(descriptor, mode);
  } catch {
    // Some network drives and memory sticks have no permissions to set.
  }
}
