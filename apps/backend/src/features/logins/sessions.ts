import { and, eq, gt, lte, or } from "drizzle-orm";
import { type Context, randomHex, secondsNow } from "../../platform/context.ts";
import type { Session } from "../../platform/database.ts";
import { secretHash } from "../../platform/signing.ts";
import { type LoginRow, loginSessions, logins } from "../../store/schema/index.ts";
import type { Actor } from "../actions/operation.ts";

export const SESSION_PREFIX = "ts1.";

const IDLE_SECONDS = 12 * 3600;
const LIFE_SECONDS = 7 * 86_400;
/** A session's last use is stored no more often than this, so that reading stays reading. */
const TOUCH_SECONDS = 60;

/** The page sends the token as a bearer token and never as a cookie, so no other site can make a request with it. */
export async function openSession(context: Context, session: Session, login: LoginRow): Promise<{ token: string }> {
  const token = SESSION_PREFIX + randomHex(context, 32);
  const now = secondsNow(context);
  await session.orm
    .insert(loginSessions)
    .values({ tokenHash: secretHash(token), loginId: login.id, createdAt: now, lastUsedAt: now });
  await session.orm.update(logins).set({ lastLoginAt: now }).where(eq(logins.id, login.id));
  return { token };
}

/** The login is read afresh each time, so a change of role holds from the next request on. */
export async function actorOfSession(context: Context, tokenHash: string): Promise<Actor | null> {
  const { orm } = context.database;
  const now = secondsNow(context);
  const isIt = eq(loginSessions.tokenHash, tokenHash);
  const isFresh = and(
    gt(loginSessions.lastUsedAt, now - IDLE_SECONDS),
    gt(loginSessions.createdAt, now - LIFE_SECONDS),
  );
  const [found] = await orm
    .select({ login: logins, lastUsedAt: loginSessions.lastUsedAt })
    .from(loginSessions)
    .innerJoin(logins, eq(logins.id, loginSessions.loginId))
    .where(and(isIt, isFresh, eq(logins.disabled, false)));
  if (found === undefined) return null;
  if (now - found.lastUsedAt >= TOUCH_SECONDS) await orm.update(loginSessions).set({ lastUsedAt: now }).where(isIt);
  const { id, username, role, editionId, merchantId } = found.login;
  return { name: username, tokenHash, login: { id, role, editionId, merchantId } };
}

export async function forgetOldSessions(context: Context): Promise<void> {
  const now = secondsNow(context);
  await context.database.orm
    .delete(loginSessions)
    .where(or(lte(loginSessions.lastUsedAt, now - IDLE_SECONDS), lte(loginSessions.createdAt, now - LIFE_SECONDS)));
}
