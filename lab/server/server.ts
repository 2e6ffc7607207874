import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import express, { type ErrorRequestHandler, type Express } from "express";
import { WebSocketServer } from "ws";
import { Access } from "./access";
import { contentsRoutes } from "./contents-routes";
import { frontEndRoutes } from "./front-end-routes";
import { kernelRoutes } from "./kernel-routes";
import { Kernels } from "./kernels";
import { LARGEST_FILE_BYTES, tooLarge } from "./read-contents";
import { answerTo, Refusal } from "./refusal";
import { ServedFolder } from "./served-folder";

export interface Lab {
  port: number;
  access: Access;
  /** The path of "Start here", if the folder has it. */
  firstNotebook: string | undefined;
  stop(): Promise<void>;
}

const FIRST_NOTEBOOKS = ["notebooks/start-here.ipynb", "start-here.ipynb"];
const PORTS_TO_TRY = 20;
/** A file in base64, and room for the rest of the request. */
const LARGEST_REQUEST_BYTES = Math.ceil((LARGEST_FILE_BYTES * 4) / 3) + 4096;

/** Serves JupyterLab on a folder, to this computer alone. If the port is taken, another is used. */
export async function startLab(root: string, wantedPort: number): Promise<Lab> {
  const [folder, access] = [new ServedFolder(root), new Access()];
  const kernels = new Kernels(folder);
  const firstNotebook = FIRST_NOTEBOOKS.find((path) => existsSync(join(folder.root, path)));
  const app = guardedApp(access).use(
    contentsRoutes(folder, kernels),
    kernelRoutes(kernels),
    frontEndRoutes(access, firstNotebook),
  );
  app.use(() => {
    throw new Refusal(404, "The lab has no such page.");
  }, answerError);

  const server = createServer(app);
  const sockets = acceptWebSockets(server, access, kernels);
  const port = await listen(server, wantedPort);
  const stop = async (): Promise<void> => {
    server.close().closeAllConnections();
    for (const client of sockets.clients) client.terminate();
    await kernels.stopAll();
  };
  return { port, access, firstNotebook, stop };
}

function guardedApp(access: Access): Express {
  return express()
    .disable("x-powered-by")
    .use((request, response, next) => {
      response.set({
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "same-origin",
        "Cross-Origin-Resource-Policy": "same-origin",
        "Cache-Control": "no-cache",
      });
      access.check(request);
      next();
    })
    .use(express.json({ limit: LARGEST_REQUEST_BYTES, type: () => true }));
}

const answerError: ErrorRequestHandler = (error, request, response, next) => {
  if (response.headersSent) return next(error);
  const { status, message } = answerTo(error?.status === 413 ? tooLarge() : error);
  if (status >= 500) console.error(error);
  if (request.accepts(["json", "html"]) === "html") response.status(status).type("text").send(message);
  else response.status(status).json({ message });
};

function acceptWebSockets(server: Server, access: Access, kernels: Kernels): WebSocketServer {
  const sockets = new WebSocketServer({ noServer: true });
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    try {
      access.check(request);
      const [path, query] = (request.url ?? "").split("?");
      // JupyterLab always listens for the server's events, of which there are none.
      const isEvents = path === "/api/events/subscribe";
      const kernel = isEvents ? undefined : kernels.kernel(/^\/api\/kernels\/(.+)\/channels$/.exec(path)?.[1] ?? "");
      sockets.handleUpgrade(request, socket, head, (client) => {
        client.on("error", () => client.terminate());
        kernel?.connect(client, new URLSearchParams(query).get("session_id") ?? undefined);
      });
    } catch (error) {
      const { status } = answerTo(error);
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`);
    }
  });
  return sockets;
}

async function listen(server: Server, wantedPort: number): Promise<number> {
  const following = Array.from({ length: PORTS_TO_TRY }, (_, step) => wantedPort + step).filter(
    (port) => port < 2 ** 16,
  );
  for (const port of [...following, 0]) {
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      break;
    } catch (error) {
      if (port === 0) throw error;
    }
  }
  return (server.address() as AddressInfo).port;
}
