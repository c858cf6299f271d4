import { type linkView, loginRoutes, type reachSchema } from "@taptill/contract/office";
import { and, eq, ne } from "drizzle-orm";
import type { z } from "zod";
import { randomHex } from "../../platform/context.ts";
import { onlyRow, type Session } from "../../platform/database.ts";
import { malformed, notFound, Refusal } from "../../platform/errors.ts";
import { secretHash } from "../../platform/signing.ts";
import { editions, type LoginRow, loginSessions, logins, merchants } from "../../store/schema/index.ts";
import { type GlobalScope, globalOperation } from "../actions/operation.ts";
import { checkPassword, lockLogins, requireFreeUsername } from "./entry.ts";
import { hashPassword } from "./passwords.ts";
import { makeTicket } from "./tickets.ts";

const LINK_SECONDS = 3 * 86_400;

async function columnsOf(
  { orm }: Session,
  reach: z.infer<typeof reachSchema>,
): Promise<Pick<LoginRow, "role" | "editionId" | "merchantId">> {
  if (reach.role === "merchant") {
    const [merchant] = await orm.select().from(merchants).where(eq(merchants.id, reach.merchantId));
    if (merchant === undefined) throw malformed("reach.merchantId", "is no merchant");
    return { ...reach, editionId: merchant.editionId };
  }
  const editionId = reach.role === "finance" ? reach.editionId : null;
  if (editionId !== null && (await orm.$count(editions, eq(editions.id, editionId))) === 0) {
    throw malformed("reach.editionId", "is no edition");
  }
  return { role: reach.role, editionId, merchantId: null };
}

async function newLink({ context, session, now }: GlobalScope, username: string): Promise<z.infer<typeof linkView>> {
  const secret = randomHex(context, 32);
  const expiresAt = now + LINK_SECONDS;
  const changed = await session.orm
    .update(logins)
    .set({ linkHash: secretHash(secret), linkExpiresAt: expiresAt })
    .where(and(eq(logins.username, username), eq(logins.disabled, false)))
    .returning();
  if (changed.length === 0) throw notFound(`login in use: ${username}`);
  return { path: `/#password=${secret}`, expiresAt };
}

export const listLogins = globalOperation(loginRoutes.listLogins, async ({ session }) => {
  const rows = await session.orm
    .select()
    .from(logins)
    .leftJoin(merchants, eq(merchants.id, logins.merchantId))
    .orderBy(logins.id);
  return rows.map((row) => ({ ...row.logins, merchantName: row.merchants?.name ?? null }));
});

export const createLogin = globalOperation(loginRoutes.createLogin, async (scope, { username, reach }) => {
  const { session, now } = scope;
  await lockLogins(session);
  await requireFreeUsername(session, username);
  const values = { username, createdAt: now, ...(await columnsOf(session, reach)) };
  const login = onlyRow(await session.orm.insert(logins).values(values).returning());
  return { ...login, link: await newLink(scope, username) };
});

export const updateLogin = globalOperation(loginRoutes.updateLogin, async ({ session }, { id, reach, disabled }) => {
  const { orm } = session;
  await lockLogins(session);
  const [before] = await orm.select().from(logins).where(eq(logins.id, id));
  if (before === undefined) throw notFound("login");
  const changes = { ...(reach && (await columnsOf(session, reach))), disabled: disabled ?? before.disabled };
  const login = onlyRow(await orm.update(logins).set(changes).where(eq(logins.id, id)).returning());
  const admins = await orm.$count(logins, and(eq(logins.role, "admin"), eq(logins.disabled, false)));
  if (before.role === "admin" && admins === 0) throw new Refusal(409, "last_admin", "Make another admin first");
  if (login.disabled) {
    await orm.delete(loginSessions).where(eq(loginSessions.loginId, id));
    await orm.update(logins).set({ linkHash: null, linkExpiresAt: null }).where(eq(logins.id, id));
  }
  return login;
});

export const createPasswordLink = globalOperation(loginRoutes.createPasswordLink, (scope, { username }) =>
  newLink(scope, username),
);

export const changePassword = globalOperation(
  loginRoutes.changePassword,
  async ({ context, session, actor }, { currentPassword, password }) => {
    if (actor.login === undefined) throw new Refusal(409, "no_login", "An admin token has no password");
    const login = await checkPassword(context, actor.name, currentPassword, session);
    // Returned and not thrown, so that the failed attempt stays counted.
    if (login === null) return new Refusal(409, "wrong_password", "This is not your password", "currentPassword");
    const changes = { passwordHash: await hashPassword(context, password), linkHash: null, linkExpiresAt: null };
    await session.orm.update(logins).set(changes).where(eq(logins.id, login.id));
    await session.orm
      .delete(loginSessions)
      .where(and(eq(loginSessions.loginId, login.id), ne(loginSessions.tokenHash, actor.tokenHash ?? "")));
    return {};
  },
);

export const logOut = globalOperation(loginRoutes.logOut, async ({ session, actor }) => {
  await session.orm.delete(loginSessions).where(eq(loginSessions.tokenHash, actor.tokenHash ?? ""));
  return {};
});

export const createDownloadTicket = globalOperation(
  loginRoutes.createDownloadTicket,
  async ({ context, actor }, { path }) => ({ ticket: makeTicket(context, actor.tokenHash ?? "", path) }),
);
