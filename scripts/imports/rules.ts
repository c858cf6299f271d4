import { posix } from "node:path";

const SPECIFIER = /(?:^\s*(?:import|export)\b[^;"'`=]*?\bfrom|^\s*import|\bimport\s*\()\s*["']([^"']+)["']/gm;
const TEST_CODE = /\.(test|spec|fixture)\.tsx?$|\/testing\/|\/test-[^/]+$/;
const PAGE_CODE = /^packages\/ui-kit\/|^apps\/[^/]+\/ui\/|\.tsx$/;
const IMPURE =
  /\b(Date\.now|new Date|Math\.random|fetch|setTimeout|setInterval|randomBytes)\(|\b(process|crypto|console|performance)\.\w/;

/** Which other packages each may import. One that is not named here may import any package. */
const PACKAGE_MAY_IMPORT: Readonly<Record<string, readonly string[]>> = {
  "card-format": [],
  protocol: ["card-format"],
  nfc: ["card-format"],
  "tx-engine": ["card-format", "protocol", "nfc"],
  texts: ["protocol"],
  "ui-kit": ["protocol", "texts"],
};

/** Which other parts of the terminal each may import. */
const TERMINAL_MAY_IMPORT: Readonly<Record<string, readonly string[]>> = {
  contract: [],
  ui: ["contract"],
  service: ["contract"],
  shell: ["contract", "service"],
};

function checkMember(file: string, target: string, apps: readonly string[]): string | null {
  const [group, name = ""] = file.split("/");
  if (target === name) return null;
  if (target === "e2e") return "nothing imports e2e";
  if (apps.includes(target)) return group === "apps" && name === "cli" ? null : "only apps/cli and e2e import an app";
  const allowed = group === "packages" ? PACKAGE_MAY_IMPORT[name] : undefined;
  return allowed && !allowed.includes(target) ? `packages/${name} lies below packages/${target}` : null;
}

function checkPath(file: string, specifier: string): string | null {
  const [group, name, part = ""] = file.split("/");
  const path = posix.join(posix.dirname(file), specifier);
  const [toGroup, toName, toPart = ""] = path.split("/");
  // The root's manifest holds the product's version.
  if (path === "package.json") return null;
  // The office's contract takes its types from the backend's operations.
  if (file === "packages/contract/src/office/index.ts" && toName === "backend") return null;
  if (toGroup !== group || toName !== name) return "another member of the workspace is imported by its name";
  const allowed = name === "terminal" && !TEST_CODE.test(file) ? TERMINAL_MAY_IMPORT[part] : undefined;
  return allowed && toPart !== part && !allowed.includes(toPart)
    ? `the terminal's ${part} does not import ${toPart}`
    : null;
}

function checkImport(file: string, specifier: string, apps: readonly string[]): string | null {
  if (specifier.startsWith(".")) return checkPath(file, specifier);
  if (specifier.startsWith("@taptill/")) return checkMember(file, specifier.split("/")[1] ?? "", apps);
  if (TEST_CODE.test(file)) return null;
  if (specifier === "electron" && !file.startsWith("apps/terminal/shell/")) return "only the shell imports Electron";
  if (specifier.startsWith("node:") && PAGE_CODE.test(file)) return "a page has no Node";
  if (file.startsWith("packages/card-format/") && !specifier.startsWith("@noble/hashes/"))
    return "card-format does no I/O";
  return null;
}

/** What a file of an app or a package does against the import directions. `file` is relative to the root, with slashes. */
export function violations(file: string, source: string, apps: readonly string[]): string[] {
  const code = source.replace(/^\s*(\/\/|\/?\*).*$/gm, "");
  const found = [...code.matchAll(SPECIFIER)].flatMap(([, specifier = ""]) => {
    const rule = checkImport(file, specifier, apps);
    return rule === null ? [] : [`${file} imports ${specifier}: ${rule}`];
  });
  const impure = file.startsWith("packages/card-format/") && !TEST_CODE.test(file) ? IMPURE.exec(code) : null;
  return impure ? [...found, `${file} uses ${impure[1] ?? impure[2]}: card-format has no I/O, clock or chance`] : found;
}
