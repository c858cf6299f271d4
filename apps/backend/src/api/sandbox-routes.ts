import type { SandboxCheckout } from "@taptill/contract/customer";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { z } from "zod";
import { SANDBOX_CHOICES, type SandboxGateway } from "../features/payments/sandbox/sandbox-gateway.ts";
import { notFound } from "../platform/errors.ts";
import { parseJson, parseWith } from "../platform/parse.ts";
import { bodyText } from "./request.ts";

const PATH = "/api/sandbox/checkouts/:reference";

const choiceSchema = z.strictObject({ choice: z.enum(SANDBOX_CHOICES) });

/** The sandbox's checkout. Its reference is random, and is all that it asks for. */
export function addSandboxRoutes(app: FastifyInstance, sandbox: SandboxGateway): void {
  function checkoutOf(request: FastifyRequest): SandboxCheckout {
    const { reference } = request.params as { reference: string };
    const record = sandbox.records.find((one) => one.reference === reference);
    if (record?.order.kind !== "top_up") throw notFound("checkout");
    const { description, amount, currency, language, saveMethod, returnUrl } = record.order;
    const open = record.status === "pending";
    return { reference, description, amount, currency, language, saveMethod, returnUrl, open };
  }

  app.get(PATH, async (request) => checkoutOf(request));
  app.post(PATH, { bodyLimit: 1024 }, async (request) => {
    sandbox.pay(checkoutOf(request).reference, parseWith(choiceSchema, parseJson(bodyText(request))).choice);
    await sandbox.deliverWebhooks(app);
    return checkoutOf(request);
  });
}
