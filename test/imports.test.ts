import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, it } from "vitest";

const ROOT = join(__dirname, "../kernel-lib");

/** The circles among files, each as the path that leads round it. Imports of types count too. */
function circlesIn(importsOf: Map<string, string[]>) {
  const [done, circles] = [new Set(), []];
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    if (path.includes(file) || done.has(file)) return;
    for (const next of importsOf.get(file) ?? []) visit(next, [...path, file]);
    done.add(file);
  }
  for (const file of importsOf.keys()) visit(file, []);
  return circles;
}

it("finds a circle", () => {
  expect(circlesIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] })))).toEqual(["b > c > b"]);
});

it("no file of the library imports itself by way of others", () => {
  const files = readdirSync(ROOT, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const importsOf = (file) =>
    [...readFileSync(join(ROOT, file), "utf8").matchAll(/from "(\.[^"]*)";/g)].map(([, name]) => {
      const path = join(ROOT, dirname(file), name);
      return relative(ROOT, existsSync(`${path}.ts`) ? `${path}.ts` : join(path, "index.ts"));
    });
  expect(files.length).toBeGreaterThan(100);
  expect(circlesIn(new Map(files.map((file) => [file, importsOf(file)])))).toEqual([]);
});
