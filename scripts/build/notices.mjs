import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SEPARATOR = `\n\n${"=".repeat(80)}\n\n`;
const PLOTLY = "node_modules/plotly.js";
/** What the map libraries need only for their own tools and types. */
const NOT_IN_PLOTLY = /^@types\/|^@mapbox\/jsonlint/;

/** For packages that are published without their licence: the notices in their sources or their repositories. */
const COPYRIGHTS = [
  [/^@lumino\//, "Copyright (c) Project Jupyter Contributors\nCopyright (c) 2014-2017, PhosphorJS Contributors"],
  [/^@jupyter(lab)?\//, "Copyright (c) Jupyter Development Team"],
  [/^@tensorflow\//, "Copyright Google LLC"],
  [/^danfojs-node$/, "Copyright (c) 2020 danfo.js\nCopyright 2022 JsData"],
];

const read = (file) => readFileSync(file, "utf8").trim();
const manifestOf = (folder) => JSON.parse(read(join(folder, "package.json")));
const stored = (name) => new URL(`licences/${name}.txt`, import.meta.url);

/** Writes the licence of every package that one of the bundled files comes from. Throws if one has no text. */
export function writeNotices(target, bundledFiles) {
  const folders = bundledFiles.map((file) => /^[^:]*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]).filter(Boolean);
  const notices = [...[...new Set(folders)].map(notice), ...(folders.includes(PLOTLY) ? noticesInPlotly() : [])];
  const heading = "The files in this folder contain the following packages, each under its own licence.";
  writeFileSync(target, `${[heading, ...new Set(notices.sort())].join(SEPARATOR)}\n`);
}

export function notice(folder) {
  const manifest = manifestOf(folder);
  const { name, version, license, licenses } = manifest;
  const licence = license?.type ?? license ?? licenses?.[0]?.type;
  const filesLike = (pattern) =>
    readdirSync(folder)
      .filter((file) => pattern.test(file) && statSync(join(folder, file)).isFile())
      .map((file) => read(join(folder, file)))
      .filter(Boolean);
  const own = filesLike(/^((mit-|un)?licen[cs]e|copying)/i);
  const texts = own.length > 0 ? own : [standardText(manifest, licence, filesLike(/^readme/i).join("\n"))];
  return [`${name} ${version} (${licence ?? "see below"})`, ...texts, ...filesLike(/^notice/i)].join("\n\n");
}

/** The licence in a package's README; or else the usual text of the one that it names, under its copyright notice. */
function standardText({ name, author }, licence, readme) {
  const inReadme = /^Copyright .*\s+Permission is hereby granted[^]*?IN\s+THE\s+SOFTWARE\./m.exec(readme)?.[0];
  if (inReadme) return inReadme;
  if (!/^[\w.-]+$/.test(licence ?? "") || !existsSync(stored(licence))) {
    throw new Error(`${name} is bundled, but has no licence text. Add that of "${licence}" to scripts/build/licences.`);
  }
  const holder = (author?.name ?? author)?.replace(/\s*[<(].*/, "") || `the authors of ${name}`;
  const copyright =
    COPYRIGHTS.find(([pattern]) => pattern.test(name))?.[1] ??
    /^(Copyright|©|\(c\)) .*/im.exec(readme)?.[0] ??
    `Copyright (c) ${holder}`;
  return `${copyright}\n\n${read(stored(licence))}`;
}

/** Plotly comes bundled already. Its readable build names its packages, and its two map libraries bundle more. */
function noticesInPlotly() {
  const code = read(`${PLOTLY}/dist/plotly.js`);
  const named = new Set(code.match(/(?<=^\s*\/\/ (?:.*\/)?node_modules\/)(?:@[^/\n]+\/)?[^/\n]+(?!.*node_modules)/gm));
  // MapLibre is not installed, so its notices are stored.
  const mapLibre = read(stored("maplibre-gl"));
  const version = /maplibre-gl-js\/blob\/v([\d.]+)\//.exec(code)?.[1];
  if (!mapLibre.includes(`maplibre-gl ${version} `)) {
    throw new Error(`Plotly now holds maplibre-gl ${version}. Renew scripts/build/licences/maplibre-gl.txt.`);
  }
  named.delete("maplibre-gl");

  const installed = [...named].map((name) => installedFor(PLOTLY, name)).filter(Boolean);
  const folders = new Set([...installed, ...withDependencies(installedFor(PLOTLY, "@plotly/mapbox-gl"))]);
  const solid = Object.entries(JSON.parse(read(`${PLOTLY}/stackgl_modules/package-lock.json`)).packages)
    .filter(([folder, { dev }]) => folder && !dev)
    .map(([folder]) => folder.split("node_modules/").at(-1));
  const absent = new Set([...[...named].filter((name) => !installedFor(PLOTLY, name)), ...solid].sort());
  const rest = [
    "Further packages from which plotly.js is built",
    "Plotly publishes these only within its own files, with the licence below and the comments that those files carry.",
    [...absent].join(", "),
    read(`${PLOTLY}/LICENSE`),
  ];
  return [...[...folders].map(notice), ...mapLibre.split(SEPARATOR), rest.join("\n\n")];
}

/** The folder in which Node would find a package that another asks for. */
function installedFor(folder, name) {
  const steps = `/${folder}`.split("/node_modules/");
  return steps
    .map((_, index) => [...steps.slice(0, steps.length - index), name].join("/node_modules/").slice(1))
    .find((candidate) => existsSync(candidate));
}

/** A package's folder, with those of all that it depends on. */
function withDependencies(folder, found = new Set()) {
  if (folder === undefined || found.has(folder)) return found;
  found.add(folder);
  for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
    if (!NOT_IN_PLOTLY.test(name)) withDependencies(installedFor(folder, name), found);
  }
  return found;
}
