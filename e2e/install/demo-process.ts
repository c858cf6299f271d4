import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname } from "node:path";

/** The Node that the user has, which may be 20. `npm test` names it, since the tests themselves run on ours. */
export const SYSTEM_NODE = process.env.TAPTILL_SYSTEM_NODE ?? process.execPath;

interface Ready {
  readonly backendUrl: string;
  readonly editionId: number;
  readonly adminToken: string;
  readonly terminals: readonly { readonly role: string; readonly url: string }[];
}

export interface DemoProcess {
  readonly ready: Ready;
  readonly pid: number;
  /** Once the command has ended, and so has every process that shared its output. */
  readonly ended: Promise<{ readonly code: number | null; readonly stdout: string }>;
  /** Ends it, if the test has not. */
  stop(): Promise<void>;
}

/** The environment of a user's own shell: the system's Node, and nothing left over from `npm test`. */
export function userEnvironment(path = `${dirname(SYSTEM_NODE)}:${process.env.PATH}`): NodeJS.ProcessEnv {
  const inherited = /^(npm_(?!config_(registry|cache|userconfig)$)|INIT_CWD$|NODE_PATH$|NODE_ENV$|NODE$|DATABASE_URL$)/;
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))), PATH: path };
}

/** Starts the demo through `launcher`, in a process group of its own, with its data in `cwd`/demo-data. */
export async function startDemo(
  [program, ...args]: readonly [string, ...string[]],
  options: { cwd: string; env: NodeJS.ProcessEnv },
): Promise<DemoProcess> {
  const demoArgs = ["demo", "--data", "demo-data", "--no-window", "--json"];
  const child = spawn(program, [...args, ...demoArgs], { ...options, detached: true });
  const said = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].on("data", (text) => {
      said[name] += text;
    });
  }
  const ended = once(child, "close").then(([code]) => ({ code, stdout: said.stdout }));
  const stop = async (): Promise<void> => {
    child.kill("SIGTERM");
    await ended;
  };
  try {
    while (!said.stdout.includes("\n")) {
      const heard = await Promise.race([once(child.stdout, "data"), ended]);
      if (!Array.isArray(heard)) throw new Error(`The demo ended before it was ready:\n${said.stderr}`);
    }
    return { ready: JSON.parse(said.stdout), pid: Number(child.pid), ended, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
