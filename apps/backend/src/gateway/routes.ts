import type { FastifyInstance } from "fastify";
import type { Context } from "../context.ts";
import { Refusal } from "../errors.ts";
import { takeNotice } from "./notices.ts";
import { WEBHOOK_PATH } from "./port.ts";
import { addSandboxRoutes } from "./sandbox/routes.ts";
import { SandboxGateway } from "./sandbox/sandbox-gateway.ts";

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
