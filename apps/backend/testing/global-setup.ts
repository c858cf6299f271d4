import { discardFolder, makeFolder, SHARED_FOLDER_VARIABLE } from "./postgres.ts";

/** Only names the folder of the shared PostgreSQL, so a run that needs no database starts none. */
export default async function setup(): Promise<() => Promise<void>> {
  const folder = await makeFolder();
  process.env[SHARED_FOLDER_VARIABLE] = folder;
  return () => discardFolder(folder);
}
