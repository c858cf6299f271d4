import type { FastifyInstance } from "fastify";
import { readSafety } from "../features/backup/safety.ts";
import type { Context } from "../platform/context.ts";
import { HEALTH_PATH, openApiDocument } from "./openapi.ts";

/** What the backend says of itself, to anyone. */
export function addStatusRoutes(app: FastifyInstance, context: Context): void {
  app.get(HEALTH_PATH, async () => {
    // It changes nothing and commits nothing, but a read-only database refuses it.
    await context.database.query("update installation set id = id where false");
    return { status: "ok", warnings: (await readSafety(context.database, context)).warnings };
  });
  let document: object | undefined;
  app.get("/api/openapi.json", async () => {
    document ??= openApiDocument();
    return document;
  });
}
