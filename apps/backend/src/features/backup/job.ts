import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { mayRunFilesOf } from "@taptill/postgres";
import { type Connection, Database, driverError, explainFailure } from "../../platform/database.ts";

/** Where the books are: in an external PostgreSQL, or in the embedded one of a data folder. */
export type Place = { readonly databaseUrl: string } | { readonly dataDir: string };

export interface Job {
  /** Hears what is being done, in a few words, each time that changes or advances. */
  readonly progress?: (doing: string) => void;
  readonly signal?: AbortSignal;
}

export interface Summary {
  /** When the backup's snapshot was taken, in ISO 8601. */
  readonly createdAt: string;
  readonly tables: number;
  readonly rows: number;
}

export function hasCluster(dataDir: string): boolean {
  return existsSync(join(dataDir, "postgres"));
}

export function requireOwnCluster(dataDir: string): void {
  if (mayRunFilesOf(statSync(join(dataDir, "postgres")).uid)) return;
  throw new Error(`The database in ${dataDir} belongs to another user. Run this as the user who runs the backend.`);
}

/** Closing the connection undoes whatever `work` has not committed. */
export async function withConnection<Result>(
  where: string | Database,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  const database = typeof where === "string" ? new Database(where) : where;
  let connection: Connection | undefined;
  try {
    connection = await database.connect();
    // A server's own limits are meant for requests, and its own styles may not read back elsewhere.
    await connection.query(
      `set statement_timeout = 0; set lock_timeout = 0; set idle_in_transaction_session_timeout = 0;
       set datestyle = iso; set intervalstyle = postgres; set extra_float_digits = 3; set row_security = off`,
    );
    return await work(connection);
  } catch (error) {
    throw connection ? driverError(error) : new Error(`The database cannot be reached: ${explainFailure(error)}`);
  } finally {
    connection?.end();
    if (database !== where) await database.close();
  }
}
