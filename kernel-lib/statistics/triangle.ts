/**
 * The triangular factor of a QR decomposition. A matrix is one list, column after column: a general matrix library
 * spends far longer on its objects than a calibration's few numbers take.
 */

/** A column with less than this share of its length outside the span of the columns before it is collinear. */
const COLLINEAR = 1e-11;

/** The length of a stretch of entries, scaled so that no square overflows or vanishes. */
function lengthOf(entries: number[], start: number, end: number): number {
  let largest = 0;
  for (let index = start; index < end; index++) largest = Math.max(largest, Math.abs(entries[index]));
  if (largest === 0) return 0;
  let squares = 0;
  for (let index = start; index < end; index++) squares += (entries[index] / largest) * (entries[index] / largest);
  return largest * Math.sqrt(squares);
}

/**
 * Householder's reflections, in place, on `size` columns and one of responses. Afterwards the diagonal and what lies
 * above it are the triangular factor.
 */
export function triangularise(entries: number[], height: number, size: number): number[] {
  for (let column = 0; column < size; column++) {
    const diagonal = column * height + column;
    const end = (column + 1) * height;
    const length = lengthOf(entries, diagonal, end) * (entries[diagonal] < 0 ? -1 : 1);
    if (length === 0) continue;
    for (let index = diagonal; index < end; index++) entries[index] /= length;
    entries[diagonal] += 1;
    for (let offset = height; offset <= (size - column) * height; offset += height) {
      let projection = 0;
      for (let index = diagonal; index < end; index++) projection += entries[index] * entries[index + offset];
      projection /= entries[diagonal];
      for (let index = diagonal; index < end; index++) entries[index + offset] -= projection * entries[index];
    }
    entries[diagonal] = -length;
  }
  return entries;
}

/** The rows of the triangular factor's inverse, by back substitution. Refuses collinear columns. */
export function invertTriangle(entries: number[], height: number, size: number): number[][] {
  const inverse: number[][] = [];
  for (let row = 0; row < size; row++) inverse.push([]);
  for (let column = 0; column < size; column++) {
    const start = column * height;
    const diagonal = entries[start + column];
    if (Math.abs(diagonal) <= COLLINEAR * lengthOf(entries, start, start + column + 1)) {
      throw new RangeError(
        `Column ${column + 1} of the design is zero or collinear with the columns before it, so its coefficient cannot be determined. Leave it out, or add points in which it varies on its own.`,
      );
    }
    for (let row = 0; row < size; row++) {
      let total = row === column ? 1 : 0;
      for (let index = row; index < column; index++) total -= inverse[row][index] * entries[start + index];
      inverse[row].push(total / diagonal);
    }
  }
  return inverse;
}
