import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { driverError } from "../../platform/database.ts";
import { StartError } from "../../platform/errors.ts";
import { isOutdated } from "../../platform/migrate.ts";
import { saveBackup } from "./back-up.ts";
import { BackupFolder, tagOf } from "./folder.ts";
import { withConnection } from "./job.ts";

/**
 * If this version is about to migrate the database, saves it as it is into the first of these folders that takes it,
 * and gives the file's path. An older version refuses a migrated database, so that file is the only way back.
 */
export async function backUpBeforeUpdate(
  databaseUrl: string,
  folders: readonly string[],
  now: number,
): Promise<string | null> {
  if (folders.length === 0) return null;
  const [installation] = await withConnection(databaseUrl, async (connection) =>
    (await isOutdated(connection)) ? connection.query<{ secret: string }>("select secret from installation") : [],
  );
  if (installation === undefined) return null;
  const failures: string[] = [];
  for (const folder of folders) {
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      const path = join(folder, new BackupFolder(folder, tagOf(installation.secret)).newName(now, "-before-update"));
      await saveBackup({ databaseUrl }, path);
      return path;
    } catch (error) {
      failures.push(`${folder}: ${driverError(error).message}`);
    }
  }
  const advice = "Make room, or name another folder with --backup-to.";
  throw new StartError(
    [
      `The update needs a backup first, and none could be written. The database is unchanged. ${advice}`,
      ...failures,
    ].join("\n"),
  );
}
