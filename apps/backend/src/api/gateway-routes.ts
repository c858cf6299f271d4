import type { FastifyInstance } from "fastify";
import { takeNotice } from "../features/payments/notices.ts";
import { SandboxGateway } from "../features/payments/sandbox/sandbox-gateway.ts";
import type { Context } from "../platform/context.ts";
import { Refusal } from "../platform/errors.ts";
import { WEBHOOK_PATH } from "../platform/gateway.ts";
import { addSandboxRoutes } from "./sandbox-routes.ts";

const WEBHOOK_BODY_BYTES = 256 * 1024;

export function addGatewayRoutes(app: FastifyInstance, context: Context): void {
  const { gateway } = context;
  if (gateway === null) return;
  if (gateway instanceof SandboxGateway) addSandboxRoutes(app, gateway);

  app.post(WEBHOOK_PATH, { bodyLimit: WEBHOOK_BODY_BYTES }, async (request) => {
    // The signature covers the bytes as they came.
    const body = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
    const notice = gateway.readWebhook(body, request.headers, context.clock());
    if (notice === "forged") throw new Refusal(400, "invalid_signature", "The signature is wrong or too old");
    const silence = notice && (await takeNotice(context, gateway, notice));
    if (silence !== null) throw new Refusal(503, "gateway_unavailable", "Send this again");
    return {};
  });
}
