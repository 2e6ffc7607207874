import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of the library, each with the folders that it may import. Data flows one way. */
const MAY_IMPORT = {
  chemistry: [],
  statistics: [],
  quantification: ["chemistry", "statistics"],
  chromatography: ["chemistry", "statistics", "quantification"],
  standards: ["chemistry", "statistics", "quantification", "chromatography"],
  validation: ["chemistry", "statistics", "quantification", "standards"],
  history: ["chemistry", "statistics", "quantification", "standards", "validation"],
  simulation: ["chemistry", "statistics", "quantification", "chromatography", "standards", "validation"],
  loaders: ["frames", "chemistry", "statistics", "quantification", "chromatography", "standards", "validation"],
  presentation: ["history", "chemistry", "statistics", "quantification", "chromatography", "standards", "validation"],
  verify: ["statistics", "quantification", "standards", "validation", "loaders", "presentation"],
  reviewing: ["chemistry", "quantification", "chromatography", "standards", "loaders", "presentation"],
  // prettier-ignore
  frames: ["chemistry", "statistics", "quantification", "chromatography", "standards", "validation", "simulation", "loaders", "presentation"],
};

function importDirections(folder, allowed) {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden, "lab"].join("|")})(/|$)`,
      message: `${folder} may import only: ${allowed.join(", ") || "itself"}.`,
    },
  ];
  if (allowed.length === 0) {
    patterns.push({ regex: "^(\\.\\./)+(input-error|version)$", message: `${folder} imports nothing else of ours.` });
  }
  if (!["loaders", "presentation", "frames", "reviewing", "verify"].includes(folder)) {
    patterns.push({
      regex: "^(node:|fs|danfojs|plotly|tslab|@e965/xlsx)",
      message: "Calculations never read files, draw, or use danfo, Plotly or tslab.",
    });
  }
  return { files: [`kernel-lib/${folder}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default typescript.config(
  // Only Tracebook's own sources: users keep their files in this folder too.
  { ignores: ["*", "!kernel-lib", "!lab", "!scripts", "!test", "!*.config.mjs"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ["error", "always", { null: "ignore" }] } },
  {
    files: ["kernel-lib/**/*.ts", "lab/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["kernel-lib/*.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex: "^\\.\\./lab(/|$)" }] }] },
  },
  Object.entries(MAY_IMPORT).map(([folder, allowed]) => importDirections(folder, allowed)),
);
