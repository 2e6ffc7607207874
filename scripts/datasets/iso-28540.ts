import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeBatch } from "../../kernel-lib/loaders";
import { type PahWaterOptions, simulatePahWater } from "../../kernel-lib/simulation/pah";

const ROUTINE: PahWaterOptions = {
  seed: 28540,
  samples: [
    { sample: "River upstream", matrix: "surface water" },
    { sample: "River downstream", matrix: "surface water" },
    { sample: "Waterworks", matrix: "drinking water", concentrations: { Naphthalene: 0.007, Phenanthrene: 0.002 } },
    { sample: "Tap", matrix: "drinking water" },
    { sample: "Well", matrix: "ground water" },
    { sample: "Gasworks well", matrix: "ground water", dilution: 4 },
  ],
};

const FAULTY: PahWaterOptions = {
  seed: 28541,
  samples: Array.from({ length: 6 }, () => ({ matrix: "surface water" })),
  faults: [
    "low-recovery",
    "interference",
    "unresolved-pair",
    "no-internal-standard",
    "suspended-matter",
    "above-range",
    "contaminated-blank",
    "wrong-stock",
    "drift",
  ],
};

const DECIMALS = { area: 0, height: 1, rt: 3, noise: 2, valleyOfTaller: 1 } as const;

function writeSet(folder: string, title: string, options: PahWaterOptions): void {
  const { batch, truth, faults } = simulatePahWater(options);
  for (const peak of batch.peaks) {
    delete peak.sn;
    for (const field of Object.keys(DECIMALS) as (keyof typeof DECIMALS)[]) {
      if (peak[field] != null) peak[field] = Number(peak[field].toFixed(DECIMALS[field]));
    }
  }
  for (const { details } of batch.injections.filter(({ type }) => type === "sample")) {
    Object.assign(details!, {
      description: "simulated water",
      sampling: "grab sample in amber glass",
      preservation: "cooled and dark",
      acquisition: "SIM",
      incidents: "none",
    });
  }
  const rows = truth.flatMap(({ sample, concentrations }) =>
    Object.entries(concentrations).map(([name, value]) => `${sample},"${name}",${Number(value.toPrecision(5))}`),
  );
  const planted = faults.map(
    ({ fault, sample, rule }) => `- \`${fault}\` in ${sample ?? "the batch"}: rule \`${rule}\``,
  );
  const readme = [
    `# Simulated: ${title}`,
    `An ISO 28540 batch made by \`simulatePahWater\` with the seed ${options.seed}. No instrument measured it.\n` +
      "`truth.csv` holds the concentrations that the waters were given.",
    ...(planted.length > 0 ? ["## The planted faults", planted.join("\n")] : []),
  ];
  writeBatch(batch, folder);
  writeFileSync(join(folder, "truth.csv"), `sample,analyte,true concentration (µg/l)\n${rows.join("\n")}\n`);
  writeFileSync(join(folder, "README.md"), `${readme.join("\n\n")}\n`);
}

const TEMPLATE_README = `# Empty batch for ISO 28540

Copy this folder and fill it in. It holds no measurements.

1. \`amounts.csv\`: change the levels, the spike and the standards to yours. Internal standards have the role
   \`extraction\`, the injection standard has \`recovery\`.
2. \`injections.csv\`: one row for each injection, in the order of the run. A sample needs its \`volume (l)\`, or both
   weighings of its bottle. The other columns feed checks and the test report.
3. \`peaks.csv\`: one row for each ion of Table 4. Only \`area\` is needed, and an empty area means that there was no
   peak. Delete the rows of ions that you do not record, or put your instrument's export in the file's place.

Then run \`tracebook evaluate <folder> --method iso-28540\`. The manual page on ISO 28540 explains every column.
`;
const INJECTION_COLUMNS =
  "date,stock,matrix,volume (l),full bottle (g),empty bottle (g),dilution,suspended matter (mg/l)," +
  "storage temperature (°C),unspiked,description,sampling,preservation,acquisition,incidents";
const PEAK_COLUMNS = "area,height,rt (min),sn,width (s),points,valley of taller (%)";

/** The simulated laboratory's sequence, solutions and ions, without a measurement. */
function writeTemplate(folder: string): void {
  const { batch } = simulatePahWater({ samples: [{ sample: "Sample 1" }] });
  const injections = batch.injections.filter(({ type }) => type !== "spiked");
  const amounts = batch.amounts.filter((row) => injections.some(({ solution }) => solution === row.solution));
  const peaks = batch.peaks.filter((row) => injections.some(({ injection }) => injection === row.injection));
  const writeTable = (name: string, header: string, rows: unknown[][]): void => {
    const columns = header.split(",");
    const cell = (value: unknown = ""): string => (String(value).includes(",") ? `"${value}"` : String(value));
    const lines = rows.map((row) => columns.map((_, index) => cell(row[index])).join());
    writeFileSync(join(folder, name), `\ufeff${[header, ...lines].join("\n")}\n`);
  };
  mkdirSync(folder, { recursive: true });
  writeTable(
    "injections.csv",
    `injection,type,solution,${INJECTION_COLUMNS}`,
    injections.map((row) => [row.injection, row.type, row.solution, "", row.details?.stock]),
  );
  writeTable(
    "amounts.csv",
    "solution,compound,amount,unit,role",
    amounts.map((row) => [row.solution, row.compound, row.amount, row.unit, row.role]),
  );
  writeTable(
    "peaks.csv",
    `injection,compound,mz,${PEAK_COLUMNS}`,
    peaks.map((row) => [row.injection, row.compound, row.mz]),
  );
  writeFileSync(join(folder, "README.md"), TEMPLATE_README);
}

export function write(folder: string): void {
  writeTemplate(join(folder, "templates", "iso-28540"));
  writeSet(join(folder, "pah-water"), "PAH in water", ROUTINE);
  writeSet(join(folder, "pah-water-faulty"), "PAH in water, with planted faults", FAULTY);
}
