/** In order of preference: a comma also turns up in numbers, names and sentences. */
const CANDIDATES = ["\t", ";", "|", ","];
const SNIFFED_CHARACTERS = 500_000;
const SNIFFED_LINES = 200;

/** The field separator of a text table: the one that Excel's `sep=` line names, or that most lines agree on. */
export function findDelimiter(text: string): string {
  const named = /^"?sep=(.)"?[\r\n]/i.exec(text);
  if (named) return named[1];

  const lines = text
    .slice(0, SNIFFED_CHARACTERS)
    .replace(/(?<=^|[\t;|,] ?)"[^"]*(?:""[^"]*)*"/gm, "q")
    .split(/[\r\n]+/, SNIFFED_LINES);
  const scores = CANDIDATES.map((candidate) => agreement(lines, candidate));
  const best = Math.max(...scores);
  if (best > 0) return CANDIDATES[scores.indexOf(best)];
  return lines[0].includes(",") ? "," : "\t";
}

/** The lines that hold the character, plus the lines that hold it the most usual number of times. */
function agreement(lines: string[], candidate: string): number {
  const linesByCount = new Map<number, number>();
  let holding = 0;
  for (const line of lines) {
    // A comma between two digits proves nothing: 0,5 and 2,3,7,8-TCDD.
    const holds = candidate === "," ? /(?<!\d),|,(?!\d)/.test(line) : line.includes(candidate);
    if (!holds) continue;
    const count = line.split(candidate).length;
    linesByCount.set(count, (linesByCount.get(count) ?? 0) + 1);
    holding++;
  }
  return holding + Math.max(0, ...linesByCount.values());
}
