/** Stands in a table or a study for a figure that the data cannot give. */
export interface NotComputable {
  /** The cause, as a sentence. */
  notComputable: string;
}

/** The result of a calculation, or why the data cannot give it. */
export function attempt<Result>(calculate: () => Result): Result | NotComputable {
  try {
    return calculate();
  } catch (error) {
    if (error instanceof RangeError) return { notComputable: error.message };
    throw error;
  }
}

export function isComputed<Result extends object>(outcome: Result | NotComputable): outcome is Result {
  return !("notComputable" in outcome);
}
