import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { InputError } from "../../kernel-lib/input-error";
import { describeFailure } from "../../lab/failure";
import { version } from "../../package.json";
import { temporaryFolder, tracebook } from "../support/command-line";

describe("the command line", () => {
  it("prints its version and its commands", () => {
    expect(tracebook(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(tracebook(["--help"]).stdout).toMatch(/lab .*init .*run .*kernel /s);
    expect(tracebook(["help", "run"]).stdout).toContain("--timeout");
  });

  it.each([
    [[]],
    [["rn"]],
    [["run"]],
    [["run", "a", "--timeout", "0"]],
    [["lab", "--port", "65536"]],
    [["lab", "no-such-folder"]],
    [["kernel"]],
  ])("ends wrong usage with status 2: %j", (words) => {
    const { status, stderr } = tracebook(words);
    expect(status).toBe(2);
    expect(stderr).toMatch(/\w/);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("still prints one JSON value when the input is bad", () => {
    const { status, stdout } = tracebook(["run", "missing.ipynb", "--json"]);
    expect(status).toBe(2);
    expect(JSON.parse(stdout).error).toMatch(/^missing.ipynb: There is no such file/);
  });

  it("keeps bad input apart from its own faults", () => {
    const badInput = new InputError({ file: "a.csv", problem: "It is empty.", remedy: "Fill it." });
    expect(describeFailure(badInput)).toEqual({ status: 2, message: "a.csv: It is empty. Fill it." });
    expect(describeFailure(new RangeError("Too few."))).toEqual({ status: 2, message: "Too few." });
    expect(describeFailure(new TypeError("oops"))).toEqual({
      status: 3,
      message: expect.stringContaining("TypeError: oops"),
    });
  });

  it("says which macOS the notebooks need when zeromq's binary does not load", () => {
    const preload = join(temporaryFolder(), "old-system.cjs");
    writeFileSync(preload, 'process.dlopen = () => { throw new Error("built for a newer system"); };');
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
    expect(tracebook(["run", "a.ipynb"], { env })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("macOS 14"),
    });
    expect(tracebook(["teq", "datasets/egg-results/results.csv"], { env }).status).toBe(0);
  });

  it("gives a pipe all of a large output", () => {
    const file = join(temporaryFolder(), "peaks.csv");
    const rows = Array.from({ length: 30_000 }, (_, index) => `S${index},PCB 126,${index + 1}`);
    writeFileSync(file, ["injection,compound,area", ...rows].join("\n"));
    expect(JSON.parse(tracebook(["read", file, "--json"]).stdout).peaks).toHaveLength(30_000);
  });
});

describe("tracebook init", () => {
  it("copies what is missing and overwrites nothing", () => {
    const folder = join(temporaryFolder(), "my work");
    const [edited, removed] = [join(folder, "notebooks", "start-here.ipynb"), join(folder, "datasets")];
    expect(tracebook(["init", folder]).status).toBe(0);
    expect(readFileSync(edited, "utf8")).toBe(readFileSync("notebooks/start-here.ipynb", "utf8"));

    writeFileSync(edited, "mine");
    rmSync(removed, { recursive: true });
    expect(tracebook(["init", folder]).stdout).toMatch(/Kept \d+/);
    expect(readFileSync(edited, "utf8")).toBe("mine");
    expect(existsSync(removed)).toBe(true);
  });

  it("copies nothing if a file stands where a folder must go", () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "docs"), "mine");
    expect(tracebook(["init", folder]).status).toBe(2);
    expect(readdirSync(folder)).toEqual(["docs"]);
  });

  it("refuses to copy a folder into itself", () => {
    expect(tracebook(["init", "notebooks/mine"]).status).toBe(2);
    expect(existsSync("notebooks/mine")).toBe(false);
  });
});
