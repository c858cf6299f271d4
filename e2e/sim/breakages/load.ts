import { registerHooks } from "node:module";
import { BREAKAGES, type Patch } from "./list.ts";

/** Throws unless the text to replace is there exactly once. */
export function applyPatch(source: string, { file, find, put }: Patch): string {
  const parts = source.split(find);
  if (parts.length !== 2) throw new Error(`${file} has this text ${parts.length - 1} times, not once: ${find}`);
  return parts.join(put);
}

/**
 * Patches the product's source text as this process loads it, so no file changes and nothing that ships has a switch.
 * Gives a function to call after loading, which throws if a patch has not been applied.
 */
export function loadBroken(name: string): () => void {
  const breakage = BREAKAGES[name];
  if (breakage === undefined) throw new Error(`There is no breakage called "${name}"`);
  const pending = new Set(breakage.patches);
  registerHooks({
    load(url, context, next) {
      const loaded = next(url, context);
      const patches = [...pending].filter(({ file }) => url.endsWith(`/${file}`));
      if (patches.length === 0) return loaded;
      for (const patch of patches) pending.delete(patch);
      const source = typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
      return { ...loaded, source: patches.reduce(applyPatch, source) };
    },
  });
  return () => {
    for (const { file } of pending) throw new Error(`${file} was never loaded, so "${name}" broke nothing`);
  };
}
