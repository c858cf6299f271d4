import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Program, taptill } from "../cli/command.ts";

function killIfThere(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // A server process may end by itself between being listed and being killed.
  }
}

/** `taptill backend` on its embedded PostgreSQL, always on the same port. */
export class BackendProcess {
  url = "";
  readonly #dataDir: string;
  #program: Program | null = null;

  constructor(dataDir: string) {
    this.#dataDir = dataDir;
  }

  async start(): Promise<void> {
    const port = this.url === "" ? "0" : new URL(this.url).port;
    this.#program = taptill(["backend", "--data", this.#dataDir, "--port", port, "--log-level", "error", "--json"]);
    this.url = (await this.#program.ready<{ backendUrl: string }>()).backendUrl;
  }

  async stop(signal: NodeJS.Signals): Promise<void> {
    await this.#program?.stop(signal);
  }

  /** The server and every process of it, so that none gets to finish what it was writing. */
  killPostgres(): void {
    const server = Number.parseInt(readFileSync(join(this.#dataDir, "postgres", "postmaster.pid"), "utf8"), 10);
    const table = execFileSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" });
    const rows = table
      .trim()
      .split("\n")
      .map((row) => row.trim().split(/\s+/).map(Number));
    const children = rows.flatMap(([pid, parent]) => (parent === server && pid !== undefined ? pid : []));
    for (const pid of [server, ...children]) killIfThere(pid);
  }
}
