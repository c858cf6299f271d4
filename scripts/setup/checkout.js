import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { provideAddon } from "./addon.js";
import { findPackage } from "./find-package.js";
import { withLock } from "./lock.js";
import { say, step } from "./processes.js";
import { withPath } from "./programs.js";
import { provideNode, providePnpm } from "./toolchain.js";
import { readPackage, readWorkspace, sourceFiles, withDependencies } from "./workspace.js";

/** @typedef {import("./processes.js").Command} Command */

/**
 * @param {readonly (string | Buffer)[]} parts
 * @returns {string}
 */
function digest(parts) {
  return parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("hex");
}

/**
 * @param {string} folder
 * @returns {string[]} A line for each file but the tests, which changes when the file does.
 */
function sourceStates(folder) {
  return sourceFiles(folder)
    .filter((file) => !/\.(test|spec)\.tsx?$/.test(file))
    .map((file) => {
      const stats = statSync(file, { throwIfNoEntry: false });
      return `${file} ${stats?.size} ${stats?.mtimeMs}`;
    });
}

/** The source tree, and what is installed and built in it. Each step does nothing when its result is fresh. */
export class Checkout {
  /**
   * @param {string} root
   * @param {string} node
   * @param {string} pnpm
   */
  constructor(root, node, pnpm) {
    this.root = root;
    this.node = node;
    this.pnpm = pnpm;
    this.home = join(root, ".toolchain");
    this.env = withPath([dirname(pnpm), dirname(node), join(root, "node_modules", ".bin")]);
  }

  /**
   * Brings Node and pnpm.
   * @param {string} root
   * @returns {Promise<Checkout>}
   */
  static async open(root) {
    const home = join(root, ".toolchain");
    return new Checkout(root, await provideNode([home]), await providePnpm([home]));
  }

  /**
   * A script of ours.
   * @param {string} path
   * @param {readonly string[]} [args]
   * @param {string} [cwd]
   * @returns {Command}
   */
  script(path, args = [], cwd = this.root) {
    // With it, a second start neither strips types nor loads the stripper, which saves time and memory.
    const env = { NODE_COMPILE_CACHE: join(this.home, "compiled"), ...this.env };
    return { program: this.node, args: [join(this.root, path), ...args], cwd, env };
  }

  /**
   * A dependency's command, with no shell.
   * @param {string} name
   * @param {string} command
   * @param {readonly string[]} args
   * @returns {Command}
   */
  tool(name, command, args) {
    const folder = join("node_modules", name);
    const { bin } = JSON.parse(readFileSync(join(this.root, folder, "package.json"), "utf8"));
    return this.script(join(folder, typeof bin === "string" ? bin : bin[command]), args);
  }

  /**
   * Runs the `build` script of each member whose files, or whose dependencies' files, have changed.
   * @returns {Promise<void>}
   */
  async build() {
    const workspace = readWorkspace(this.root);
    for (const member of workspace.filter(({ manifest }) => manifest.scripts?.build)) {
      const { folder, manifest } = member;
      const inputs = withDependencies(member, workspace).flatMap((each) => sourceStates(each.folder));
      const outputs = Object.values({ ...manifest.imports, ...manifest.exports }).filter((target) =>
        target.startsWith("./dist/"),
      );
      const paths = outputs.map((target) => join(folder, target));
      await this.#whenStale(`build-${basename(folder)}`, digest([this.#installDigest(), ...inputs]), paths, () => {
        say(`building ${manifest.name}`);
        const command = { program: this.pnpm, args: ["run", "build"], cwd: folder, env: this.env };
        return step(command, `${manifest.name} did not build. Mend what is named above, and try again.`);
      });
    }
  }

  /**
   * Bundles the programs that tests start. It takes the built pages along, so call `build` first.
   * @returns {Promise<string>} Their folder.
   */
  async testPrograms() {
    const folder = join(this.home, "test-programs");
    const inputs = [...this.#members(), join(this.root, "scripts")].flatMap(sourceStates);
    await this.#whenStale("test-programs", digest([this.#installDigest(), ...inputs]), [folder], () => {
      say("bundling the programs that the tests start");
      const command = this.script("e2e/programs/bundle.ts", [folder]);
      return step(command, "The tests' programs did not bundle. Mend what is named above, and try again.");
    });
    return folder;
  }

  /**
   * @param {{ retry: boolean }} options
   * @returns {Promise<boolean>} Whether real readers can be used.
   */
  async addon({ retry }) {
    const nfcPcsc = findPackage(join(this.root, "packages", "nfc"), "nfc-pcsc");
    return nfcPcsc !== null && provideAddon({ nfcPcsc, node: this.node, home: this.home, retry });
  }

  /** @returns {string[]} */
  #members() {
    const e2e = join(this.root, "e2e");
    return [...readWorkspace(this.root).map(({ folder }) => folder), ...(existsSync(e2e) ? [e2e] : [])];
  }

  /** @returns {string} */
  #installDigest() {
    const manifests = [this.root, ...this.#members()].map((folder) => join(folder, "package.json"));
    const files = [...manifests, join(this.root, "pnpm-lock.yaml"), join(this.root, "pnpm-workspace.yaml")];
    return digest([this.pnpm, ...files.filter((file) => existsSync(file)).map((file) => readFileSync(file))]);
  }

  /** @returns {Promise<void>} */
  async install() {
    const modules = join(this.root, "node_modules");
    const madeByNpm = join(modules, ".package-lock.json");
    if (existsSync(madeByNpm)) {
      await withLock(this.home, async () => existsSync(madeByNpm) && rmSync(modules, { recursive: true }));
    }
    const outputs = this.#members()
      .filter((folder) => readPackage(folder).manifest.dependencies)
      .map((folder) => join(folder, "node_modules"));
    await this.#whenStale("install", this.#installDigest(), outputs, () => {
      say("installing the dependencies");
      // With no lockfile of its own, an `npm install` typed from habit takes pnpm's links for projects, and fails.
      writeFileSync(join(this.root, "package-lock.json"), '{ "lockfileVersion": 3, "packages": {} }\n');
      // npm leaves the lockfile out of a package, so a package that has to build itself has none.
      const lockfile = existsSync(join(this.root, "pnpm-lock.yaml")) ? "--frozen-lockfile" : "--no-lockfile";
      // CI stops pnpm from asking questions; NODE_ENV would make it skip the build tools.
      const env = { ...this.env, CI: "true", NODE_ENV: undefined };
      return step(
        { program: this.pnpm, args: ["install", lockfile], cwd: this.root, env },
        "The dependencies did not install. Check the network and the free disk space, then try again.\n" +
          "If you have edited a package.json, update the lockfile first: npm run pnpm -- install",
      );
    });
  }

  /**
   * The stamp is written last, so that work which was cut short is done again.
   * @param {string} name
   * @param {string} wanted
   * @param {readonly string[]} outputs
   * @param {() => Promise<void>} work
   * @returns {Promise<void>}
   */
  async #whenStale(name, wanted, outputs, work) {
    const stamp = join(this.root, "node_modules", ".stamps", name);
    const fresh = () => [stamp, ...outputs].every((path) => existsSync(path)) && readFileSync(stamp, "utf8") === wanted;
    if (fresh()) return;
    await withLock(this.home, async () => {
      if (fresh()) return;
      if (existsSync(stamp)) writeFileSync(stamp, "");
      await work();
      mkdirSync(dirname(stamp), { recursive: true });
      writeFileSync(stamp, wanted);
    });
  }
}
