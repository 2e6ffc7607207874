import { plainMessage } from "../failure";

/** A request that is turned down. JupyterLab shows the message to the user. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const STATUS_OF_CODE: Record<string, number> = { ENOENT: 404, ENOTDIR: 404, EACCES: 403, EPERM: 403, EEXIST: 409 };

/** The HTTP status and the message that answer an error. */
export function answerTo(error: unknown): { status: number; message: string } {
  const { status, code, message } = error as Partial<Refusal> & NodeJS.ErrnoException;
  const plain = plainMessage(error);
  if (plain !== undefined) return { status: STATUS_OF_CODE[code ?? ""] ?? 400, message: plain };
  return { status: status ?? 500, message };
}

/** A field of a request that must be text. */
export function requiredText(value: unknown, name: string): string {
  if (typeof value === "string") return value;
  throw new Refusal(400, `The request needs "${name}" as text.`);
}
