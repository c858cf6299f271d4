import { execFile } from "node:child_process";
import { connect } from "node:net";

const COMMAND_DEADLINE_MS = 5000;

/** What a command printed, or null when it is missing or fails. */
export function outputOf(command: string, args: readonly string[]): Promise<string | null> {
  return new Promise((resolve) => {
    execFile(command, args, { timeout: COMMAND_DEADLINE_MS, windowsHide: true }, (error, stdout) =>
      resolve(error ? null : stdout),
    );
  });
}

/** Connecting, rather than looking for the file: a dead pcscd leaves its socket behind, and systemd starts it on demand. */
function socketProblem(path: string): Promise<string | null> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(null);
    });
    socket.on("error", (error: NodeJS.ErrnoException) => resolve(`pcscd does not answer at ${path} (${error.code})`));
  });
}

export async function windowsServiceProblem(run: typeof outputOf): Promise<string | null> {
  // Unless the service starts automatically, the addon raises a UAC prompt each time it starts, and waits on it for ever.
  const start = await run("reg.exe", ["query", "HKLM\\SYSTEM\\CurrentControlSet\\Services\\SCardSvr", "/v", "Start"]);
  if (start !== null && !/\b0x2\b/.test(start)) return "The Smart Card service is not set to start automatically";
  const state = await run("sc.exe", ["query", "SCardSvr"]);
  return state === null || /:\s*4\s+\S/.test(state) ? null : "The Smart Card service is not running";
}

/** Why the addon must not be started now. Null is no promise: macOS starts its service on demand, and cannot be asked. */
export async function serviceProblem(): Promise<string | null> {
  if (process.platform === "win32") return windowsServiceProblem(outputOf);
  if (process.platform !== "linux") return null;
  return socketProblem(process.env.PCSCLITE_CSOCK_NAME ?? "/run/pcscd/pcscd.comm");
}
