import { mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { Router } from "express";
import { replaceFile } from "../../kernel-lib/files/replace-file";
import { Refusal, requiredText } from "./refusal";

/** What JupyterLab remembers: its settings, in the user's home folder, and its layouts, while the lab runs. */
export function settingsRoutes(builtFolder: string): Router {
  const schemas: Record<string, object> = JSON.parse(readFileSync(join(builtFolder, "schemas.json"), "utf8"));
  const settingsFile = join(homedir(), ".tracebook", "lab-settings.json");
  const chosen = readSettings(settingsFile);
  const idIn = (parts: string[]): string => {
    if (Object.hasOwn(schemas, parts.join("/"))) return parts.join("/");
    throw new Refusal(404, "There are no such settings.");
  };
  const describe = (id: string): object => ({
    id,
    schema: schemas[id],
    raw: chosen[id] ?? "{}",
    settings: {},
    version: "",
  });

  const routes = Router();
  routes.get("/lab/api/settings", (_request, response) =>
    response.json({ settings: Object.keys(schemas).map(describe) }),
  );
  routes
    .route("/lab/api/settings/*id")
    .get(({ params }, response) => response.json(describe(idIn(params.id))))
    .put(({ params, body }, response) => {
      chosen[idIn(params.id)] = requiredText(body?.raw, "raw");
      mkdirSync(dirname(settingsFile), { recursive: true });
      replaceFile(settingsFile, JSON.stringify(chosen, null, 2));
      response.sendStatus(204);
    });

  const layouts = new Map<string, object>();
  routes.get("/lab/api/workspaces", (_request, response) => {
    response.json({ workspaces: { ids: [...layouts.keys()], values: [...layouts.values()] } });
  });
  routes
    .route("/lab/api/workspaces/:id")
    .get(({ params: { id } }, response) => response.json(layouts.get(id) ?? { data: {}, metadata: { id } }))
    .put(({ params, body }, response) => {
      layouts.set(params.id, body);
      response.sendStatus(204);
    });
  return routes;
}

/** Settings that are missing or damaged give way to the defaults. */
function readSettings(file: string): Record<string, string> {
  try {
    return { ...JSON.parse(readFileSync(file, "utf8")) };
  } catch {
    return {};
  }
}
