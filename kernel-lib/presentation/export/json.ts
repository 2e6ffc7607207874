import { GUARDS } from "../../quantification/conformity";
import type { Evaluation } from "../../quantification/evaluation";
import { fromVersion1 } from "../../quantification/migrate";
import { wrongArgument } from "../arguments";
import { isRecord } from "../../collections";
import { isMeasurement } from "../tables/cells";
import { isStatus } from "../text/words";
import {
  isNumber,
  isNumberOrNull,
  isText,
  listWhere,
  readSaved,
  recordWith,
  type SavedKind,
  type Test,
} from "./saved-json";

/** Larger pieces would be left to the slow part of the garbage collector. */
const RECORDS_A_PIECE = 50;

/** The evaluation as JSON with one record a line, in pieces, since a large batch would not fit in one string. */
export function* jsonPieces(evaluation: Evaluation): Generator<string> {
  const fields = Object.entries(evaluation).filter(([, value]) => value !== undefined && typeof value !== "function");
  for (const [position, [name, value]] of fields.entries()) {
    yield `${position === 0 ? "{" : ","}\n${JSON.stringify(name)}: `;
    if (!Array.isArray(value) || value.length === 0) {
      yield JSON.stringify(value);
      continue;
    }
    for (let start = 0; start < value.length; start += RECORDS_A_PIECE) {
      const lines = value.slice(start, start + RECORDS_A_PIECE).map((record) => JSON.stringify(record));
      yield `${start === 0 ? "[" : ","}\n  ${lines.join(",\n  ")}`;
    }
    yield "\n]";
  }
  yield "\n}\n";
}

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
const isConformity = recordWith({
  sample: isText,
  limit: isNumber,
  value: isNumberOrNull,
  rule: (rule) => Object.hasOwn(GUARDS, String(rule)),
  outcome: (outcome) => ["conforms", "does-not-conform", "undecided"].includes(String(outcome)),
});
const SINCE_VERSION_2 = {
  conformity: (list: unknown = []) => listWhere(isConformity)(list),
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

const SAVED_EVALUATION: SavedKind = {
  notOfKind: "This is not an evaluation: it has no formatVersion.",
  newestVersion: 2 satisfies Evaluation["formatVersion"],
  usualName: "evaluation.json",
  again: "evaluate the batch again",
  layout: (version) => [...Object.entries(LAYOUT), ...(version === 1 ? [] : Object.entries(SINCE_VERSION_2))],
};

/** Loads the `evaluation.json` that `writeResults` wrote. Every table, plot and report can be made from it again. */
export function loadEvaluation(path: string): Evaluation {
  if (typeof path !== "string") throw wrongArgument("a file's path", path, 'loadEvaluation("results/evaluation.json")');
  const value = readSaved(path, SAVED_EVALUATION);
  const evaluation = value as unknown as Evaluation;
  return value.formatVersion === 1 ? fromVersion1(evaluation) : evaluation;
}
