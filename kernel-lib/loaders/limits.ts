import { InputError } from "../input-error";

const MEGABYTE = 1_000_000;

/** The most that is read from one file. */
const LIMITS = {
  file: { most: 200 * MEGABYTE, problem: "The file is larger than 200 MB" },
  unpacked: { most: 100 * MEGABYTE, problem: "The workbook unpacks to more than 100 MB" },
  binaryWorkbook: { most: 30 * MEGABYTE, problem: "The workbook is in a binary format and larger than 30 MB" },
  rows: { most: 2_000_000, problem: "The table has more than 2,000,000 rows" },
  columns: { most: 100_000, problem: "The table has more than 100,000 columns" },
  cells: { most: 25_000_000, problem: "The table spans more than 25,000,000 cells" },
  recordCells: { most: 10_000_000, problem: "The table spans more than 10,000,000 cells" },
  records: { most: 2_000_000, problem: "The file holds more than 2,000,000 results or peaks" },
} as const;

export type Limit = keyof typeof LIMITS;

export function limitOf(limit: Limit): number {
  return LIMITS[limit].most;
}

/** Refuses a file in which `count` is past a limit. */
export function checkLimit(limit: Limit, count: number, file: string): void {
  if (count <= LIMITS[limit].most) return;
  throw new InputError({
    file,
    problem: `${LIMITS[limit].problem}, which is the most that Tracebook reads.`,
    remedy:
      "Split it into smaller files, for instance one for each year or batch, and remove stray cells far outside it.",
  });
}
