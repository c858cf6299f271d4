import { idSchema, nameSchema } from "@taptill/protocol";
import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { randomHex } from "../context.ts";
import { onlyRow } from "../database/database.ts";
import { adminTokens } from "../database/schema/index.ts";
import { secretHash } from "../digest.ts";
import { notFound } from "../errors.ts";
import { globalOperation } from "./operation.ts";

const tokenView = z.object({ id: idSchema, name: z.string(), createdAt: z.int(), revokedAt: z.int().nullable() });

export const createAdminToken = globalOperation({
  method: "POST",
  path: "/admin-tokens",
  summary: "Make an admin token. It is shown this once",
  permission: "manage",
  input: { name: nameSchema },
  output: tokenView.extend({ token: z.string() }),
  secret: true,
  async run({ context, session, now }, { name }) {
    const token = `ta1.${randomHex(context, 32)}`;
    const values = { name, tokenHash: secretHash(token), createdAt: now };
    return { ...onlyRow(await session.orm.insert(adminTokens).values(values).returning()), token };
  },
});

export const listAdminTokens = globalOperation({
  method: "GET",
  path: "/admin-tokens",
  summary: "List the admin tokens",
  permission: "manage",
  input: {},
  output: z.array(tokenView),
  run: ({ session }) => session.orm.select().from(adminTokens).orderBy(adminTokens.id),
});

export const revokeAdminToken = globalOperation({
  method: "POST",
  path: "/admin-tokens/:id/revoke",
  summary: "Revoke an admin token",
  permission: "manage",
  input: { id: idSchema },
  output: tokenView,
  async run({ session, now }, { id }) {
    const revokedAt = sql`coalesce(${adminTokens.revokedAt}, ${now})`;
    const [token] = await session.orm.update(adminTokens).set({ revokedAt }).where(eq(adminTokens.id, id)).returning();
    if (token === undefined) throw notFound("admin token");
    return token;
  },
});
