import { existsSync, readdirSync, readFileSync } from "node:fs";
import { attempt, SetupError, say } from "./processes.js";
import { findProgram } from "./programs.js";

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {readonly string[]} packages Debian's.
 * @property {() => boolean} present
 * @property {() => boolean} [atItsBest] If not, the packages are tried, though the tests can do without.
 * @property {RegExp} usedBy Matches the text of a test file that needs it.
 */

/** The headless shell first. Whole Chromium also draws its toolbar, in a process of its own, for every test. */
export const CHROMIUM_NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];

const POSTGRES_HOME = "/usr/lib/postgresql";
const PCSC_FILES = ["/usr/include/PCSC/winscard.h", "/usr/lib/pcsc/drivers/serial/libifdvpcd.so"];

/** @type {Tool} */
export const PCSC = {
  name: "PC/SC",
  packages: ["pcscd", "vsmartcard-vpcd", "libpcsclite-dev", "iproute2", "g++", "make", "python3"],
  present: () =>
    PCSC_FILES.every((file) => existsSync(file)) && ["pcscd", "ip", "cc", "g++", "make", "python3"].every(findProgram),
  usedBy: /\bPcscRig\b/,
};

/** @type {readonly Tool[]} */
const TOOLS = [
  {
    name: "Chromium",
    packages: ["chromium-headless-shell"],
    present: () => Boolean(process.env.TAPTILL_CHROMIUM) || CHROMIUM_NAMES.some(findProgram),
    atItsBest: () => Boolean(process.env.TAPTILL_CHROMIUM || findProgram("chromium-headless-shell")),
    usedBy: /\bplaywright\b|\(\{[^}]*\b(page|browser)\b/,
  },
  { name: "hledger", packages: ["hledger"], present: () => Boolean(findProgram("hledger")), usedBy: /\bhledger/i },
  {
    name: "PostgreSQL",
    packages: ["postgresql"],
    present: () =>
      existsSync(POSTGRES_HOME) &&
      readdirSync(POSTGRES_HOME).some((each) => existsSync(`${POSTGRES_HOME}/${each}/bin/initdb`)),
    usedBy: /\/usr\/lib\/postgresql|(system|external|debian)Postgres/i,
  },
  PCSC,
];

/**
 * @param {readonly Tool[]} tools
 * @returns {string}
 */
function adviceFor(tools) {
  return `On Debian: sudo apt-get install ${tools.flatMap((tool) => tool.packages).join(" ")}`;
}

/**
 * Only as root, or where sudo asks for no password.
 * @param {readonly string[]} packages
 * @returns {Promise<void>}
 */
async function installDebianPackages(packages) {
  if (!findProgram("apt-get")) return;
  const root = process.getuid?.() === 0;
  if (!root && !(await attempt({ program: "sudo", args: ["-n", "true"] })).ok) return;
  /** @type {(args: readonly string[]) => ReturnType<typeof attempt>} */
  const apt = (args) => {
    const line = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-o", "DPkg::Lock::Timeout=120", "-qq", ...args];
    return attempt(root ? { program: "env", args: line } : { program: "sudo", args: ["-n", "env", ...line] });
  };
  say(`installing Debian packages for the tests: ${packages.join(" ")}`);
  // One unreachable source fails the update, and the install may work all the same.
  await apt(["update"]);
  const { ok, output } = await apt(["install", "--yes", "--no-install-recommends", ...packages]);
  if (!ok) say(`apt-get failed:\n${output}`);
}

/**
 * Installs what it may.
 * @param {boolean} wholeRun Only then is a faster tool worth a try, where a slower one is there.
 * @returns {Promise<Tool[]>} The tools that are still missing.
 */
export async function provideTestTools(wholeRun) {
  const wanted = TOOLS.filter((tool) => !tool.present());
  if (wanted.length > 0) await installDebianPackages(wanted.flatMap((tool) => tool.packages));
  // Apart, because a system that lacks these packages would refuse the others with them.
  const slow = TOOLS.filter((tool) => wholeRun && !wanted.includes(tool) && tool.atItsBest?.() === false);
  if (slow.length > 0) await installDebianPackages(slow.flatMap((tool) => tool.packages));
  return wanted.filter((tool) => !tool.present());
}

/**
 * The PC/SC tests keep their pcscd in namespaces of their own, which some containers forbid.
 * @returns {Promise<boolean>}
 */
export async function hasNamespaces() {
  const asRoot = process.getuid?.() === 0 ? [] : ["--user", "--map-root-user"];
  return (await attempt({ program: "unshare", args: [...asRoot, "--mount", "--net", "true"] })).ok;
}

/**
 * Names the test files that cannot run for want of a tool. In CI there may be none.
 * @param {readonly string[]} files
 * @param {readonly Tool[]} missing
 * @param {boolean} ci
 * @returns {string[]}
 */
export function leaveOut(files, missing, ci) {
  if (missing.length === 0) return [];
  const names = missing.map((tool) => tool.name).join(", ");
  if (ci) throw new SetupError(`CI runs every suite, and these cannot be used here: ${names}.\n${adviceFor(missing)}`);
  const leftOut = files.filter((file) => missing.some((tool) => tool.usedBy.test(readFileSync(file, "utf8"))));
  say(`these cannot be used here: ${names}. ${adviceFor(missing)}`);
  return leftOut;
}
