import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { Cluster, type ClusterOptions } from "./cluster.ts";
import { ClusterError } from "./error.ts";

/** Any fixed number. The session that holds it owns the data folder, and a killed process lets go by itself. */
const OWNER_LOCK = 7_482_002;
const RETRY_MS = 250;
const START_ATTEMPTS = 8;
const LOG_CHECK_MS = 60_000;
/** A server that is replaying its log after a crash refuses connections for a while. */
const CONNECT_ATTEMPTS = 2400;

export interface EmbeddedPostgres {
  readonly url: string;
  stop(): Promise<void>;
}

export interface EmbeddedOptions extends ClusterOptions {
  /** Hears that the server has gone, and of each failure to bring it back. */
  readonly onTrouble?: (error: unknown) => void;
}

class FolderInUse extends ClusterError {}

async function takeOwnership(url: string, dataDir: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  client.on("error", () => {});
  try {
    await client.connect();
    // A moment's wait, for the server to notice that a killed owner is gone.
    await client.query(`set lock_timeout = '2s'; select pg_advisory_lock(${OWNER_LOCK})`);
    return client;
  } catch (error) {
    await client.end();
    const taken = error instanceof pg.DatabaseError && error.code === "55P03";
    throw taken ? new FolderInUse(`Another Taptill backend is using ${dataDir}.`) : error;
  }
}

/** Starts the server, or adopts the one that is running, and tries `connect` until it lets us in. */
export async function bringUp<Client>(
  cluster: Cluster,
  wantedPort: number | null,
  connect: (url: string) => Promise<Client>,
): Promise<{ port: number; client: Client }> {
  let failedStarts = 0;
  for (let attempt = 1; ; attempt++) {
    try {
      if ((await cluster.runningPort()) === null) await cluster.start(wantedPort);
      const port = await cluster.runningPort();
      if (port === null) throw new ClusterError("The embedded PostgreSQL stopped as soon as it had started.");
      return { port, client: await connect(cluster.url(port)) };
    } catch (error) {
      if (error instanceof FolderInUse) throw error;
      if (error instanceof ClusterError && ++failedStarts === START_ATTEMPTS) throw error;
      if (attempt === CONNECT_ATTEMPTS || (error instanceof pg.DatabaseError && error.code === "28P01")) {
        throw new ClusterError(`The embedded PostgreSQL lets nobody in. ${String(error)}`);
      }
      await sleep(RETRY_MS);
    }
  }
}

/** The server of a stopped backend, for a short job. A backend that starts meanwhile adopts it, and it then stays up. */
export async function borrowEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const cluster = await Cluster.open(dataDir, {});
  const { client: url } = await bringUp(cluster, null, async (url) => {
    const client = new pg.Client({ connectionString: url }).on("error", () => {});
    await client.connect().finally(() => client.end());
    return url;
  });
  return {
    url,
    async stop(): Promise<void> {
      const owner = await takeOwnership(url, dataDir).catch(() => null);
      if (owner !== null) await cluster.stop().finally(() => owner.end());
    },
  };
}

/** PostgreSQL in a data folder, on loopback, for this process alone. It is started again if it dies. */
export async function startEmbeddedPostgres(dataDir: string, options: EmbeddedOptions = {}): Promise<EmbeddedPostgres> {
  const cluster = await Cluster.open(dataDir, options);
  const connect = (url: string): Promise<pg.Client> => takeOwnership(url, dataDir);
  const first = await bringUp(cluster, null, connect);
  let owner: pg.Client | null = null;
  let stopping = false;
  let reviving = Promise.resolve();

  function watch(client: pg.Client): void {
    owner = client;
    client.once("end", () => {
      owner = null;
      if (!stopping) reviving = revive();
    });
  }

  async function revive(): Promise<void> {
    options.onTrouble?.(new Error("The embedded PostgreSQL has stopped, and is being started again"));
    while (!stopping && owner === null) {
      try {
        watch((await bringUp(cluster, first.port, connect)).client);
      } catch (error) {
        options.onTrouble?.(error);
        await sleep(RETRY_MS);
      }
    }
  }

  watch(first.client);
  await cluster.removeDrafts();
  // A full disk, or a system that will not shorten an open file, is no reason to stop selling.
  const trimming = setInterval(() => cluster.trimLog().catch(() => {}), LOG_CHECK_MS).unref();
  return {
    url: cluster.url(first.port),
    async stop(): Promise<void> {
      stopping = true;
      clearInterval(trimming);
      await reviving;
      // The lock is held to the end, so that no other backend adopts a server that is going down.
      if (owner !== null) await cluster.stop();
      await owner?.end();
    },
  };
}
