/** Which rows belong to each matrix of an analyte. */
import { distinct } from "../collections";
import { type CheckedRow, isReferenceType } from "./study-data";

export interface MatrixRows {
  /** Absent where no row names one. */
  matrix?: string;
  rows: CheckedRow[];
  /** The standards that belong to no matrix, where this one has its own. */
  solventStandards: CheckedRow[];
  remarks: string[];
}

/** Stands for an empty cell among spikes whose matrix is named. */
const UNNAMED = "a matrix that is not named";

/** One spelling for names that differ only in capitals and spaces, and none for an empty name. */
export function withMatrixNames(rows: CheckedRow[]): CheckedRow[] {
  const spellings = new Map<string, string>();
  return rows.map(({ matrix, ...row }) => {
    const typed = String(matrix ?? "")
      .replace(/\s+/g, " ")
      .trim();
    if (typed === "") return row;
    const key = typed.toLowerCase();
    if (!spellings.has(key)) spellings.set(key, typed);
    return { ...row, matrix: spellings.get(key) };
  });
}

/**
 * A matrix has its own spikes, unspiked samples and references. Blanks and standards that name no such matrix serve
 * them all, but standards made up in a matrix take their place for it.
 */
export function byMatrix(rows: CheckedRow[]): MatrixRows[] {
  const samples = rows.filter(({ type }) => type !== "calibration" && type !== "blank");
  const named = distinct(samples.flatMap(({ matrix }) => matrix ?? []));
  const namesNone = samples.every(({ type, matrix }) => !matrix || isReferenceType(type));
  if (namesNone) return [{ rows, solventStandards: [], remarks: mixedStandards(rows) }];

  const hasUnnamedSpikes = samples.some(({ type, matrix }) => type === "spiked" && !matrix);
  const unnamed = named.length === 1 && !hasUnnamedSpikes ? named[0] : UNNAMED;
  const matrixOf = ({ matrix }: CheckedRow): string => matrix ?? unnamed;
  const shared = (type: string): CheckedRow[] =>
    rows.filter((row) => row.type === type && !named.includes(row.matrix as string));
  const own = (type: string, matrix: string): CheckedRow[] =>
    rows.filter((row) => row.type === type && row.matrix === matrix);

  return distinct(samples.map(matrixOf)).map((matrix) => {
    const remarks: string[] = [];
    /** With nothing of its own or shared, a matrix is served by the one matrix that has such rows. */
    const orBorrowed = (found: CheckedRow[], type: string, words: string): CheckedRow[] => {
      const lenders = named.filter((other) => own(type, other).length > 0);
      if (found.length > 0 || lenders.length !== 1) return found;
      remarks.push(`The ${words} are those in ${lenders[0]}.`);
      return own(type, lenders[0]);
    };
    const matched = own("calibration", matrix);
    const standards = orBorrowed(matched.length > 0 ? matched : shared("calibration"), "calibration", "standards");
    const blanks = orBorrowed([...own("blank", matrix), ...shared("blank")], "blank", "blanks");
    return {
      matrix,
      rows: [...standards, ...blanks, ...samples.filter((row) => matrixOf(row) === matrix)],
      solventStandards: matched.length > 0 ? shared("calibration") : [],
      remarks: [...remarks, ...mixedStandards(shared("calibration")), ...(matrix === UNNAMED ? [NAME_IT] : [])],
    };
  });
}

const NAME_IT = "Some rows name no matrix, and are judged apart. Name it to join them to the others.";

function mixedStandards(rows: CheckedRow[]): string[] {
  const names = distinct(rows.filter(({ type }) => type === "calibration").map(({ matrix }) => matrix ?? UNNAMED));
  return names.length > 1
    ? [`Standards in ${names.sort().join(" and in ")} are fitted together, since no spikes name these matrices.`]
    : [];
}

/** `Pyrene`, or `Pyrene in river water`. */
export function subjectName({ analyte, matrix }: { analyte: string; matrix?: string }): string {
  return matrix === undefined ? analyte : `${analyte} in ${matrix}`;
}
