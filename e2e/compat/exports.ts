import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type ClassDeclaration, type Declaration, type ModuleItem, type Pattern, parseSync } from "@swc/core";
import { readWorkspace } from "../../scripts/setup/workspace.js";

// The source is read and never run: types are gone at run time, and some entry points need Electron or a bundler.

/** What a program can use under one name. */
interface Export {
  readonly isValue: boolean;
  /** How many arguments a call must give, and how many it may. For a class, those of its constructor. */
  readonly takes?: readonly [least: number, most: number];
  /** The public members of a class. */
  readonly members?: Exports;
}

export type Exports = ReadonlyMap<string, Export>;

function takesOf(parameters: readonly Pattern[]): readonly [number, number] {
  const mayBeLeftOut = (one: Pattern): boolean =>
    one.type === "AssignmentPattern" || one.type === "RestElement" || ("optional" in one && one.optional === true);
  const most = parameters.at(-1)?.type === "RestElement" ? Number.POSITIVE_INFINITY : parameters.length;
  return [parameters.findLastIndex((one) => !mayBeLeftOut(one)) + 1, most];
}

function classOf({ body, superClass }: ClassDeclaration, find: (name: string) => Export | undefined): Export {
  const parent = superClass?.type === "Identifier" ? find(superClass.value) : undefined;
  const members = new Map(parent?.members);
  let takes = parent?.takes;
  for (const member of body) {
    if ("accessibility" in member && (member.accessibility ?? "public") !== "public") continue;
    if (member.type === "Constructor") takes = takesOf(member.params.flatMap((one) => ("pat" in one ? one.pat : [])));
    if ((member.type !== "ClassMethod" && member.type !== "ClassProperty") || !("value" in member.key)) continue;
    const isMethod = member.type === "ClassMethod" && member.kind === "method";
    const call = isMethod ? { takes: takesOf(member.function.params.map(({ pat }) => pat)) } : {};
    members.set(`${member.isStatic ? "static " : ""}${member.key.value}`, { isValue: true, ...call });
  }
  return { isValue: true, members, ...(takes && { takes }) };
}

function declared(
  node: Declaration | ModuleItem,
  find: (name: string) => Export | undefined,
): [string, () => Export][] {
  switch (node.type) {
    case "FunctionDeclaration":
      return [[node.identifier.value, () => ({ isValue: true, takes: takesOf(node.params.map(({ pat }) => pat)) })]];
    case "ClassDeclaration":
      return [[node.identifier.value, () => classOf(node, find)]];
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id, init }): [string, () => Export][] => {
        const call = init?.type === "ArrowFunctionExpression" ? { takes: takesOf(init.params) } : {};
        return id.type === "Identifier" ? [[id.value, () => ({ isValue: true, ...call })]] : [];
      });
    case "TsInterfaceDeclaration":
    case "TsTypeAliasDeclaration":
      return [[node.id.value, () => ({ isValue: false })]];
    default:
      return [];
  }
}

/** The exports of one module, with its re-exports followed to their declarations. */
export function exportsOf(file: string): Exports {
  const source = readFileSync(file, "utf8");
  if (!/\.tsx?$/.test(file)) return new Map();
  const { body } = parseSync(source, { syntax: "typescript", tsx: file.endsWith("x"), target: "esnext" });
  const from = (specifier: string): Exports => exportsOf(createRequire(file).resolve(specifier));
  // Lazy, so that only the modules which lead to an export are read.
  const scope = new Map<string, () => Export | undefined>();
  const find = (name: string): Export | undefined => scope.get(name)?.();
  for (const item of body) {
    const declarations = declared(item.type === "ExportDeclaration" ? item.declaration : item, find);
    for (const [name, read] of declarations) if (!find(name)?.isValue) scope.set(name, read);
    if (item.type !== "ImportDeclaration" || !/^(\.|@taptill\/)/.test(item.source.value)) continue;
    for (const one of item.specifiers) {
      const name = one.type === "ImportSpecifier" ? (one.imported ?? one.local).value : "default";
      scope.set(one.local.value, () => from(item.source.value).get(name));
    }
  }

  const found = new Map<string, Export>();
  const add = (name: string, what: Export | undefined = { isValue: true }, typeOnly = false): void =>
    void found.set(name, { ...what, isValue: what.isValue && !typeOnly });
  for (const item of body) {
    const typeOnly = "typeOnly" in item && item.typeOnly;
    if (item.type === "ExportDeclaration") for (const [name] of declared(item.declaration, find)) add(name, find(name));
    if (item.type === "ExportAllDeclaration")
      for (const [name, what] of from(item.source.value)) add(name, what, typeOnly);
    if (item.type === "ExportDefaultDeclaration" || item.type === "ExportDefaultExpression") add("default");
    if (item.type !== "ExportNamedDeclaration") continue;
    const origin = item.source && from(item.source.value);
    for (const one of item.specifiers) {
      if (one.type === "ExportNamespaceSpecifier") add(one.name.value);
      if (one.type !== "ExportSpecifier") continue;
      const what = origin ? origin.get(one.orig.value) : find(one.orig.value);
      add((one.exported ?? one.orig).value, what, typeOnly || one.isTypeOnly);
    }
  }
  return found;
}

/** Every entry point of every member of a workspace, by the name that imports it. */
export function entryPointsOf(root: string): Exports {
  const entries = readWorkspace(root).flatMap(({ folder, manifest }) =>
    Object.entries(manifest.exports ?? {}).map(([path, target]): [string, Export] => [
      manifest.name + path.slice(1),
      // A pattern, such as `./locales/*`, names no one module.
      { isValue: true, members: target.includes("*") ? new Map() : exportsOf(join(folder, target)) },
    ]),
  );
  return new Map(entries);
}

/** What in today's exports would break a program that was written against the released ones. */
export function exportBreaks(released: Exports, today: Exports | undefined, within = ""): string[] {
  return [...released].flatMap(([name, was]) => {
    const [at, is] = [within + name, today?.get(name)];
    if (is === undefined) return [`${at} is gone`];
    if (was.isValue && !is.isValue) return [`${at} is now only a type`];
    return [
      ...(was.takes && is.takes && is.takes[0] > was.takes[0] ? [`${at} needs more arguments`] : []),
      ...(was.takes && is.takes && is.takes[1] < was.takes[1] ? [`${at} takes fewer arguments`] : []),
      ...(was.members ? exportBreaks(was.members, is.members, `${at} > `) : []),
    ];
  });
}
