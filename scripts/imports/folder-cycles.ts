/** An importing file, and the file that it imports. */
export type Import = readonly [from: string, to: string];

/**
 * The cycles among the folders that lie `depth` levels under `root`, each with all that is inside it. dependency-cruiser
 * has a rule for folders, but it misses a cycle in which one folder imports only a subfolder of the other.
 */
export function folderCycles(imports: readonly Import[], root: string, depth: number): string[] {
  const folderOf = (file: string): string | null => {
    const folders = file.startsWith(`${root}/`)
      ? file
          .slice(root.length + 1)
          .split("/")
          .slice(0, -1)
      : [];
    return folders.length < depth ? null : folders.slice(0, depth).join("/");
  };
  /** For each folder, the folders that it imports, with one example each. */
  const edges = new Map<string, Map<string, Import>>();
  for (const example of imports) {
    const [from, to] = example.map(folderOf);
    if (from && to && from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, example));
  }

  const cycles = new Map<string, string>();
  for (const start of edges.keys()) {
    // Breadth first, so the way back to the start is a shortest one.
    const ways = new Map([...(edges.get(start) ?? [])].map(([to, example]) => [to, [example]]));
    for (const [folder, way] of ways) {
      for (const [to, example] of edges.get(folder) ?? []) if (!ways.has(to)) ways.set(to, [...way, example]);
    }
    const cycle = ways.get(start);
    if (cycle === undefined) continue;
    const folders = cycle
      .map(([from]) => folderOf(from))
      .sort()
      .join(", ");
    const steps = cycle.map(([from, to]) => `\n  ${from} imports ${to}`).join("");
    cycles.set(folders, `the folders ${folders} import each other in a cycle:${steps}`);
  }
  return [...cycles.values()];
}
