import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../../input-error";
import type { Evaluation } from "../../quantification/evaluation";
import { fromVersion1 } from "../../quantification/migrate";
import { wrongArgument } from "../arguments";
import { isRecord } from "../../collections";
import { isMeasurement } from "../tables/cells";
import { isStatus } from "../text/words";

const FORMAT_VERSION: Evaluation["formatVersion"] = 2;
const REMEDY = "Choose the evaluation.json that Tracebook wrote, unchanged, or evaluate the batch again.";

/** The evaluation as JSON with one record a line, in pieces, since a large batch would not fit in one string. */
export function* jsonPieces(evaluation: Evaluation): Generator<string> {
  const fields = Object.entries(evaluation).filter(([, value]) => value !== undefined);
  for (const [position, [name, value]] of fields.entries()) {
    yield `${position === 0 ? "{" : ","}\n${JSON.stringify(name)}: `;
    if (!Array.isArray(value) || value.length === 0) {
      yield JSON.stringify(value);
      continue;
    }
    for (let start = 0; start < value.length; start += 1000) {
      const lines = value.slice(start, start + 1000).map((record) => JSON.stringify(record));
      yield `${start === 0 ? "[" : ","}\n  ${lines.join(",\n  ")}`;
    }
    yield "\n]";
  }
  yield "\n}\n";
}

type Test = (value: unknown) => boolean;
const isText: Test = (value) => typeof value === "string";
const isNumber: Test = (value) => typeof value === "number";
const isNumberOrNull: Test = (value) => value === null || isNumber(value);
const listWhere =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const recordWith =
  (fields: Record<string, Test>): Test =>
  (value) =>
    isRecord(value) && Object.entries(fields).every(([name, test]) => test(value[name]));
const isCalculation = listWhere(recordWith({ equation: isText, inputs: isRecord, value: isNumber }));
const isEquation = recordWith({ title: isText, symbol: isText, expression: isText, terms: isRecord });
const isResult = recordWith({
  sample: isText,
  analyte: isText,
  unit: isText,
  value: isNumberOrNull,
  limit: isNumberOrNull,
  reported: isText,
  calculation: isCalculation,
});

const isPlaces = listWhere(isNumber);
const SINCE_VERSION_2 = {
  results: listWhere(recordWith({ status: isStatus, evidence: isPlaces })),
  evidence: listWhere(isPlaces),
  sequence: listWhere(recordWith({ injections: listWhere(isText) })),
  exclusions: listWhere(recordWith({ injection: isText, reason: isText })),
  repeats: listWhere(recordWith({ sample: isText, analyte: isText, injection: isText, status: isStatus })),
};

const LAYOUT: Partial<Record<keyof Evaluation, Test>> = {
  method: isText,
  title: isText,
  verdict: isStatus,
  results: listWhere((result) => isMeasurement(result) && isResult(result)),
  recoveries: listWhere(
    recordWith({ sample: isText, standard: isText, percent: isNumber, calculation: isCalculation }),
  ),
  teq: listWhere(
    recordWith({ sample: isText, scheme: isText, lower: isNumber, upper: isNumberOrNull, missing: listWhere(isText) }),
  ),
  checks: listWhere(
    recordWith({ rule: isText, clause: isText, subject: isText, observed: isNumberOrNull, status: isStatus }),
  ),
  calibrations: listWhere(recordWith({ compound: isText, responseFactor: isNumber, points: listWhere(isRecord) })),
  missing: listWhere(isText),
  statements: listWhere(isText),
  overrides: listWhere(isRecord),
  tables: listWhere(recordWith({ title: isText, rows: listWhere(isRecord) })),
  equations: (equations) => isRecord(equations) && Object.values(equations).every(isEquation),
  rules: isRecord,
  reportItems: listWhere(recordWith({ title: isText, column: isText })),
  injections: listWhere(recordWith({ injection: isText })),
  provenance: recordWith({
    software: isText,
    sources: listWhere(isRecord),
    notes: listWhere(isRecord),
    options: isRecord,
  }),
};

function readJson(path: string, file: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "ENOENT" ? "There is no such file." : `The file cannot be read (${code}).`;
    throw new InputError({ file, problem: code ? cause : "The file is not JSON, or is cut short.", remedy: REMEDY });
  }
}

/** Loads the `evaluation.json` that `writeResults` wrote. Every table, plot and report can be made from it again. */
export function loadEvaluation(path: string): Evaluation {
  if (typeof path !== "string") throw wrongArgument("a file's path", path, 'loadEvaluation("results/evaluation.json")');
  const file = basename(path);
  const value = readJson(path, file);
  if (!isRecord(value) || !("formatVersion" in value)) {
    throw new InputError({ file, problem: "This is not an evaluation: it has no formatVersion.", remedy: REMEDY });
  }
  if (value.formatVersion !== 1 && value.formatVersion !== FORMAT_VERSION) {
    throw new InputError({
      file,
      problem: `The file has format version ${JSON.stringify(value.formatVersion)}, and this Tracebook reads versions up to ${FORMAT_VERSION}.`,
      remedy: "Update Tracebook, or evaluate the batch again.",
    });
  }
  const tests = [...Object.entries(LAYOUT), ...(value.formatVersion === 1 ? [] : Object.entries(SINCE_VERSION_2))];
  const damaged = tests.find(([field, test]) => !test(value[field]));
  if (damaged)
    throw new InputError({
      file,
      place: `"${damaged[0]}"`,
      problem: "This part is missing or damaged.",
      remedy: REMEDY,
    });
  const evaluation = value as unknown as Evaluation;
  return value.formatVersion === 1 ? fromVersion1(evaluation) : evaluation;
}
