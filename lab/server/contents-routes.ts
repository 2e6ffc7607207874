import { existsSync, mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type NextFunction, type Request, type Response, Router } from "express";
import { replaceFile } from "../../kernel-lib/files/replace-file";
import { readNotebook } from "../notebook/notebook";
import { notebookPage } from "../page/page";
import type { Kernels } from "./kernels";
import { describeEntry, readEntry } from "./read-contents";
import { requiredText } from "./refusal";
import type { ServedFolder } from "./served-folder";
import { ContentWriter } from "./write-contents";

/** A user's HTML file, such as a report, may draw its plots, but apart from the lab and with nothing to reach. */
const SANDBOX = [
  "sandbox allow-scripts allow-downloads allow-modals; default-src 'none'; frame-ancestors 'self'",
  "script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:; font-src data:",
].join("; ");

const pathIn = (request: Request): string => [request.params.path ?? []].flat().join("/");

/** Jupyter's contents API, downloads, and export as HTML. */
export function contentsRoutes(folder: ServedFolder, kernels: Kernels): Router {
  const writer = new ContentWriter(folder);
  const fileIn = (request: Request): string => folder.locate(pathIn(request));
  const routes = Router().use(checkpointRoutes(folder));

  routes
    .route("/api/contents{/*path}")
    .get((request, response) => {
      const [file, { query }] = [fileIn(request), request];
      response.json(query.content === "0" ? describeEntry(folder, file) : readEntry(folder, file, query));
    })
    .put((request, response) => {
      const isNew = !existsSync(fileIn(request));
      const file = writer.save(pathIn(request), request.body ?? {});
      const soFar = { type: "file", path: pathIn(request), name: basename(fileIn(request)) };
      const entry = file ? describeEntry(folder, file) : { ...describeEntry(folder, folder.root), ...soFar };
      response.status(isNew ? 201 : 200).json(entry);
    })
    .post((request, response) => {
      response.status(201).json(describeEntry(folder, writer.create(pathIn(request), request.body ?? {})));
    })
    .patch((request, response) => {
      const entry = describeEntry(folder, writer.rename(pathIn(request), requiredText(request.body?.path, "path")));
      kernels.followRename(pathIn(request), entry.path);
      response.json(entry);
    })
    .delete((request, response) => {
      writer.remove(pathIn(request));
      response.sendStatus(204);
    });

  routes.get("/files/*path", (request, response) => {
    const { path } = describeEntry(folder, fileIn(request));
    response.set("Content-Security-Policy", SANDBOX).sendFile(path, { root: folder.root });
  });

  routes.get("/api/nbconvert", (_request, response) => {
    response.json({ html: { output_mimetype: "text/html" } });
  });
  routes.get("/nbconvert/html/*path", (request, response) => {
    const file = fileIn(request);
    const page = notebookPage(readNotebook(file), { file, mayRead: (image) => folder.holds(image) });
    response
      .attachment(`${basename(file, ".ipynb")}.html`)
      .set("Content-Security-Policy", SANDBOX)
      .send(page);
  });
  return routes;
}

/** One checkpoint a file, kept where Jupyter keeps it. */
function checkpointRoutes(folder: ServedFolder): Router {
  const checkpointIn = (request: Request): string => folder.locateCheckpoint(pathIn(request));
  const describe = (file: string): object => ({ id: "checkpoint", last_modified: statSync(file).mtime.toISOString() });
  // A user may well name a folder "checkpoints".
  const onlyForFiles = (request: Request, _response: Response, next: NextFunction): void =>
    next(statSync(folder.locate(pathIn(request))).isFile() ? undefined : "router");

  const routes = Router();
  // The question can be overtaken by a rename, and is then answered as Jupyter does.
  routes.get("/api/contents/*path/checkpoints", (request, response, next) =>
    existsSync(folder.locate(pathIn(request))) ? next() : response.json([]),
  );
  routes
    .route("/api/contents/*path/checkpoints")
    .all(onlyForFiles)
    .get((request, response) => {
      response.json([checkpointIn(request)].filter(existsSync).map(describe));
    })
    .post((request, response) => {
      const checkpoint = checkpointIn(request);
      mkdirSync(dirname(checkpoint), { recursive: true });
      replaceFile(checkpoint, readFileSync(folder.locate(pathIn(request))));
      response.status(201).json(describe(checkpoint));
    });
  routes
    .route("/api/contents/*path/checkpoints/checkpoint")
    .all(onlyForFiles)
    .post((request, response) => {
      replaceFile(folder.locate(pathIn(request)), readFileSync(checkpointIn(request)));
      response.sendStatus(204);
    })
    .delete((request, response) => {
      rmSync(checkpointIn(request));
      response.sendStatus(204);
    });
  return routes;
}
