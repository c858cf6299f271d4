import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance } from "fastify";

const PAGES = { "/": "office/index.html", "/card": "customer/index.html" };

const PAGE_HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
};

function builtFolder(): string | null {
  try {
    return dirname(dirname(createRequire(import.meta.url).resolve("#backend-ui")));
  } catch {
    return null;
  }
}

/** The back office and the customer page. They hold no data, so they need no login. */
export async function servePages(app: FastifyInstance): Promise<void> {
  const root = builtFolder();
  await app.register(async (scope) => {
    scope.addHook("onRequest", async (_request, reply) => {
      reply.headers(PAGE_HEADERS);
    });
    if (root !== null) {
      // An asset's name holds a hash of its content.
      await scope.register(fastifyStatic, {
        root: join(root, "assets"),
        prefix: "/assets/",
        immutable: true,
        maxAge: "1y",
      });
    }
    for (const [path, file] of Object.entries(PAGES)) {
      scope.get(path, (_request, reply) =>
        root === null
          ? reply.code(503).send("The pages are not built. Run: npm run build")
          : reply.sendFile(file, root, { immutable: false, maxAge: 0 }),
      );
    }
  });
}
