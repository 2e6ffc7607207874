/** Which call made a batch or an evaluation, so that a review can make it again after a decision. */

/** What a kernel of the lab shares with the library. They are separate programs, so it lies in a global. */
export interface Desk {
  /** The id of the cell that is running. */
  cell?: string;
  /** What answers for each review that this kernel has shown, by a key that cannot be guessed. */
  reviews: Map<string, (request: never) => object>;
}

export const DESK = Symbol.for("tracebook.desk");

export const desk = (): Desk | undefined => (globalThis as { [DESK]?: Desk })[DESK];

export interface Origin {
  given: unknown[];
  /** Where relative paths started. */
  folder: string;
  cell?: string;
}

const origins = new WeakMap<object, Origin>();

export const originOf = (value: object): Origin | undefined => origins.get(value);

export function withOrigin<Given extends unknown[], Result extends object>(
  make: (...given: Given) => Result,
): (...given: Given) => Result {
  return (...given) => {
    const result = make(...given);
    origins.set(result, { given, folder: process.cwd(), cell: desk()?.cell });
    return result;
  };
}
