import { Router } from "express";
import { KERNEL_SPEC } from "../client/kernel-spec";
import type { Kernels } from "./kernels";
import { requiredText } from "./refusal";

/** Jupyter's APIs of kernels and sessions. */
export function kernelRoutes(kernels: Kernels): Router {
  const routes = Router();
  const { name } = KERNEL_SPEC;
  routes.get("/api/kernelspecs", (_request, response) => {
    response.json({
      default: name,
      kernelspecs: { [name]: { name, spec: { ...KERNEL_SPEC, argv: [] }, resources: {} } },
    });
  });

  routes
    .route("/api/kernels")
    .get((_request, response) => response.json([...kernels.running.values()]))
    .post(({ body }, response) => response.status(201).json(kernels.start(requiredText(body?.path ?? "", "path"))));
  routes
    .route("/api/kernels/:id")
    .get(({ params }, response) => response.json(kernels.kernel(params.id)))
    .delete(async ({ params }, response) => {
      await kernels.stop(kernels.kernel(params.id));
      response.sendStatus(204);
    });
  routes.post("/api/kernels/:id/interrupt", ({ params }, response) => {
    kernels.kernel(params.id).interrupt();
    response.sendStatus(204);
  });
  routes.post("/api/kernels/:id/restart", async ({ params }, response) => {
    const kernel = kernels.kernel(params.id);
    await kernel.restart();
    response.json(kernel);
  });

  routes
    .route("/api/sessions")
    .get((_request, response) => response.json([...kernels.sessions.values()]))
    .post(({ body }, response) => response.status(201).json(kernels.open(body ?? {})));
  routes
    .route("/api/sessions/:id")
    .get(({ params }, response) => response.json(kernels.session(params.id)))
    .patch(async ({ params, body }, response) =>
      response.json(await kernels.change(kernels.session(params.id), body ?? {})),
    )
    .delete(async ({ params }, response) => {
      await kernels.stop(kernels.session(params.id).kernel);
      response.sendStatus(204);
    });
  return routes;
}
