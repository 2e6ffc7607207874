import ts from "@tslab/typescript-for-tslab";
import { type Converter, createConverter } from "tslab/dist/converter";
import { createExecutor, type Executor } from "tslab/dist/executor";
import { importsOwnFiles, notebookFollower } from "./moved-notebook";
import { type CellError, compileError, INTERRUPTED, MOVED, thrownError } from "./cell-error";

/** tslab's executor, which also tells why a cell failed. */
export interface CellRunner extends Omit<Executor, "interrupt"> {
  /** Why the last cell failed, if it did. */
  error?: CellError;
  /** Where the notebook lies now, if the lab has said. */
  notebookFolder?: string;
  /** @param wasCutOff the watchdog has already ended the running code, so the executor will never answer */
  interrupt(wasCutOff: boolean): void;
}

/** @param isCompiling holds 1 while the compiler is at work, when the watchdog must not cut in */
export function createCellRunner(isCompiling: Int32Array): CellRunner {
  const compiler = createConverter({ isJS: false, isBrowser: false });
  const guarded = <Result>(work: () => Result): Result => {
    Atomics.store(isCompiling, 0, 1);
    try {
      return work();
    } finally {
      Atomics.store(isCompiling, 0, 0);
    }
  };
  const converter: Converter = {
    ...compiler,
    convert(declarations, source) {
      const converted = guarded(() => compiler.convert(declarations, withPlainKeys(source)));
      if (converted.diagnostics.length > 0) runner.error = compileError(converted.diagnostics, source);
      return converted;
    },
    complete: (...request) => guarded(() => compiler.complete(...request)),
    inspect: (...request) => guarded(() => compiler.inspect(...request)),
  };
  const executor = createExecutor(
    process.cwd(),
    { node: converter, browser: converter, close: compiler.close },
    {
      log: console.log,
      error(...parts: unknown[]) {
        if (parts.length === 1) runner.error = thrownError(parts[0]);
        else if (!runner.error) console.error(...parts);
      },
    },
  );

  const followNotebook = notebookFollower();
  let abandonCell = (): void => {};
  const runner: CellRunner = {
    ...executor,
    execute: (source) =>
      new Promise((resolve) => {
        runner.error = undefined;
        const fail = (error: CellError): void => {
          runner.error = error;
          resolve(false);
        };
        try {
          if (followNotebook(runner.notebookFolder) && importsOwnFiles(source)) return fail(MOVED);
        } catch (error) {
          return fail(thrownError(error));
        }
        // A turn later, when Node has reported any promise that the cell left rejected.
        const finish = (succeeded: boolean): void => void setImmediate(resolve, succeeded);
        abandonCell = () => fail(INTERRUPTED);
        // In a turn of its own, so that cutting it off takes none of the server's pending work with it.
        setImmediate(() => executor.execute(source).then(finish, (error) => fail(thrownError(error))));
      }),
    interrupt: (wasCutOff) => (wasCutOff ? abandonCell() : executor.interrupt()),
  };
  return runner;
}

/**
 * tslab mistakes a key for a variable, and the other way round, where it comes from an earlier cell. So `{ x }`
 * is spelt out as `{ x: x }`, and the key in `const { x: y } = point` is quoted. The meaning stays the same.
 */
function withPlainKeys(source: string): string {
  const file = ts.createSourceFile("cell.ts", source, ts.ScriptTarget.Latest, true);
  const edits: [name: ts.Identifier, replacement: string][] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isShorthandPropertyAssignment(node)) edits.push([node.name, `${node.name.text}: ${node.name.text}`]);
    if (ts.isBindingElement(node) && node.propertyName && ts.isIdentifier(node.propertyName)) {
      edits.push([node.propertyName, `"${node.propertyName.text}"`]);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return edits.reduceRight(
    (text, [name, edit]) => text.slice(0, name.getStart()) + edit + text.slice(name.end),
    source,
  );
}
