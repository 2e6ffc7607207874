import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { CLI, temporaryFolder, tracebook } from "../support/command-line";
import {
  code,
  isRunning,
  markdown,
  outputsIn,
  parameters,
  PLOT_CELL,
  printedIn,
  writeNotebook,
} from "../support/notebooks";

const NOTE_PID = code('require("fs").writeFileSync("pid", String(process.pid));');
const pidIn = (folder: string) => Number(readFileSync(join(folder, "pid"), "utf8"));

describe("tracebook run", () => {
  it("runs cells in order, anywhere, with the library and danfo, and gives the same bytes twice", () => {
    const cwd = temporaryFolder();
    writeNotebook(
      join(cwd, "my notes", "a.ipynb"),
      code('import { DataFrame } from "danfojs-node";\nconst x = [1, 2];\nconst point = { y: 5 };'),
      code("const { y: height } = point;\nconsole.log({ x }, height, new DataFrame({ x }).mul(2).values);"),
      code(
        'await new Promise((done) => setTimeout(done, 5));\nfor (let i = 0; i < 2000; i++) process.stdout.write(".");',
      ),
      code(PLOT_CELL),
      NOTE_PID,
    );
    for (const out of ["one", "two"])
      expect(tracebook(["run", "my notes", "--out", out], { cwd })).toMatchObject({ status: 0, stderr: "" });
    const read = (...path: string[]) => readFileSync(join(cwd, ...path), "utf8");

    expect(printedIn(join(cwd, "one", "a.ipynb"))).toBe(`{ x: [ 1, 2 ] } 5 [ [ 2 ], [ 4 ] ]\n${".".repeat(2000)}`);
    const { data } = outputsIn(join(cwd, "one", "a.ipynb")).at(-1) as { data: object };
    expect(Object.keys(data)).toEqual(["application/vnd.plotly.v1+json", "text/plain"]);
    for (const file of ["a.ipynb", "a.html"]) expect(read("one", file) === read("two", file)).toBe(true);
    expect(isRunning(pidIn(join(cwd, "my notes")))).toBe(false);
  });

  it("takes a relative path from where the user stands, and stores it as typed", () => {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, "mine.txt"), "my data");
    writeNotebook(
      join(cwd, "deep", "er", "a.ipynb"),
      parameters('const input = "other.txt";\nconst factor = 1;\nconst doubled = 2 * factor;'),
      code('console.log(require("fs").readFileSync(input, "utf8"), input, doubled, input === "other.txt");'),
    );
    expect(tracebook(["run", "deep/er/a.ipynb", "-p", "input=mine.txt", "-p", "factor=2.5"], { cwd }).status).toBe(0);
    expect(printedIn(join(cwd, "pages", "a.ipynb"))).toBe("my data mine.txt 5 false\n");
    expect(readFileSync(join(cwd, "pages", "a.ipynb"), "utf8")).not.toContain(cwd);
  });

  it("fails a notebook by name, cell and cause, runs no later cell, and goes on to the others", () => {
    const cwd = temporaryFolder();
    const cases = {
      throws: ['throw new Error("burnt toast");', "Error: burnt toast"],
      compiles: ['\nconst area: number = "large";', "Line 2: const area"],
      library: ['import { loadBatch } from "tracebook";\nloadBatch("nowhere");', "nowhere: "],
      types: ['import { version } from "tracebook";\nconst wrong: number = version;', "not assignable"],
      stray: ['void Promise.reject(new Error("not awaited"));', "not awaited"],
      exits: ["process.exit(7);", "The kernel died: it ended with status 7."],
    };
    for (const [name, [source]] of Object.entries(cases)) {
      writeNotebook(join(cwd, `${name}.ipynb`), markdown("# Title"), code(source), code('console.log("later");'));
    }
    const { status, stdout, stderr } = tracebook(["run", ".", "--json"], { cwd });

    expect(status).toBe(1);
    expect(JSON.parse(stdout).notebooks).toHaveLength(6);
    expect(stderr).not.toMatch(/^\s+at /m);
    for (const [name, [, cause]] of Object.entries(cases)) {
      expect(stderr.split(/^(?=\S)/m).find((part) => part.startsWith(`${name}.ipynb, cell 2 `))).toContain(cause);
      expect(outputsIn(join(cwd, "pages", `${name}.ipynb`)).map((output) => output.output_type)).toEqual(["error"]);
    }
  });

  it("stops a cell that loops or waits without end at the time limit", () => {
    const cwd = temporaryFolder();
    // Once it has printed too much, the loop goes on at a pace that leaves the processor to other tests.
    const pause = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10)";
    const endless = {
      loops: `for (let i = 0; ; i++) { console.log("again"); if (i > 30_000) ${pause}; }`,
      waits: "await new Promise(() => {});",
    };
    for (const [name, source] of Object.entries(endless)) {
      writeNotebook(join(cwd, name, "a.ipynb"), code(`${NOTE_PID.source}\n${source}`));
    }
    const { status, stderr } = tracebook(["run", ".", "--timeout", "10"], { cwd });
    expect(status).toBe(1);
    expect(stderr.match(/a\.ipynb, cell 1 .*\n.*time limit of 10 s/g)).toHaveLength(2);
    for (const name of Object.keys(endless)) expect(isRunning(pidIn(join(cwd, name)))).toBe(false);
    expect(printedIn(join(cwd, "pages", "loops", "a.ipynb")).length).toBeLessThan(100_000);
  });

  it("leaves no kernel when it is killed during an endless loop", async () => {
    const cwd = temporaryFolder();
    writeNotebook(join(cwd, "a.ipynb"), code(`${NOTE_PID.source}\nwhile (true) {}`));
    const runner = spawn(process.execPath, [CLI, "run", "a.ipynb"], { cwd });
    await expect.poll(() => pidIn(cwd)).toBeGreaterThan(0);
    expect(isRunning(pidIn(cwd))).toBe(true);
    runner.kill("SIGKILL");
    await expect.poll(() => isRunning(pidIn(cwd))).toBe(false);
  });

  it("finds stale outputs, and refreshes them in place", () => {
    const cwd = temporaryFolder();
    const stale = { output_type: "stream" as const, name: "stdout", text: "41\n" };
    const file = writeNotebook(join(cwd, "a.ipynb"), code("console.log(6 * 7);", { outputs: [stale] }));
    expect(tracebook(["run", file, "--check"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cell 1 is stale"),
    });
    expect(tracebook(["run", file, "--in-place"], { cwd }).status).toBe(0);
    expect(printedIn(file)).toBe("42\n");
    expect(tracebook(["run", file, "--check"], { cwd }).status).toBe(0);
    expect(existsSync(join(cwd, "pages"))).toBe(false);
  });

  it.each([
    [["a.ipynb", "-p", "sise=2"], 'no parameter "sise". The parameters are: size.'],
    [["a.ipynb", "-p", "size=1,5"], "decimal point"],
    [["a.ipynb", "-p", "size"], "name=value"],
    [["a.ipynb", "--out", "."], "would overwrite"],
    [["cut.ipynb"], "cut.ipynb: This cannot be read as a notebook"],
  ])("refuses %j before running anything", (words, message) => {
    const cwd = temporaryFolder();
    writeNotebook(join(cwd, "a.ipynb"), parameters("const size = 1;"), NOTE_PID);
    writeFileSync(join(cwd, "cut.ipynb"), '{"cells": [');
    expect(tracebook(["run", ...words], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(existsSync(join(cwd, "pid"))).toBe(false);
  });
});
