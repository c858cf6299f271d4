import { fork } from "node:child_process";

export interface ReaderProcess {
  /** Must not throw when the process has gone. */
  send(message: object): void;
  /** Must end a process whose main thread is stuck. */
  kill(): void;
}

export interface ReaderProcessEvents {
  message(message: unknown): void;
  /** Also for a process that could not be started. `detail` says how one ended that nobody killed. */
  exit(detail?: string): void;
}

/** Starts the script `entry`. Electron passes one that uses `utilityProcess`; messages are plain data both ways. */
export type SpawnReader = (entry: string, events: ReaderProcessEvents) => ReaderProcess;

export function forkReader(
  entry: string,
  events: ReaderProcessEvents,
  env: NodeJS.ProcessEnv = process.env,
): ReaderProcess & { readonly pid: number | undefined } {
  // The parent's own flags, such as an inspector's port, are not meant for the child.
  const child = fork(entry, [], { env, execArgv: [], stdio: ["ignore", "ignore", "ignore", "ipc"] });
  const ended = (): void => events.exit();
  child.on("message", events.message).on("exit", ended).on("error", ended);
  return {
    pid: child.pid,
    // A failed send means that the process has gone, which `exit` reports.
    send: (message) => void child.send(message, () => {}),
    kill: () => void child.kill("SIGKILL"),
  };
}
