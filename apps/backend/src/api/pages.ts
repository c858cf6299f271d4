import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance } from "fastify";

/** Each page is an app of its own, of which the backend knows only the built files. */
const PAGES = { "/": "#office", "/card": "#customer-page" };

const PAGE_HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
};

function builtFolder(page: string): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve(page));
  } catch {
    return null;
  }
}

/** The back office and the customer page. They hold no data, so they need no login. */
export async function servePages(app: FastifyInstance): Promise<void> {
  const pages = Object.entries(PAGES).map(([path, page]) => ({ path, root: builtFolder(page) }));
  const assets = pages.flatMap(({ root }) => (root === null ? [] : [join(root, "assets")]));
  await app.register(async (scope) => {
    scope.addHook("onRequest", async (_request, reply) => {
      reply.headers(PAGE_HEADERS);
    });
    if (assets.length > 0) {
      // An asset's name holds a hash of its content.
      await scope.register(fastifyStatic, {
        root: assets,
        prefix: "/assets/",
        immutable: true,
        maxAge: "1y",
      });
    }
    for (const { path, root } of pages) {
      scope.get(path, (_request, reply) =>
        root === null
          ? reply.code(503).send("The pages are not built. Run: npm run build")
          : reply.sendFile("index.html", root, { immutable: false, maxAge: 0 }),
      );
    }
  });
}
