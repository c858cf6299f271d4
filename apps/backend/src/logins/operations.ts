import { idSchema } from "@taptill/protocol";
import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { type GlobalScope, globalOperation } from "../admin/operation.ts";
import { randomHex } from "../context.ts";
import { onlyRow, type Session } from "../database/database.ts";
import { editions, LOGIN_ROLES, type LoginRow, loginSessions, logins, merchants } from "../database/schema/index.ts";
import { secretHash } from "../digest.ts";
import { malformed, notFound, Refusal } from "../errors.ts";
import { checkPassword, lockLogins, requireFreeUsername, usernameSchema } from "./entry.ts";
import { givenPasswordSchema, hashPassword, newPasswordSchema } from "./passwords.ts";
import { makeTicket } from "./tickets.ts";

const LINK_SECONDS = 3 * 86_400;

const reachSchema = z.discriminatedUnion("role", [
  z.strictObject({ role: z.literal("admin") }),
  z.strictObject({ role: z.literal("finance"), editionId: idSchema.nullable().describe("Null for every edition") }),
  z.strictObject({ role: z.literal("merchant"), merchantId: idSchema }),
]);

const loginView = z.object({
  id: idSchema,
  username: z.string(),
  role: z.enum(LOGIN_ROLES),
  editionId: idSchema.nullable(),
  merchantId: idSchema.nullable(),
  disabled: z.boolean(),
  lastLoginAt: z.int().nullable(),
});

const linkView = z.object({
  path: z.string().describe("On this backend. It lets whoever opens it choose the login's password, once"),
  expiresAt: z.int(),
});

const done = z.object({});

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

export const listLogins = globalOperation({
  method: "GET",
  path: "/logins",
  summary: "List the back office's logins",
  permission: "manage",
  input: {},
  output: z.array(loginView.extend({ merchantName: z.string().nullable() })),
  async run({ session }) {
    const rows = await session.orm
      .select()
      .from(logins)
      .leftJoin(merchants, eq(merchants.id, logins.merchantId))
      .orderBy(logins.id);
    return rows.map((row) => ({ ...row.logins, merchantName: row.merchants?.name ?? null }));
  },
});

export const createLogin = globalOperation({
  method: "POST",
  path: "/logins",
  summary: "Create a login. Its owner chooses the password, through a link that is shown this once",
  permission: "manage",
  input: { username: usernameSchema, reach: reachSchema },
  output: loginView.extend({ link: linkView }),
  secret: true,
  async run(scope, { username, reach }) {
    const { session, now } = scope;
    await lockLogins(session);
    await requireFreeUsername(session, username);
    const values = { username, createdAt: now, ...(await columnsOf(session, reach)) };
    const login = onlyRow(await session.orm.insert(logins).values(values).returning());
    return { ...login, link: await newLink(scope, username) };
  },
});

export const updateLogin = globalOperation({
  method: "PATCH",
  path: "/logins/:id",
  summary: "Change a login's role, or turn it off. The last admin stays",
  permission: "manage",
  input: { id: idSchema, reach: reachSchema.optional(), disabled: z.boolean().optional() },
  output: loginView,
  async run({ session }, { id, reach, disabled }) {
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
  },
});

export const createPasswordLink = globalOperation({
  method: "POST",
  path: "/password-links",
  summary: "Make a link with which a login's owner chooses a new password. It replaces any earlier link",
  permission: "manage",
  input: { username: usernameSchema },
  output: linkView,
  secret: true,
  run: (scope, { username }) => newLink(scope, username),
});

export const changePassword = globalOperation({
  method: "POST",
  path: "/session/password",
  summary: "Change your own password. It ends your other sessions",
  permission: "self",
  input: { currentPassword: givenPasswordSchema, password: newPasswordSchema },
  output: done,
  async run({ context, session, actor }, { currentPassword, password }) {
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
});

export const logOut = globalOperation({
  method: "POST",
  path: "/session/end",
  summary: "End this session",
  permission: "self",
  input: {},
  output: done,
  unrecorded: true,
  async run({ session, actor }) {
    await session.orm.delete(loginSessions).where(eq(loginSessions.tokenHash, actor.tokenHash ?? ""));
    return {};
  },
});

export const createDownloadTicket = globalOperation({
  method: "POST",
  path: "/session/tickets",
  summary: "Get a ticket, which stands in for your token as `?ticket=` on one export for a minute",
  permission: "self",
  input: {
    path: z.string().regex(/^\/api\/editions\/\d{1,10}\/export\/[a-z-]{1,40}$/, "must be the path of an export"),
  },
  output: z.object({ ticket: z.string() }),
  unrecorded: true,
  run: async ({ context, actor }, { path }) => ({ ticket: makeTicket(context, actor.tokenHash ?? "", path) }),
});
