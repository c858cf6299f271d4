import { cruise, type ICruiseResult, type IViolation } from "dependency-cruiser";
import { folderCycles, type Import } from "./folder-cycles.ts";
import { BACKEND, RULES, TEST_CODE } from "./rules.ts";

function describe({ from, to, rule, cycle, via }: IViolation): string {
  const way = (cycle ?? via)?.map(({ name }) => name) ?? [to];
  return `${from} imports ${way.map((file) => file.replace(/.*node_modules\//, "")).join(", which imports ")}: ${rule.name}`;
}

/** What the code in these folders of `root` does against the rules, and how many files it has. */
export async function checkImports(root: string, folders: string[]): Promise<{ files: number; found: string[] }> {
  const { output } = await cruise(
    folders,
    {
      baseDir: root,
      parser: "tsc",
      tsPreCompilationDeps: true,
      validate: true,
      ruleSet: { forbidden: [...RULES] },
      doNotFollow: { path: "node_modules" },
      exclude: { path: "^(apps|packages)/[^/]+/dist/" },
      skipAnalysisNotInRules: true,
    },
    { exportsFields: ["exports"], conditionNames: ["import", "node", "default", "types"] },
  );
  const { modules, summary } = output as ICruiseResult;
  // A file that reaches the database reaches many of its files, and one line says enough.
  const violations = new Map(
    summary.violations.map((one) => [`${one.from} ${one.via ? "" : one.to} ${one.rule.name}`, one]),
  );
  const testCode = new RegExp(TEST_CODE);
  const imports = modules
    .filter(({ source }) => !testCode.test(source))
    .flatMap(({ source, dependencies }) => dependencies.map(({ resolved }): Import => [source, resolved]));
  return {
    files: modules.filter(({ source }) => folders.includes(source.split("/")[0] ?? "")).length,
    found: [
      ...[...violations.values()].map(describe),
      ...[1, 2].flatMap((depth) => folderCycles(imports, BACKEND, depth)),
    ],
  };
}
