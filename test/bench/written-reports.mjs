// From a batch of 1,000 samples to written reports, against pandas and against a tenth of the samples.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { answerOf, race, requireAgreement, runOnce } from "./measure.mjs";

/** The ratio of OCDD to its label in each injection, as the written calculations have it. */
function writtenRatios(path) {
  const lines = readFileSync(join(path, "out", "evaluation.json"), "utf8").split("\n");
  return lines
    .filter((line) => line.includes('"analyte":"OCDD","state":"quantified"'))
    .map((line) => JSON.parse(line.replace(/,$/, "")))
    .map(({ injection, calculation }) => {
      const { A, A_IS } = calculation.find(({ equation }) => equation === "mass").inputs;
      return { injection, ratio: A / A_IS };
    });
}

export function writtenReports(folder, { library, tracebook, pandas }) {
  const paths = [1000, 100].map((samples) => {
    const path = join(folder, `simulated-reports-${samples}`);
    library.writeBatch(library.simulateIndoorAir({ seed: 1, samples }).batch, path);
    return path;
  });
  const commands = paths.map((path) =>
    tracebook("evaluate", path, "--method", "iso-16000-14", "--out", join(path, "out")),
  );
  runOnce(commands[1], folder);
  const ofOcdd = answerOf([...pandas, paths[1]], folder).filter(({ compound }) => compound === "OCDD");
  const theirs = new Map(ofOcdd.map(({ injection, ratio }) => [injection, ratio]));
  const written = writtenRatios(paths[1]);
  requireAgreement(
    written.map(({ ratio }) => ratio),
    written.map(({ injection }) => theirs.get(injection)),
    1e-6,
    "OCDD over its label",
  );
  const [ours, tenth, peer] = race([...commands, [...pandas, paths[0]]], folder, { rounds: 3, statuses: [0, 1] });
  const work = "`evaluate --out`, ISO 16000-14, 1,000 samples";
  return [
    { work, ours, other: peer, otherName: "pandas, ratios only", target: 10 },
    { work, ours, other: tenth, otherName: "100 samples", target: 12 },
  ];
}
