/** What an {@link InputError} says. `problem` and `remedy` are whole sentences. */
export interface InputProblem {
  /** The file, where there is one. */
  file?: string;
  /** Where in it: `row 12, column "area"`, `injection "S-03"`. */
  place?: string;
  /** What is wrong, quoting the offending value. */
  problem: string;
  /** What the user can do about it. */
  remedy: string;
}

/** Bad input, as opposed to a fault in Tracebook. The message names the file, the place, the cause and the remedy. */
export class InputError extends Error implements InputProblem {
  override readonly name = "InputError";
  readonly file?: string;
  readonly place?: string;
  readonly problem: string;
  readonly remedy: string;

  constructor({ file, place, problem, remedy }: InputProblem) {
    const where = [file, place].filter(Boolean).join(", ");
    super(`${where ? `${where}: ` : ""}${problem} ${remedy}`);
    this.file = file;
    this.place = place;
    this.problem = problem;
    this.remedy = remedy;
  }
}
