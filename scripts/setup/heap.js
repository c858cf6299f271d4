/**
 * Node's flags for a `taptill` command. On a computer with memory to spare, V8 lets each thread's heap grow to several
 * times what it holds. A till makes little garbage, and the backend's dies with its batch.
 * @param {string | undefined} command
 * @returns {string[]}
 */
export function heapFlags(command) {
  return [`--max-semi-space-size=${command === "terminal" ? 2 : 32}`, "--heap-growing-percent=50"];
}

/**
 * Otherwise glibc keeps a pool of freed memory for each thread.
 * @param {string | undefined} command
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {NodeJS.ProcessEnv}
 */
export function heapEnv(command, env = process.env) {
  return command === "terminal" ? { MALLOC_ARENA_MAX: "1", ...env } : env;
}
