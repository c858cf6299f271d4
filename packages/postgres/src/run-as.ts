import { lchown, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { ClusterError } from "./error.ts";
import { runProgram } from "./program.ts";

const NOBODY = 65_534;

/** A way to run PostgreSQL's programs, which refuse to run as root. */
interface Way {
  readonly prefix: readonly string[];
  /** Who must own the cluster's files. Null to leave them as they are. */
  readonly owner: number | null;
  readonly uid?: number;
}

const AS_THIS_USER: Way = { prefix: [], owner: null };

/** The first two still reach a checkout and a data folder that only root may enter. */
const FOR_ROOT: readonly Way[] = [
  { prefix: ["unshare", "--user", `--map-user=${NOBODY}`], owner: 0 },
  // For containers that allow no user namespace.
  {
    prefix: [
      "setpriv",
      `--reuid=${NOBODY}`,
      `--regid=${NOBODY}`,
      "--clear-groups",
      "--securebits=+no_setuid_fixup",
      "--inh-caps=+dac_override",
      "--ambient-caps=+dac_override",
    ],
    owner: NOBODY,
  },
  { prefix: [], owner: NOBODY, uid: NOBODY },
];

export interface Runner {
  run(program: string, args: readonly string[]): Promise<void>;
  /** Gives a file or a whole folder to the user that the programs run as. */
  own(path: string): Promise<void>;
}

function runnerFor({ prefix, owner, uid }: Way): Runner {
  return {
    async run(program, args): Promise<void> {
      const [command = program, ...rest] = [...prefix, program, ...args];
      // PostgreSQL's own variables could point the programs at another cluster.
      const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("PG")));
      const user = uid === undefined ? {} : { uid, gid: uid };
      await runProgram(command, rest, { env: { ...env, LC_ALL: "C" }, cwd: "/", ...user });
    },
    async own(path): Promise<void> {
      const found = await stat(path);
      if (owner === null || found.uid === owner) return;
      const inside = found.isDirectory() ? await readdir(path, { recursive: true }) : [];
      // The folder itself goes last, so that an interrupted run is taken up again.
      for (const name of [...inside, "."]) await lchown(join(path, name), owner, owner);
    },
  };
}

/** Whether this process may run a cluster that this user owns. Root would take it away from its owner. */
export function mayRunFilesOf(owner: number): boolean {
  const self = process.getuid?.() ?? owner;
  return owner === self || (self === 0 && owner === NOBODY);
}

/** Finds a way in which `postgres` runs on this machine. */
export async function findRunner(postgres: string): Promise<Runner> {
  const failures: string[] = [];
  const isRoot = process.getuid?.() === 0;
  for (const way of isRoot ? FOR_ROOT : [AS_THIS_USER]) {
    const runner = runnerFor(way);
    try {
      await runner.run(postgres, ["--version"]);
      return runner;
    } catch (error) {
      failures.push(error instanceof Error ? error.message.trim() : String(error));
    }
  }
  const advice = isRoot ? ["Start Taptill as a user other than root."] : [];
  const otherwise = "Or set DATABASE_URL to use a PostgreSQL of your own.";
  throw new ClusterError(["The embedded PostgreSQL does not run here.", ...failures, ...advice, otherwise].join("\n"));
}
