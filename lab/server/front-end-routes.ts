import { join } from "node:path";
import express, { type Request, Router } from "express";
import { packageFolder } from "../../kernel-lib/package-folder";
import { version } from "../../kernel-lib/version";
import type { Access } from "./access";
import { settingsRoutes } from "./settings-routes";

/** No script runs but the lab's own files, and nothing is fetched from elsewhere. JupyterLab and Plotly need `eval`. */
const policy = (host: string): string =>
  [
    "default-src 'self'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'",
    `connect-src 'self' ws://${host}; img-src 'self' data: blob:; font-src 'self' data:`,
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  ].join("; ");

const PAGE_PATH = /^\/(lab|doc)(?:\/workspaces\/([^/]+))?(?:\/tree(?:\/(.*))?)?\/?$/;

/**
 * JupyterLab's page and files, and the small APIs that it asks for at its start.
 * @param firstNotebook the path that opens when nothing else is open
 */
export function frontEndRoutes(access: Access, firstNotebook: string | undefined): Router {
  const built = join(packageFolder(), "dist", "lab");
  const routes = Router().use(settingsRoutes(built));

  routes.get("/", (request, response) => response.set("Set-Cookie", access.cookie(request)).redirect("/lab"));
  routes.get(PAGE_PATH, (request, response) => {
    const configuration = { ...pageConfiguration(request), firstNotebook };
    response.set({ "Set-Cookie": access.cookie(request), "Content-Security-Policy": policy(request.host) });
    response.send(page(configuration));
  });
  routes.use("/static", express.static(built));
  routes.get("/plotly.min.js", (_request, response) => response.sendFile("plotly.min.js", { root: join(built, "..") }));

  routes.get("/api/me", (_request, response) => {
    const identity = { username: "you", name: "You", display_name: "You", initials: "", color: "" };
    response.json({ identity, permissions: {} });
  });
  // A path in an output is not made into a link.
  routes.get("/api/resolvePath", (_request, response) => response.json({ resolved: [] }));
  routes.get("/lab/api/translations{/:language}", (_request, response) => response.json({ data: {}, message: "" }));
  return routes;
}

function pageConfiguration({ params }: Request): object {
  return {
    appName: "Tracebook",
    appNamespace: "lab",
    appVersion: version,
    baseUrl: "/",
    appUrl: "/lab",
    settingsUrl: "/lab/api/settings",
    translationsApiUrl: "/lab/api/translations",
    themesUrl: "/static/themes",
    treeUrl: "/lab/tree",
    mode: params[0] === "doc" ? "single-document" : "multiple-document",
    workspace: params[1] ?? "default",
    treePath: params[2] ?? "",
    // The version of Jupyter's server whose API this follows. From it JupyterLab knows that it may upload in chunks.
    notebookVersion: "[2, 0, 0]",
    terminalsAvailable: false,
    quitButton: false,
    delete_to_trash: true,
  };
}

function page(configuration: object): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tracebook</title>
<link rel="icon" href="/static/icon.svg">
<link rel="stylesheet" href="/static/main.css">
<script id="jupyter-config-data" type="application/json">${JSON.stringify(configuration).replaceAll("<", "\\u003c")}</script>
</head>
<body class="jp-ThemedContainer"><script src="/static/main.js"></script></body>
</html>
`;
}
