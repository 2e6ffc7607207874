import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import ts from "@tslab/typescript-for-tslab";
import { packageFolder } from "../../kernel-lib/package-folder";

/** Lets the cells of a notebook in any folder import `tracebook` and `danfojs-node`, with their types. */
export function provideLibrary(notebookFolder: string): void {
  const dist = join(packageFolder(), "dist");
  provideCode({ tracebook: join(dist, "index.js"), "danfojs-node": join(dist, "lazy", "danfojs-node.js") });

  const nodeTypes = createRequire(require.resolve("tslab")).resolve("@types/node/package.json");
  provideTypes(notebookFolder, {
    tracebook: packageFolder(),
    "danfojs-node": join(dist, "types", "danfojs-node"),
    "@types/node": dirname(nodeTypes),
    "undici-types": dirname(createRequire(nodeTypes).resolve("undici-types/package.json")),
  });
  watchUserFilesOnly();
}

/** Node 20 has no public hook for `require`, and `NODE_PATH` would need a folder named after each package. */
function provideCode(files: Record<string, string>): void {
  const loader = Module as unknown as { _resolveFilename: (name: string, ...rest: unknown[]) => string };
  const resolveAsUsual = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (name, ...rest) =>
    Object.hasOwn(files, name) ? files[name] : resolveAsUsual(name, ...rest);
}

/** Makes the compiler see the packages in a `node_modules` beside the notebook. Nothing is written there. */
function provideTypes(notebookFolder: string, folders: Record<string, string>): void {
  // The compiler writes paths with forward slashes on every system.
  const modules = join(notebookFolder, "node_modules").replaceAll("\\", "/");
  const forward = (path: string): string => {
    const name = Object.keys(folders).find((name) => `${path}/`.startsWith(`${modules}/${name}/`));
    return name ? join(folders[name], path.slice(`${modules}/${name}`.length)) : path;
  };
  const real = { ...ts.sys };
  ts.sys.readFile = (path, encoding) => real.readFile(forward(path), encoding);
  ts.sys.fileExists = (path) => real.fileExists(forward(path));
  ts.sys.directoryExists = (path) => path === `${modules}/@types` || real.directoryExists(forward(path));
  ts.sys.realpath = (path) => (forward(path) === path ? (real.realpath?.(path) ?? path) : path);
  // Left alone, the compiler would read every package of types in every folder above the notebook.
  ts.sys.getDirectories = (path) => {
    if (path === `${modules}/@types`) return ["node"];
    return path.endsWith("/node_modules/@types") ? [] : real.getDirectories(path);
  };
}

/** Where nobody can ask what a function does, the compiler need not read the answers: a quarter of its start. */
export function skipDocumentation(): void {
  const { readFile } = ts.sys;
  ts.sys.readFile = (path, encoding) => {
    const text = readFile(path, encoding);
    return path.endsWith(".d.ts") && path.includes("/node_modules/")
      ? text?.replace(/^[ \t]*\/\*\*[^]*?\*\//gm, "")
      : text;
  };
}

/** Watching installed packages for changes takes seconds to set up, and serves nothing. */
function watchUserFilesOnly(): void {
  const { watchFile, watchDirectory } = ts.sys;
  const isInstalled = (path: string): boolean => /\/node_modules(\/|$)/.test(path);
  const unwatched = { close: (): void => {} };
  ts.sys.watchFile = (path, ...rest) => (isInstalled(path) ? unwatched : watchFile!(path, ...rest));
  ts.sys.watchDirectory = (path, onChange, _recursive, options) =>
    isInstalled(path) ? unwatched : watchDirectory!(path, onChange, false, options);
}
