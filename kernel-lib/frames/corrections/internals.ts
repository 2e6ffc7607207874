/* eslint-disable @typescript-eslint/no-explicit-any -- danfo declares none of what is replaced here */
export type Internal = any;

/** The prototypes that all of danfo's objects share. */
export type Prototypes = Record<"frame" | "series" | "groups" | "utils", Internal>;

/** Replaces a method. The new one is given the object, and the old method bound to it. */
export function replace(
  prototype: Internal,
  name: string,
  method: (self: Internal, parameters: Internal[], original: Internal) => unknown,
): void {
  const original = prototype[name];
  prototype[name] = function (this: Internal, ...parameters: Internal[]): unknown {
    return method(this, parameters, original?.bind(this));
  };
}

/** New cells under the old row and column names. */
export function withValues(self: Internal, values: unknown[], inplace = false): Internal {
  if (inplace) return self.$setValues(values);
  return new self.constructor(values, { index: [...self.index], columns: [...self.columns] });
}

export function requireNumeric(self: Internal, operation: string): void {
  const text = self.columns[self.dtypes.indexOf("string")];
  if (text !== undefined) throw new TypeError(`"${text}" holds text, so ${operation} cannot be calculated of it.`);
}

export function columnsIn(frame: Internal): unknown[][] {
  return frame.columns.map((_: string, column: number) => frame.values.map((row: unknown[]) => row[column]));
}
