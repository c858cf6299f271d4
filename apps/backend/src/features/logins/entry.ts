import { givenPasswordSchema, newPasswordSchema, usernameSchema } from "@taptill/contract/office";
import { line } from "@taptill/protocol";
import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { type Context, secondsNow } from "../../platform/context.ts";
import { onlyRow, type Session } from "../../platform/database.ts";
import { Refusal } from "../../platform/errors.ts";
import { limitFailures } from "../../platform/failed-attempts.ts";
import { mac, secretHash } from "../../platform/signing.ts";
import { adminActions, failedAttempts, type LoginRow, loginSessions, logins } from "../../store/schema/index.ts";
import { hashPassword, verifyPassword } from "./passwords.ts";
import { openSession } from "./sessions.ts";

/** Held while the set of admins changes. */
const LOGINS_LOCK = 7_482_101;
const ACCOUNT_DOOR = "account";

export async function lockLogins(session: Session): Promise<void> {
  await session.query("select pg_advisory_xact_lock($1)", [LOGINS_LOCK]);
}

export async function needsSetUp(session: Session): Promise<boolean> {
  return (await session.orm.$count(logins, eq(logins.role, "admin"))) === 0;
}

/** The same in every process and after a restart. It opens nothing once there is an admin, and there always stays one. */
function setUpSecret({ secret }: Context): string {
  return mac(secret, "setup1", "").toString("hex");
}

export async function setUpPath(context: Context): Promise<string | null> {
  return (await needsSetUp(context.database)) ? `/#setup=${setUpSecret(context)}` : null;
}

/** Guesses at one account are counted together, from however many addresses they come. */
export function checkPassword(
  context: Context,
  username: string,
  password: string,
  database: Session = context.database,
): Promise<LoginRow | null> {
  return limitFailures({ clock: context.clock, database }, ACCOUNT_DOOR, secretHash(username), async () => {
    const [login] = await database.orm.select().from(logins).where(eq(logins.username, username));
    const right = await verifyPassword(password, login?.passwordHash ?? null);
    return right && login?.disabled === false ? login : null;
  });
}

export async function requireFreeUsername(session: Session, username: string): Promise<void> {
  if ((await session.orm.$count(logins, eq(logins.username, username))) === 0) return;
  throw new Refusal(409, "conflict", "Another login has this name", "username");
}

async function enter(context: Context, session: Session, login: LoginRow, action: string): Promise<{ token: string }> {
  await session.orm
    .insert(adminActions)
    .values({ actor: login.username, action, input: {}, time: secondsNow(context) });
  return openSession(context, session, login);
}

/** A way in that needs no token. `run` gives null for a wrong secret, which counts against the caller's address. */
export interface Entrance<Input extends z.ZodObject = z.ZodObject> {
  readonly path: string;
  readonly summary: string;
  readonly refusal: "wrong_password" | "invalid_link";
  readonly input: Input;
  run(context: Context, input: z.output<Input>): Promise<{ token: string } | null>;
}

function entrance<Input extends z.ZodObject>(definition: Entrance<Input>): Entrance<Input> {
  return definition;
}

const logIn = entrance({
  path: "/api/login",
  summary: "Sign in. The answer is a bearer token for the session",
  refusal: "wrong_password",
  input: z.strictObject({ username: usernameSchema, password: givenPasswordSchema }),
  async run(context, { username, password }) {
    const login = await checkPassword(context, username, password);
    if (login === null) return null;
    return context.database.transaction(async (session) => {
      // The password may have been changed while it was being checked.
      const [current] = await session.orm.select().from(logins).where(eq(logins.id, login.id)).for("no key update");
      return current?.passwordHash === login.passwordHash ? enter(context, session, login, "logIn") : null;
    });
  },
});

const setUp = entrance({
  path: "/api/setup",
  summary: "Create the first admin, with the secret of the link that the backend prints at its start",
  refusal: "invalid_link",
  input: z.strictObject({ secret: line(200), username: usernameSchema, password: newPasswordSchema }),
  async run(context, { secret, username, password }) {
    if (secretHash(secret) !== secretHash(setUpSecret(context))) return null;
    const passwordHash = await hashPassword(context, password);
    return context.database.transaction(async (session) => {
      await lockLogins(session);
      if (!(await needsSetUp(session))) return null;
      await requireFreeUsername(session, username);
      const values = { username, passwordHash, role: "admin", createdAt: secondsNow(context) } as const;
      return enter(context, session, onlyRow(await session.orm.insert(logins).values(values).returning()), "setUp");
    });
  },
});

const choosePassword = entrance({
  path: "/api/password",
  summary: "Choose a password, with the secret of a one-time link. It ends the login's other sessions",
  refusal: "invalid_link",
  input: z.strictObject({ secret: line(200), password: newPasswordSchema }),
  async run(context, { secret, password }) {
    const isIt = and(
      eq(logins.linkHash, secretHash(secret)),
      gt(logins.linkExpiresAt, secondsNow(context)),
      eq(logins.disabled, false),
    );
    if ((await context.database.orm.$count(logins, isIt)) === 0) return null;
    const passwordHash = await hashPassword(context, password);
    return context.database.transaction(async (session) => {
      const { orm } = session;
      const [login] = await orm
        .update(logins)
        .set({ passwordHash, linkHash: null, linkExpiresAt: null })
        .where(isIt)
        .returning();
      if (login === undefined) return null;
      await orm.delete(loginSessions).where(eq(loginSessions.loginId, login.id));
      await orm
        .delete(failedAttempts)
        .where(and(eq(failedAttempts.door, ACCOUNT_DOOR), eq(failedAttempts.address, secretHash(login.username))));
      return enter(context, session, login, "choosePassword");
    });
  },
});

export const ENTRANCES: Readonly<Record<string, Entrance>> = { logIn, setUp, choosePassword };
