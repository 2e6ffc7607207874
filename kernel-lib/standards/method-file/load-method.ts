/** Finds a method by its id, or makes one from a file or an object. */
import { isRecord } from "../../collections";
import { InputError } from "../../input-error";
import type { Method } from "../../quantification/method";
import { METHOD_IDS, METHODS, SHIPPED_FILES } from "../methods";
import { checkLayout } from "./check-layout";
import type { MethodContent } from "./content";
import { derive, type FileMethod } from "./derive";
import { isThere, type MethodText, readMethodFile, sha256Of, shippedFile } from "./read-file";
import { Misfit, suggestion } from "./shape";

/** A method, its id, the path of a method file, or the content of one. */
export type MethodLike = Method | MethodContent | string;

const isNamed = (typed: string) => (id: string) =>
  id.replace(/[^a-z0-9]/g, "") === typed.toLowerCase().replace(/[^a-z0-9]/g, "");

function byId(typed: string): Method | undefined {
  const shipped = SHIPPED_FILES.find(isNamed(typed));
  if (!shipped) return METHODS.find(({ id }) => isNamed(typed)(id));
  return fromContent(readMethodFile(shippedFile(shipped)));
}

function fromContent({ content: given, sha256, lineOf }: Partial<MethodText>, file?: string): FileMethod {
  try {
    checkLayout(given);
    const json = JSON.stringify(given);
    const content: MethodContent = JSON.parse(json);
    const base = byId(content.extends);
    if (!base)
      throw new Misfit(
        ["extends"],
        `There is no method "${content.extends}".`,
        suggestion(content.extends, METHOD_IDS),
      );
    if (METHODS.some(({ id }) => content.id && isNamed(content.id)(id)))
      throw new Misfit(["id"], `"${content.id}" is the id of another method.`, "Choose one of your own.");
    return derive(content, base, {
      ...(file !== undefined && { file }),
      sha256: sha256 ?? sha256Of(json),
      content: JSON.parse(json),
    });
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const { path, problem, remedy } = error;
    const place = lineOf ? `line ${lineOf(path)}` : ["the method", ...path.slice(0, -1)].join(" > ");
    throw new InputError({ file, place, problem, remedy });
  }
}

/**
 * A method by its id, from a method file, or from the same content as an object. A fault in a file is refused with its line.
 * `evaluate` and `validationStudy` take any of these themselves; load a method to `show` it.
 * @example loadMethod("triazines.yaml")
 * @example loadMethod({ name: "Triazines", extends: "general", unit: "µg/l", settings: { weighting: "1/x2" } })
 */
export function loadMethod(method: MethodLike): Method {
  if (isRecord(method) && typeof method.calculate === "function") return method as unknown as Method;
  if (isRecord(method)) return fromContent({ content: method });
  if (typeof method === "string") {
    const isPath = /\.(ya?ml|json)$/i.test(method);
    const found = isPath ? undefined : byId(method);
    if (found) return found;
    if (isPath || isThere(method)) return fromContent(readMethodFile(method), method);
  }
  const remedy = `Use one of: ${METHOD_IDS.join(", ")}; or the path of a method file.`;
  throw new InputError({ problem: `There is no method ${JSON.stringify(method)}.`, remedy });
}
