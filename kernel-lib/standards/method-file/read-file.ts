/** A method file as plain data. Nothing in it can run: YAML's tags are refused. */
/* eslint-disable no-restricted-imports -- The one file of the calculations that reads from disk: `evaluate` takes a path. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type * as Yaml from "yaml";
import { InputError } from "../../input-error";
import { decodeText } from "../../loaders/grid/decode-text";
import { readBytes } from "../../loaders/grid/open-file";
import { Reading } from "../../loaders/reading";
import { packageFolder } from "../../package-folder";
import type { Path } from "./shape";

export const isThere = (path: string): boolean => existsSync(path);
export const shippedFile = (id: string): string => join(packageFolder(), "methods", `${id}.yaml`);

// eslint-disable-next-line @typescript-eslint/no-require-imports
export const yaml = (): typeof Yaml => require("yaml") as typeof Yaml;

export const sha256Of = (content: string | Buffer): string => createHash("sha256").update(content).digest("hex");

export interface MethodText {
  content: unknown;
  sha256: string;
  /** The line of a value, or of the nearest one that holds it. */
  lineOf(path: Path): number;
}

const SYNTAX = 'Indent with spaces, put a space after each colon, and put text that holds ":", "," or "#" in quotes.';

export function readMethodFile(file: string): MethodText {
  const { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } = yaml();
  const bytes = readBytes(file);
  const lineCounter = new LineCounter();
  const options = { lineCounter, schema: "core", merge: false, prettyErrors: false, stringKeys: true };
  const document = parseDocument(decodeText(bytes, file, new Reading()), options);
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const fault = (offset: number | undefined, problem: string, remedy: string): InputError =>
    new InputError({ file, place: `line ${lineAt(offset)}`, problem, remedy });

  visit(document, {
    Node(_, { tag, range }) {
      if (tag)
        throw fault(
          range?.[0],
          "A method file holds plain values, and no YAML tag.",
          'Put text that begins with "!" in quotes.',
        );
    },
  });
  const [error] = document.errors;
  if (error?.code === "DUPLICATE_KEY") throw fault(error.pos[0], "This key is given twice.", "Keep one.");
  if (error?.code === "MULTIPLE_DOCS")
    throw fault(error.pos[0], "A second document begins here.", "Keep one method in a file.");
  if (error) throw fault(error.pos[0], `This is not valid YAML: ${error.message}.`, SYNTAX);

  function lineOf(path: Path): number {
    let [node, offset]: [unknown, number | undefined] = [document.contents, document.contents?.range[0]];
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
      node = isSeq(node) ? node.items[step as number] : pair?.value;
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0];
    }
    return lineAt(offset);
  }
  try {
    return { content: document.toJS({ maxAliasCount: 1000 }), sha256: sha256Of(bytes), lineOf };
  } catch (cause) {
    const problem = `An alias cannot be followed: ${(cause as Error).message}.`;
    throw new InputError({
      file,
      problem,
      remedy: 'Write the value out, and put text that begins with "*" in quotes.',
    });
  }
}
