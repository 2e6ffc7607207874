import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeBatch } from "../../kernel-lib/loaders";
import { simulateTriazines, type TriazineOptions } from "../../kernel-lib/simulation";

const METHOD = `Half a litre of water is spiked with two d5 labels, extracted and made up to 0.5 ml. Desethylatrazine and propazine
borrow the label of atrazine. Simazine has an external standard, and its response is curved.

Evaluate it with the method \`general\`, the setting \`unit\` µg/l, and the model \`quadratic\` for simazine.
\`truth.csv\` holds the concentrations that the waters were given.`;

const UNTIDY: TriazineOptions = {
  seed: 12,
  untidy: [
    "old-calibration",
    "midnight-bracket",
    "bad-level",
    "two-series",
    "second-column",
    "diluted-extract",
    "split-extract",
    "aliquot",
    "re-injection",
    "diluted-repeat",
  ],
};

const EVENTS = `## What is untidy

- Last month's calibration is still in the tables.
- The levels were injected before and after the samples, across midnight.
- Level 3 was made up wrongly, is excluded in the column \`exclude\`, and was made up afresh.
- Waters 1 to 3 and 4 to 6 are two series, each with its own blank.
- Water 1: atrazine is excluded in \`decisions.csv\`, and measured on a second GC column with its own calibration.
- Water 2: the final extract was diluted twofold.
- Water 3: half of the extract was kept back.
- Water 4: half of the sample was worked up.
- Water 5: a short injection was repeated. The two disagree on simazine, and nobody has decided yet.
- Water 6: atrazine is above the range, and was repeated on a tenfold dilution.`;

const DECIMALS = { area: 0, height: 1, rt: 3, noise: 2 } as const;

function writeSet(folder: string, title: string, options: TriazineOptions, ...more: string[]): void {
  const { batch, truth } = simulateTriazines(options);
  for (const peak of batch.peaks) {
    delete peak.sn;
    for (const field of Object.keys(DECIMALS) as (keyof typeof DECIMALS)[]) {
      if (peak[field] != null) peak[field] = Number(peak[field].toFixed(DECIMALS[field]));
    }
  }
  const rows = truth.flatMap(({ sample, concentrations }) =>
    Object.entries(concentrations).map(([name, value]) => `${sample},${name},${Number(value.toPrecision(5))}`),
  );
  const origin = `A batch made by \`simulateTriazines\` with the seed ${options.seed}. No instrument measured it.`;
  writeBatch(batch, folder);
  writeFileSync(join(folder, "truth.csv"), `sample,analyte,true concentration (µg/l)\n${rows.join("\n")}\n`);
  writeFileSync(join(folder, "README.md"), `${[`# Simulated: ${title}`, origin, METHOD, ...more].join("\n\n")}\n`);
}

export function write(folder: string): void {
  writeSet(join(folder, "triazines"), "triazines in water", { seed: 5 });
  writeSet(join(folder, "untidy-sequence"), "an untidy sequence of triazines in water", UNTIDY, EVENTS);
}
