import { and, eq, isNull } from "drizzle-orm";
import type { FastifyRequest } from "fastify";
import type { Actor, Permission } from "../admin/operation.ts";
import type { Context } from "../context.ts";
import { adminTokens } from "../database/schema/index.ts";
import { secretHash } from "../digest.ts";
import { invalidToken } from "../errors.ts";
import { limitFailures } from "./failed-attempts.ts";
import { bearerToken } from "./request.ts";

/** What a route asks for. `editionId` is null on a route that belongs to no edition. */
export interface Access {
  readonly permission: Permission;
  readonly editionId: number | null;
}

/** The one gate before every admin route. An admin token has every permission on every edition. */
export async function authorise(context: Context, request: FastifyRequest, _access: Access): Promise<Actor> {
  const token = bearerToken(request);
  if (token === null) throw invalidToken();
  const actor = await limitFailures(context, "admin", request.ip, async () => {
    const isValid = and(eq(adminTokens.tokenHash, secretHash(token)), isNull(adminTokens.revokedAt));
    const [found] = await context.database.orm.select().from(adminTokens).where(isValid);
    return found === undefined ? null : { name: `${found.name} (token ${found.id})` };
  });
  if (actor === null) throw invalidToken();
  return actor;
}
