import type { FastifyInstance } from "fastify";
import type { Context } from "../platform/context.ts";
import { HEALTH_PATH, openApiDocument } from "./openapi.ts";

/** What the backend says of itself, to anyone. */
export function addStatusRoutes(app: FastifyInstance, context: Context): void {
  app.get(HEALTH_PATH, async () => {
    await context.database.query("select");
    return { status: "ok" };
  });
  let document: object | undefined;
  app.get("/api/openapi.json", async () => {
    document ??= openApiDocument();
    return document;
  });
}
