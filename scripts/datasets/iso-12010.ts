import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeBatch } from "../../kernel-lib/loaders";
import { type SccpWaterOptions, simulateSccpWater } from "../../kernel-lib/simulation/sccp";

const ROUTINE: SccpWaterOptions = {
  seed: 12010,
  samples: [
    { sample: "Drinking water", concentration: 0.03, chlorine: 55, recovery: 82 },
    { sample: "River upstream", concentration: 0.19, chlorine: 54, recovery: 78 },
    { sample: "River downstream", concentration: 0.52, chlorine: 62, recovery: 71 },
    { sample: "Harbour", concentration: 0.34, chlorine: 65, recovery: 66 },
    { sample: "Landfill leachate", concentration: 1.3, chlorine: 52, recovery: 58 },
    { sample: "Effluent", concentration: 2.6, chlorine: 59, recovery: 54 },
  ],
};

const FAULTY: SccpWaterOptions = {
  seed: 12011,
  samples: [0.42, 0.31, 0.24, 0.55, 0.38, 0.47].map((concentration, index) => ({
    concentration,
    chlorine: [58, 55, 54, 61, 63, 53][index],
  })),
  faults: [
    "low-recovery",
    "interference-375-409",
    "interference-423",
    "late-hump",
    "no-internal-standard",
    "contaminated-blank",
    "poor-clean-up",
  ],
};

function writeSet(folder: string, title: string, options: SccpWaterOptions): void {
  const { batch, truth, faults } = simulateSccpWater(options);
  for (const peak of batch.peaks) {
    if (peak.area !== null) peak.area = Math.round(peak.area);
    if (peak.rt !== undefined) peak.rt = Number(peak.rt.toFixed(3));
  }
  for (const row of batch.injections.filter(({ type }) => type === "sample")) {
    Object.assign(row.details!, {
      description: "simulated water",
      storage: "glass bottle, 4 °C",
      pretreatment: "none",
      deviations: "none",
    });
  }
  const waters = truth.map(
    ({ sample, concentration, chlorine }) => `- ${sample}: ${concentration} µg/l with ${chlorine} % chlorine`,
  );
  const planted = faults.map(
    ({ fault, sample, rule }) => `- \`${fault}\` in ${sample ?? "the batch"}: rule \`${rule}\``,
  );
  const readme = [
    `# Simulated: ${title}`,
    `An ISO 12010 batch made by \`simulateSccpWater\` with the seed ${options.seed}. No instrument measured it. The response\n` +
      "of the paraffins is a model that resembles Table 7 and Annex F of the standard.",
    "## The true concentrations",
    waters.join("\n"),
    ...(planted.length > 0 ? ["## The planted faults", planted.join("\n")] : []),
  ];
  writeBatch(batch, folder);
  writeFileSync(join(folder, "README.md"), `${readme.join("\n\n")}\n`);
}

export function write(folder: string): void {
  writeSet(join(folder, "sccp-water"), "SCCPs in water", ROUTINE);
  writeSet(join(folder, "sccp-water-faulty"), "SCCPs in water, with planted faults", FAULTY);
}
