import { execFile } from "node:child_process";
import { connect } from "node:net";

const COMMAND_DEADLINE_MS = 5000;

export interface ServiceProblem {
  readonly detail: string;
  /** Nothing is wrong with the service: it has no reader to serve. */
  readonly idle: boolean;
}

/** What a command printed, or null when it is missing or fails. */
export function outputOf(command: string, args: readonly string[]): Promise<string | null> {
  return new Promise((resolve) => {
    execFile(command, args, { timeout: COMMAND_DEADLINE_MS, windowsHide: true }, (error, stdout) =>
      resolve(error ? null : stdout),
    );
  });
}

/** Connecting, rather than looking for the file: a dead pcscd leaves its socket behind, and systemd starts it on demand. */
function socketProblem(path: string): Promise<ServiceProblem | null> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(null);
    });
    socket.on("error", (error: NodeJS.ErrnoException) =>
      resolve({ detail: `pcscd does not answer at ${path} (${error.code})`, idle: false }),
    );
  });
}

/** Stock Windows runs the service only while a reader is plugged in. The words are localised, so numbers are read. */
export async function windowsServiceProblem(run: typeof outputOf): Promise<ServiceProblem | null> {
  const state = await run("sc.exe", ["query", "SCardSvr"]);
  if (state === null || /:\s*4\s+\S/.test(state)) return null;
  const start = await run("reg.exe", ["query", "HKLM\\SYSTEM\\CurrentControlSet\\Services\\SCardSvr", "/v", "Start"]);
  if (/\b0x4\b/.test(start ?? "")) return { detail: "The Smart Card service (SCardSvr) is disabled", idle: false };
  return { detail: "Windows starts its Smart Card service when a reader is plugged in", idle: true };
}

/** Why the addon must not be started now. Null is no promise: macOS starts its service on demand, and cannot be asked. */
export async function serviceProblem(): Promise<ServiceProblem | null> {
  if (process.platform === "win32") return windowsServiceProblem(outputOf);
  if (process.platform !== "linux") return null;
  return socketProblem(process.env.PCSCLITE_CSOCK_NAME ?? "/run/pcscd/pcscd.comm");
}
