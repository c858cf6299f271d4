import { loginRoutes } from "@taptill/contract/office";
import { eq, sql } from "drizzle-orm";
import { randomHex } from "../../platform/context.ts";
import { onlyRow } from "../../platform/database.ts";
import { notFound } from "../../platform/errors.ts";
import { secretHash } from "../../platform/signing.ts";
import { adminTokens } from "../../store/schema/index.ts";
import { globalOperation } from "../actions/operation.ts";

export const createAdminToken = globalOperation(
  loginRoutes.createAdminToken,
  async ({ context, session, now }, { name }) => {
    const token = `ta1.${randomHex(context, 32)}`;
    const values = { name, tokenHash: secretHash(token), createdAt: now };
    return { ...onlyRow(await session.orm.insert(adminTokens).values(values).returning()), token };
  },
);

export const listAdminTokens = globalOperation(loginRoutes.listAdminTokens, ({ session }) =>
  session.orm.select().from(adminTokens).orderBy(adminTokens.id),
);

export const revokeAdminToken = globalOperation(loginRoutes.revokeAdminToken, async ({ session, now }, { id }) => {
  const revokedAt = sql`coalesce(${adminTokens.revokedAt}, ${now})`;
  const [token] = await session.orm.update(adminTokens).set({ revokedAt }).where(eq(adminTokens.id, id)).returning();
  if (token === undefined) throw notFound("admin token");
  return token;
});
