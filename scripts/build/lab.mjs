// JupyterLab's front end, from its npm packages.
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import * as esbuild from "esbuild";
import { filesUnder } from "./fingerprint.mjs";
import { writeNotices } from "./notices.mjs";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

const EXTENSIONS = Object.keys(readJson("package.json").devDependencies).filter((name) =>
  /^@jupyterlab\/.+-extension$/.test(name),
);

/** Where the lab's defaults differ from JupyterLab's. */
const DEFAULTS = {
  "@jupyterlab/notebook-extension:tracker": {
    autoStartDefaultKernel: true,
    // A kernel takes a few hundred megabytes, and a learner opens one notebook after another.
    kernelShutdown: true,
    // Every cell at once: the notebooks are short, and a busy computer may never find the idle time for the rest.
    windowingMode: "none",
    codeCellConfig: { lineNumbers: false, lineWrap: true },
  },
  "@jupyterlab/docmanager-extension:plugin": { defaultViewers: { markdown: "Markdown Preview" } },
};

const pluginList = [
  ...EXTENSIONS.map((name, index) => `import plugins${index} from "${name}";`),
  ...EXTENSIONS.filter((name) => existsSync(`node_modules/${name}/style/index.js`)).map(
    (name) => `import "${name}/style/index.js";`,
  ),
  'import * as closing from "./lab/browser/closing";',
  `export default [${EXTENSIONS.map((_, index) => `plugins${index}`)}, Object.values(closing)].flat();`,
].join("\n");

/** What JupyterLab's packages expect of webpack. */
const likeWebpack = {
  name: "like-webpack",
  setup(bundler) {
    bundler.onResolve({ filter: /^jupyterlab-plugins$/ }, ({ path }) => ({ path, namespace: "written" }));
    bundler.onLoad({ filter: /./, namespace: "written" }, () => ({ contents: pluginList, resolveDir: process.cwd() }));
    // Diagrams are left out: their package is larger than all the rest, and package.json keeps it from being installed.
    bundler.onResolve({ filter: /^(mermaid|@mermaid-js\/)/ }, ({ path }) => ({ path, external: true }));
    bundler.onResolve({ filter: /^~/ }, ({ path, kind, resolveDir }) =>
      bundler.resolve(path.slice(1), { kind, resolveDir }),
    );
    // An SVG file is text to a script, and an image to a style sheet.
    bundler.onResolve({ filter: /\.svg$/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (kind !== "url-token" || pluginData) return undefined;
      return { ...(await bundler.resolve(path, { kind, resolveDir, pluginData: true })), suffix: "?image" };
    });
    bundler.onLoad({ filter: /\.svg$/ }, ({ path, suffix }) => ({
      contents: readFileSync(path),
      loader: suffix === "?image" ? "dataurl" : "text",
    }));
  },
};

function schemas() {
  const entries = EXTENSIONS.flatMap((name) =>
    filesUnder(`node_modules/${name}/schema`).map((file) => [`${name}:${basename(file, ".json")}`, readJson(file)]),
  );
  const byId = Object.fromEntries(entries);
  for (const [id, defaults] of Object.entries(DEFAULTS)) {
    for (const [setting, value] of Object.entries(defaults)) byId[id].properties[setting].default = value;
  }
  return byId;
}

export async function build() {
  rmSync("dist/lab", { recursive: true, force: true });
  const themes = EXTENSIONS.filter((name) => name.includes("/theme-"));
  const { metafile } = await esbuild.build({
    entryPoints: [
      { in: "lab/browser/main.ts", out: "main" },
      ...themes.map((name) => ({ in: `node_modules/${name}/style/theme.css`, out: `themes/${name}/index` })),
    ],
    outdir: "dist/lab",
    bundle: true,
    minify: true,
    target: "es2022",
    define: { global: "globalThis", "process.env.NODE_ENV": '"production"' },
    loader: {
      ".raw.css": "text",
      ".png": "dataurl",
      ".gif": "dataurl",
      ".woff2": "file",
      ".woff": "empty",
      ".ttf": "empty",
      ".eot": "empty",
    },
    inject: ["lab/browser/process.ts"],
    plugins: [likeWebpack],
    metafile: true,
    logLevel: "error",
  });
  writeFileSync("dist/lab/schemas.json", JSON.stringify(schemas()));
  copyFileSync("lab/browser/icon.svg", "dist/lab/icon.svg");
  writeNotices("dist/lab/THIRD-PARTY-NOTICES.txt", Object.keys(metafile.inputs));
}
