/**
 * Resolves when the process is told to stop. Call it before starting anything, so that a signal during start-up still
 * ends in an orderly stop. The handlers stay, because one Ctrl-C can arrive twice: from the terminal and from npm.
 */
export function untilSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => resolve());
  });
}
