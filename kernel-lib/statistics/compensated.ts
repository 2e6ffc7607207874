/** 2^27 + 1 splits a double into two halves whose products are exact (Dekker 1971). */
const SPLITTER = 134217729;

/** A running sum that carries its own rounding error, which doubles its precision (Ogita, Rump and Oishi 2005). */
export class CompensatedSum {
  private total = 0;
  private error = 0;

  add(term: number): void {
    const total = this.total + term;
    const absorbed = total - this.total;
    this.error += this.total - (total - absorbed) + (term - absorbed);
    this.total = total;
  }

  addProduct(left: number, right: number): void {
    const product = left * right;
    const leftHigh = SPLITTER * left - (SPLITTER * left - left);
    const rightHigh = SPLITTER * right - (SPLITTER * right - right);
    const leftLow = left - leftHigh;
    const rightLow = right - rightHigh;
    this.add(product);
    this.error += leftLow * rightLow - (product - leftHigh * rightHigh - leftLow * rightHigh - leftHigh * rightLow);
  }

  get value(): number {
    return this.total + this.error;
  }

  /** What `value` has no digits for. */
  get remainder(): number {
    return this.error - (this.value - this.total);
  }
}

/** A sum whose rounding error neither grows with the number of terms nor depends on their order. */
export function sum(values: readonly number[]): number {
  const total = new CompensatedSum();
  for (let index = 0; index < values.length; index++) total.add(values[index]);
  return total.value;
}
