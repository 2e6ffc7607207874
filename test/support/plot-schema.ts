import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const schema = JSON.parse(
  readFileSync(createRequire(import.meta.url).resolve("plotly.js/dist/plot-schema.json"), "utf8"),
);

function isValid(value, rule) {
  if (rule.arrayOk && Array.isArray(value)) return value.every((item) => item === null || isValid(item, rule));
  if (rule.extras?.includes(value)) return true;
  const matches = (allowed) =>
    allowed === value || (/^\/.+\/$/.test(allowed) && new RegExp(allowed.slice(1, -1)).test(value));
  switch (rule.valType) {
    case "enumerated":
      return rule.values.some(matches);
    case "flaglist":
      return String(value)
        .split("+")
        .every((flag) => rule.flags.includes(flag));
    case "number":
    case "integer":
      return Number.isFinite(value) && value >= (rule.min ?? -Infinity) && value <= (rule.max ?? Infinity);
    case "boolean":
      return typeof value === "boolean";
    case "string":
    case "color":
      return typeof value === "string";
    case "data_array":
    case "info_array":
      return Array.isArray(value) && value.flat().every((item) => typeof item !== "number" || Number.isFinite(item));
    default:
      return true;
  }
}

function problemsIn(object, attributes, path) {
  return Object.entries(object).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const rule = attributes[key] ?? attributes[key.replace(/^([xy]axis|scene|legend)\d+$/, "$1")];
    if (!rule) return [`${path}.${key} is no attribute`];
    if (rule.valType) return isValid(value, rule) ? [] : [`${path}.${key} cannot be ${JSON.stringify(value)}`];
    if (rule.items) return value.flatMap((item) => problemsIn(item, Object.values(rule.items)[0], `${path}.${key}[]`));
    return typeof value === "object" ? problemsIn(value, rule, `${path}.${key}`) : [`${path}.${key} must be an object`];
  });
}

/** Whatever in a figure plotly.js's own schema does not allow. Plotly itself would ignore it silently. */
export function schemaProblems(figure) {
  const traces = figure.data.map((trace) => schema.traces[trace.type]);
  if (traces.includes(undefined)) return ["a trace has no known type"];
  const layout = Object.assign({}, schema.layout.layoutAttributes, ...traces.map((trace) => trace.layoutAttributes));
  return [
    ...figure.data.flatMap((trace, at) =>
      problemsIn(trace, { ...traces[at].attributes, type: { valType: "any" } }, `data[${at}]`),
    ),
    ...problemsIn(figure.layout, layout, "layout"),
    ...problemsIn(figure.config ?? {}, schema.config, "config"),
  ];
}
