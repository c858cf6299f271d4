import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { connect } from "node:net";
import { join, resolve } from "node:path";
import { runProgram } from "./program.ts";

/** Where the cluster was when its server was last started. The pid file says so too, but on Windows not in UTF-8. */
export const STARTED_IN = "taptill.folder";
const PROBE_MS = 5000;

function exists(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Null when the system does not say. */
async function programOf(pid: number, platform: NodeJS.Platform): Promise<string | null> {
  if (platform === "win32") {
    const tasklist = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "tasklist.exe");
    const listed = await runProgram(tasklist, ["/FI", `PID eq ${pid}`, "/FO", "CSV", "/NH"]).catch(() => "");
    return listed.match(new RegExp(`^"([^"]+)","${pid}"`, "m"))?.[1] ?? null;
  }
  return (await runProgram("ps", ["-p", String(pid), "-o", "comm="]).catch(() => "")).trim() || null;
}

/** The pid may be a zombie's, or after a power cut another program's. */
export async function mayBePostgres(pid: number, platform: NodeJS.Platform = process.platform): Promise<boolean> {
  if (platform === "linux") {
    const commandLine = await readFile(`/proc/${pid}/cmdline`, "utf8").catch(() => "");
    return /(^|\/)postgres\0/.test(commandLine);
  }
  if (!exists(pid)) return false;
  const program = await programOf(pid, platform);
  return program === null || /(^|\/)postgres(\.exe)?$/i.test(program);
}

async function isRefused(port: number): Promise<boolean> {
  const socket = connect(port, "127.0.0.1");
  try {
    await once(socket, "connect", { signal: AbortSignal.timeout(PROBE_MS) });
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ECONNREFUSED";
  } finally {
    socket.destroy();
  }
}

/** The port of the server that runs on this cluster, whoever started it. "stale" if only its pid file is left. */
export async function findServer(cluster: string): Promise<number | "stale" | null> {
  const read = (name: string): Promise<string> => readFile(join(cluster, name), "utf8").catch(() => "");
  const pidFile = await read("postmaster.pid");
  const [pid = "", folder = "", , port, , address, , state = ""] = pidFile.split(/\r?\n/);
  if (!port) return null;
  // A copy of a running data folder names the original's server.
  const isOurs = resolve(folder) === cluster || (await read(STARTED_IN)) === cluster;
  // The pid may also have gone to another PostgreSQL. Ours listens from when it writes its address until it stops.
  const mustListen = address === "127.0.0.1" && !state.startsWith("stopping");
  if (isOurs && (await mayBePostgres(Number(pid))) && !(mustListen && (await isRefused(Number(port)))))
    return Number(port);
  // Asking takes a while, in which another process may have started the server.
  return (await read("postmaster.pid")) === pidFile ? "stale" : findServer(cluster);
}
