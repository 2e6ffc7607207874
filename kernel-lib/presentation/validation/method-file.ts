/** Writes method files. */
import { basename, dirname } from "node:path";
import { hasFields } from "../../collections";
import { writeOutput } from "../../files/write-output";
import { InputError } from "../../input-error";
import { METHOD_FORMAT, type MethodContent } from "../../standards/method-file/content";
import { loadMethod } from "../../standards/method-file/load-method";
import { yaml } from "../../standards/method-file/read-file";
import { requireOptions } from "../../statistics/arguments";
import { matricesOf, methodOfStudy, type StudyMethodOptions } from "../../validation/method-of-study";
import type { ValidationStudy } from "../../validation/study";
import { wrongArgument } from "../arguments";

const OF_STUDY = ` Written from a validation study. Ranges and limits are in "unit"; uncertainties are expanded (k = 2), in percent.
 An analyte that failed, or had too little data, has a warning in place of figures.`;

/** Checked, and as YAML, with each collection of plain values on one line. */
function methodText(content: MethodContent, comment?: string): string {
  loadMethod(content);
  const { Document, isPair, isScalar, visit } = yaml();
  const document = new Document(content, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node, path) {
      const isPlain = node.items.every((item) => isScalar(isPair(item) ? item.value : item));
      if (isPlain && path.length > 3) node.flow = true;
    },
  });
  document.commentBefore = comment ?? null;
  return document.toString({ lineWidth: 120 });
}

/** The method files that go beside a saved study: one for each matrix, or none if its method is one that no file can extend. */
export function methodFilesOf(study: ValidationStudy): Record<string, () => string[]> {
  const matrices = matricesOf(study).filter((matrix) => matrix !== null);
  const files: Record<string, () => string[]> = {};
  try {
    for (const [index, matrix] of (matrices.length > 1 ? matrices : [undefined]).entries()) {
      const words = matrix?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
      const stem = ["validated-method", ...words].join("-").slice(0, 80);
      const text = methodText(methodOfStudy(study, { matrix }), OF_STUDY);
      files[`${stem}.yaml` in files ? `${stem}-${index + 1}.yaml` : `${stem}.yaml`] = () => [text];
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return files;
}

/**
 * Writes a method file: from a validation study, with its models, ranges, reporting limits and uncertainties, or from
 * the content of one. A file that was edited since it was written is never replaced.
 * @returns the path, which `evaluate` takes as its method
 * @example writeMethod(study, "triazines.yaml", { name: "Triazines in drinking water" })
 */
export function writeMethod(
  source: ValidationStudy | MethodContent,
  path: string,
  options: StudyMethodOptions = {},
): string {
  const example = 'writeMethod(study, "method.yaml")';
  const isStudy = hasFields(source, "summary", "provenance");
  if (!isStudy && !hasFields(source, "extends"))
    throw wrongArgument("a validation study, or the content of a method file", source, example);
  if (typeof path !== "string" || !/\.ya?ml$/i.test(path))
    throw wrongArgument("a path that ends in .yaml", path, example);
  requireOptions(options, ["name", "matrix"], "writeMethod");
  const content = isStudy
    ? methodOfStudy(source as ValidationStudy, options)
    : { formatVersion: METHOD_FORMAT, ...(source as MethodContent), ...options };
  const text = methodText(content, isStudy ? OF_STUDY : undefined);
  return writeOutput(dirname(path), { [basename(path)]: () => [text] }, { name: "method" })[0];
}
