import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import * as library from "../../kernel-lib";

// An export is a promise, so none comes or goes unnoticed.
it("the library reference lists exactly what the library exports", () => {
  const page = readFileSync("docs/library.md", "utf8");
  const firstCells = page.match(/^\| `[^|]*/gm).join("");
  const listed = [...firstCells.matchAll(/`(\w+)[^`]*`/g)].map((match) => match[1]);
  expect([...listed, "InputError", "version"].sort()).toEqual(Object.keys(library).sort());
});
