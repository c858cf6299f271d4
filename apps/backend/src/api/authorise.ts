import type { Permission } from "@taptill/contract/office";
import { and, eq, isNull } from "drizzle-orm";
import type { FastifyRequest } from "fastify";
import type { Actor } from "../features/actions/operation.ts";
import { mayAccess } from "../features/logins/permissions.ts";
import { actorOfSession, SESSION_PREFIX } from "../features/logins/sessions.ts";
import { readTicket } from "../features/logins/tickets.ts";
import type { Context } from "../platform/context.ts";
import { forbidden, invalidToken } from "../platform/errors.ts";
import { limitFailures, MAX_FAILURES_PER_ADDRESS } from "../platform/failed-attempts.ts";
import { secretHash } from "../platform/signing.ts";
import { adminTokens } from "../store/schema/index.ts";
import { bearerToken } from "./request.ts";

type Fields = Readonly<Record<string, unknown>>;

async function actorOfAdminToken({ database }: Context, tokenHash: string): Promise<Actor | null> {
  const isValid = and(eq(adminTokens.tokenHash, tokenHash), isNull(adminTokens.revokedAt));
  const [found] = await database.orm.select().from(adminTokens).where(isValid);
  return found === undefined ? null : { name: `${found.name} (token ${found.id})`, tokenHash };
}

async function identify(context: Context, request: FastifyRequest): Promise<Actor | null> {
  const token = bearerToken(request);
  // A session that has run out is no guess, and must not shut out everyone else behind the same address.
  if (token?.startsWith(SESSION_PREFIX)) return actorOfSession(context, secretHash(token));
  if (token !== null) {
    // Nobody guesses 256 bits, so a right token always passes, whatever a script with an old one sends from its address.
    const actor = await actorOfAdminToken(context, secretHash(token));
    return actor ?? limitFailures<Actor>(context, "admin", request.ip, async () => null, MAX_FAILURES_PER_ADDRESS);
  }

  const { ticket } = request.query as Fields;
  const tokenHash = typeof ticket === "string" ? readTicket(context, ticket, request.url.split("?")[0] ?? "") : null;
  if (tokenHash === null) return null;
  return (await actorOfSession(context, tokenHash)) ?? actorOfAdminToken(context, tokenHash);
}

/** The one gate before every admin route. An admin token has every permission on every edition. */
export async function authorise(context: Context, request: FastifyRequest, permission: Permission): Promise<Actor> {
  const actor = await identify(context, request);
  if (actor === null) throw invalidToken();
  const params = request.params as Fields;
  // Only a GET takes its input from the query, so on any other route a merchant named there would bind nothing.
  const query = (request.method === "GET" ? request.query : {}) as Fields;
  const access = { permission, editionId: params.editionId, merchantId: params.merchantId ?? query.merchantId };
  if (!mayAccess(actor, access)) throw forbidden("This is outside your role, your edition or your merchant");
  return actor;
}
