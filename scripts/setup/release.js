import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withLock } from "./lock.js";
import { say, step } from "./processes.js";

/** The commit that users run. What it exports, answers and stores must keep working. */
export const RELEASED_COMMIT = "0e3fa2369c57f57c7e6cf9bcabdef2054b930dea";

/** The product, and what installs its libraries. */
const PRODUCT = ["apps", "packages", "package.json", "pnpm-lock.yaml", "pnpm-workspace.yaml", "e2e/package.json"];

/**
 * Takes a commit's product out of the git history into `.toolchain`, once, and installs the libraries of its own
 * lockfile there. Node runs it as it lies. Its pages are not built.
 * @param {Pick<import("./checkout.js").Checkout, "root" | "home" | "pnpm" | "env">} checkout
 * @param {string} [commit]
 * @returns {Promise<string>} Its folder.
 */
export async function provideRelease({ root, home, pnpm, env }, commit = RELEASED_COMMIT) {
  const name = commit.slice(0, 7);
  const folder = join(home, `release-${name}`);
  const stamp = join(folder, "installed");
  if (existsSync(stamp)) return folder;
  await withLock(home, async () => {
    if (existsSync(stamp)) return;
    // An index of its own leaves the checkout's untouched.
    const git = { program: "git", cwd: root, env: { ...env, GIT_INDEX_FILE: join(folder, "git-index") } };
    await step(
      { ...git, args: ["cat-file", "-e", `${commit}^{commit}`] },
      `The compatibility tests need the released commit ${name}, and git does not find it in ${root}.\n` +
        "In a shallow clone, run: git fetch --unshallow. A downloaded archive has no history: clone with git.",
    );
    say(`installing the release ${name} into ${folder}`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    await step(
      { ...git, args: [`--work-tree=${folder}`, "restore", `--source=${commit}`, "--no-overlay", "--", ...PRODUCT] },
      `git could not write the release's files to ${folder}.`,
    );
    const args = ["install", "--frozen-lockfile", "--prod", "--ignore-scripts", "--prefer-offline"];
    await step(
      { program: pnpm, args, cwd: folder, env: { ...env, CI: "true" } },
      "The release's libraries did not install. Check the network and the free disk space, then try again.",
    );
    writeFileSync(stamp, commit);
  });
  return folder;
}
