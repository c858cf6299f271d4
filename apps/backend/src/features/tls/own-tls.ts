import { createSecureContext, type SecureContext, type Server, type TlsOptions } from "node:tls";
import { BACKEND_NAME } from "@taptill/protocol/enrolment-code";
import type { Clock } from "../../platform/context.ts";
import { onlyRow, type Session } from "../../platform/database.ts";
import { tlsAuthority } from "../../store/schema/index.ts";
import { ALWAYS, type Credentials, issue, makeAuthority } from "./certificates.ts";
import { isLocalName } from "./local-names.ts";

const DAY_MS = 86_400_000;
/** Browsers refuse a certificate that lasts for years. This one starts early, for a computer whose clock is behind. */
const BROWSER_DAYS = { before: 60, after: 300, renewAfter: 30 };

/** The first start makes it. Two processes that start at once both end up with the one that was stored. */
async function readAuthority({ orm }: Session): Promise<Credentials> {
  if ((await orm.$count(tlsAuthority)) === 0) {
    await orm
      .insert(tlsAuthority)
      .values({ id: 1, ...(await makeAuthority()) })
      .onConflictDoNothing();
  }
  return onlyRow(await orm.select().from(tlsAuthority));
}

interface BrowserCertificate extends Credentials {
  readonly names: string;
  readonly issuedAtMs: number;
}

async function issueForBrowsers(authority: Credentials, names: string[], nowMs: number): Promise<BrowserCertificate> {
  const notBefore = new Date(nowMs - BROWSER_DAYS.before * DAY_MS);
  const notAfter = new Date(nowMs + BROWSER_DAYS.after * DAY_MS);
  return { ...(await issue(authority, names, { notBefore, notAfter })), names: names.join(), issuedAtMs: nowMs };
}

export interface OwnTls {
  /** In PEM. */
  readonly authority: string;
  readonly serverOptions: Credentials & Pick<TlsOptions, "SNICallback">;
  /** Gives the server a new certificate for browsers, if the computer's addresses have changed or the old one has aged. */
  renew(server: Server): Promise<void>;
}

/**
 * HTTPS under the backend's own authority, which alone is stored. Terminals ask for one fixed name and get a certificate
 * that never expires, so no address and no clock matters to them. Browsers get one for this computer's names.
 */
export async function openOwnTls(database: Session, clock: Clock, ownNames: () => string[]): Promise<OwnTls> {
  const authority = await readAuthority(database);
  const forTerminals: SecureContext = createSecureContext(await issue(authority, [BACKEND_NAME], ALWAYS));
  const namesNow = (): string[] => [...new Set(ownNames())].filter(isLocalName).sort();
  let forBrowsers = await issueForBrowsers(authority, namesNow(), clock());
  return {
    authority: authority.cert,
    serverOptions: {
      cert: forBrowsers.cert,
      key: forBrowsers.key,
      SNICallback: (name, use) => use(null, name === BACKEND_NAME ? forTerminals : undefined),
    },
    async renew(server): Promise<void> {
      const names = namesNow();
      const isFresh = Math.abs(clock() - forBrowsers.issuedAtMs) < BROWSER_DAYS.renewAfter * DAY_MS;
      if (isFresh && names.join() === forBrowsers.names) return;
      forBrowsers = await issueForBrowsers(authority, names, clock());
      server.setSecureContext({ cert: forBrowsers.cert, key: forBrowsers.key, minVersion: "TLSv1.2" });
    },
  };
}
