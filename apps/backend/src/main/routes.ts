import type { FastifyInstance } from "fastify";
import { createApp, type HttpOptions } from "../api/app.ts";
import { addCustomerRoutes } from "../api/customer-routes.ts";
import { addGatewayRoutes } from "../api/gateway-routes.ts";
import { addLoginRoutes } from "../api/login-routes.ts";
import { addOfficeRoutes } from "../api/office-routes.ts";
import { servePages } from "../api/pages.ts";
import { addStatusRoutes } from "../api/status-routes.ts";
import { addTerminalRoutes } from "../api/terminal-routes.ts";
import type { Context } from "../platform/context.ts";
import { ADMIN_OPERATIONS } from "./operations.ts";

export function buildApp(context: Context, options: HttpOptions): FastifyInstance {
  const app = createApp(options);
  addStatusRoutes(app, context);
  app.register(servePages);
  addLoginRoutes(app, context);
  addTerminalRoutes(app, context);
  addOfficeRoutes(app, context, ADMIN_OPERATIONS);
  addCustomerRoutes(app, context);
  addGatewayRoutes(app, context);
  return app;
}
