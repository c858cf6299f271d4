import type { IForbiddenRuleType } from "dependency-cruiser";

export const BACKEND = "apps/backend/src";

export const TEST_CODE = "\\.(test|spec|fixture)\\.tsx?$|/testing/|/test-[^/]+$";
const PAGE_CODE = "^packages/ui-kit/|^apps/[^/]+/ui/|^(apps|packages)/.*\\.tsx$";
const MEMBER = "^((?:apps|packages)/[^/]+)/";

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

/** From the top. Each may import those after it. */
const BACKEND_LAYERS = ["main", "api", "features", "store", "books", "platform"];

const anyOf = (names: readonly string[]): string => `(${names.join("|")})`;
const library = (...names: string[]): string => `(^|/)node_modules/${anyOf(names)}/`;

function forbid(name: string, from: IForbiddenRuleType["from"], to: object): IForbiddenRuleType {
  return { name, severity: "error", from, to } as IForbiddenRuleType;
}

/** The same, where test code is free to. */
function forbidInProduct(name: string, path: string, to: object): IForbiddenRuleType {
  return forbid(name, { path, pathNot: TEST_CODE }, to);
}

const WORKSPACE_RULES = [
  forbid("no files import each other in a cycle", {}, { circular: true }),
  // Vite makes the virtual modules.
  forbid(
    "an import must lead to a file that is installed",
    { path: MEMBER },
    { couldNotResolve: true, pathNot: "^virtual:" },
  ),
  forbid("nothing imports e2e", { path: MEMBER }, { path: "^e2e/" }),
  forbid(
    "only apps/cli and e2e import an app",
    { path: MEMBER, pathNot: "^apps/cli/" },
    { path: "^apps/", pathNot: "^$1/" },
  ),
  // The root's manifest holds the product's version.
  forbid(
    "another member of the workspace is imported by its name",
    { path: MEMBER },
    { dependencyTypes: ["local"], pathNot: "^$1/|^package\\.json$" },
  ),
  ...Object.entries(PACKAGE_MAY_IMPORT).map(([name, allowed]) =>
    forbid(
      `packages/${name} lies below the package that it imports`,
      { path: `^packages/${name}/` },
      { path: "^packages/", pathNot: `^packages/${anyOf([name, ...allowed])}/` },
    ),
  ),
  forbidInProduct("card-format does no I/O", "^packages/card-format/", {
    pathNot: ["^packages/", library("@noble/hashes")],
  }),
  forbidInProduct("a page has no Node", PAGE_CODE, { dependencyTypes: ["core"] }),
  forbid(
    "only the shell imports Electron",
    { path: MEMBER, pathNot: ["^apps/terminal/shell/", TEST_CODE] },
    { path: library("electron") },
  ),
  ...Object.entries(TERMINAL_MAY_IMPORT).map(([part, allowed]) =>
    forbidInProduct(`the terminal's ${part} does not import that part of the terminal`, `^apps/terminal/${part}/`, {
      path: "^apps/terminal/",
      pathNot: `^apps/terminal/${anyOf([part, ...allowed])}/`,
    }),
  ),
];

const BACKEND_RULES = [
  ...BACKEND_LAYERS.map((layer, index) =>
    forbidInProduct(`the backend's ${layer} imports only the layers below it`, `^${BACKEND}/${layer}/`, {
      path: "^apps/backend/",
      pathNot: `^${BACKEND}/${anyOf(BACKEND_LAYERS.slice(index))}/`,
    }),
  ),
  forbid(
    "the backend's code lies in one of its layers",
    { path: `^${BACKEND}/[^/]+/`, pathNot: [`^${BACKEND}/${anyOf(BACKEND_LAYERS)}/`, TEST_CODE] },
    {},
  ),
  // What may be imported is listed, so that no new driver or client slips in.
  forbidInProduct("books does no I/O", `^${BACKEND}/books/`, {
    pathNot: ["^apps/", "^packages/(card-format|contract|protocol)/", library("zod"), "^(node:)?crypto$"],
  }),
  forbidInProduct("books reaches no I/O through another file", `^${BACKEND}/books/`, {
    path: [
      `^${BACKEND}/platform/database`,
      library("pg", "drizzle-orm", "fastify"),
      "^(fs|net|https?|child_process)\\b",
    ],
    reachable: true,
  }),
];

/** For dependency-cruiser. A rule's name is the message. Imports of types count like any other. */
export const RULES: readonly IForbiddenRuleType[] = [...WORKSPACE_RULES, ...BACKEND_RULES];
