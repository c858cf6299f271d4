import { spawn } from "node:child_process";
import { constants } from "node:os";

/** A failure whose message is all that the user needs: what went wrong, and what to do. */
export class SetupError extends Error {}

/**
 * @typedef {object} Command
 * @property {string} program
 * @property {readonly string[]} args
 * @property {string} [cwd]
 * @property {NodeJS.ProcessEnv} [env]
 */

/** @type {readonly NodeJS.Signals[]} */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const KEPT_OUTPUT = 6000;
const PARENT_POLL_MS = 500;
const windows = process.platform === "win32";

/** @type {Set<(signal: NodeJS.Signals) => void>} */
const running = new Set();
/** @type {NodeJS.Signals | null} */
let stoppedBy = null;

/**
 * Standard output belongs to the command that is launched.
 * @param {string} line
 * @returns {void}
 */
export function say(line) {
  process.stderr.write(`taptill: ${line}\n`);
}

/**
 * @param {NodeJS.Signals} signal
 * @returns {number}
 */
function exitCodeOf(signal) {
  return 128 + constants.signals[signal];
}

/**
 * @param {NodeJS.Signals} signal
 * @returns {void}
 */
function stop(signal) {
  if (running.size === 0) process.exit(exitCodeOf(signal));
  // One Ctrl-C arrives twice: from the terminal, and again from npm.
  if (stoppedBy !== null) return;
  stoppedBy = signal;
  for (const passOn of running) passOn(signal);
}

/**
 * @param {import("node:child_process").ChildProcess} child
 * @param {(signal: NodeJS.Signals) => void} passOn
 * @returns {Promise<number>}
 */
function follow(child, passOn) {
  running.add(passOn);
  return new Promise((resolve, reject) => {
    child.once("error", reject);
    child.once("close", (code, signal) => resolve(signal ? exitCodeOf(signal) : (code ?? 1)));
  }).finally(() => running.delete(passOn));
}

/**
 * Runs a step of the set-up quietly, in a process group of its own, so that a signal also ends its compilers.
 * @param {Command} command
 * @returns {Promise<{ ok: boolean, output: string }>}
 */
export async function attempt({ program, args, cwd, env }) {
  const child = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"], detached: !windows });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output = (output + text).slice(-KEPT_OUTPUT);
    });
  }
  const passOn = () => {
    try {
      if (child.pid) process.kill(windows ? child.pid : -child.pid, "SIGTERM");
    } catch {
      // It has just ended by itself.
    }
  };
  const code = await follow(child, passOn).catch((error) => {
    output += String(error);
    return 1;
  });
  if (stoppedBy !== null) process.exit(exitCodeOf(stoppedBy));
  return { ok: code === 0, output: output.trim() };
}

/**
 * A step that must succeed.
 * @param {Command} command
 * @param {string} advice
 * @returns {Promise<void>}
 */
export async function step(command, advice) {
  const { ok, output } = await attempt(command);
  if (!ok) throw new SetupError(`${output}\n\n${advice}`);
}

/**
 * Runs a command on the user's own terminal, and gives its exit code.
 * @param {Command} command
 * @returns {Promise<number>}
 */
export function foreground({ program, args, cwd, env }) {
  if (stoppedBy !== null) process.exit(exitCodeOf(stoppedBy));
  const child = spawn(program, args, { cwd, env, stdio: "inherit" });
  // Windows tells the whole console of a Ctrl-C, and its `kill` would leave no time to clean up.
  return follow(child, (signal) => void (windows || child.kill(signal)));
}

/**
 * Starts a command at once, and holds its output back until `turn` has settled, so that two never mix their lines.
 * @param {Command} command
 * @param {Promise<unknown>} turn
 * @returns {Promise<number>} Its exit code, once its output is out.
 */
export async function alongside({ program, args, cwd, env }, turn) {
  if (stoppedBy !== null) process.exit(exitCodeOf(stoppedBy));
  const child = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  let shown = turn.then(
    () => {},
    () => {},
  );
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      shown = shown.then(() => void process.stdout.write(chunk));
    });
  }
  const code = await follow(child, (signal) => void (windows || child.kill(signal)));
  await shown;
  return code;
}

/**
 * Runs a launcher: signals reach what it has started, and its result is the exit code.
 * @param {(typedIn: string) => Promise<number>} main Gets the folder that the user typed the command in.
 * @returns {Promise<void>}
 */
export async function launch(main) {
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop(signal));
  const startedByNpm = /scripts\/launch\.js|^\W?taptill\b/.test(process.env.npm_lifecycle_script ?? "");
  // A launcher further down, such as one in a test, is not npm's child.
  delete process.env.npm_lifecycle_script;
  if (startedByNpm) {
    // Nothing passes a signal on when npm is killed outright, or when npx has put a shell in between.
    const parent = process.ppid;
    setInterval(() => process.ppid === parent || stop("SIGTERM"), PARENT_POLL_MS).unref();
  }
  try {
    process.exitCode = await main((startedByNpm && process.env.INIT_CWD) || process.cwd());
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    process.stderr.write(`\n${error.message.trim()}\n`);
    process.exitCode = 1;
  }
}
