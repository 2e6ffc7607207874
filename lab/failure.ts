import { EXIT } from "./output";

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "There is no such file or folder. Check the spelling of the path.",
  EACCES: "Access is denied. Choose a place where you may read and write.",
  EPERM: "Access is denied. Close any program that has it open, or choose another place.",
  EROFS: "This disk cannot be written to. Choose another place.",
  EBUSY: "Another program has it open. Close that program and try again.",
  EISDIR: "This is a folder, where a file is needed.",
  ENOTDIR: "Part of this path is a file, where a folder is needed.",
  EEXIST: "Something of this name is in the way. Choose another name.",
  ENAMETOOLONG: "The name is too long. Choose a shorter one.",
  ENOSPC: "The disk is full. Make room and try again.",
};

const NO_ZEROMQ = [
  "Notebooks cannot run on this computer, because the package zeromq has no binary that loads here.",
  "A Mac needs macOS 14 with Apple silicon, or macOS 15 with Intel. The commands read, teq and evaluate work without it.",
].join(" ");

/**
 * The plain message of an error that the user can put right; `undefined` for any other.
 * Errors are told by name, because each bundle has its own copy of `InputError`.
 */
export function plainMessage(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error.name === "InputError" || error.name === "RangeError") return error.message;
  if (/^(Failed to load|No compatible) zeromq/.test(error.message)) return NO_ZEROMQ;
  const { code, path } = error as NodeJS.ErrnoException;
  const problem = FILE_PROBLEMS[code ?? ""];
  return problem && (path ? `${path}: ${problem}` : problem);
}

/** What the command line says about an error, and the status that it ends with. */
export function describeFailure(error: unknown): { message: string; status: number } {
  const message = plainMessage(error);
  if (message !== undefined) return { message, status: EXIT.badInput };
  const details = error instanceof Error ? error.stack : String(error);
  return {
    message: `Tracebook itself has a fault. Please report it with these lines:\n${details}`,
    status: EXIT.fault,
  };
}
