import { parseSync, Visitor } from "vite";
import type { Use } from "../../packages/texts/src/update.ts";

/** Every call of `phrase` in a source file. One whose text is put together at run time could not be translated. */
export function phrasesIn(file: string, source: string): Use[] {
  if (!source.includes("phrase(")) return [];
  const { program, errors } = parseSync(file, source);
  if (errors[0]) throw new Error(`${file} does not parse: ${errors[0].message}`);
  const uses: Use[] = [];
  new Visitor({
    CallExpression({ callee, arguments: given, start, end }) {
      if (callee.type !== "Identifier" || callee.name !== "phrase") return;
      const texts = given.flatMap((each) =>
        each.type === "Literal" && typeof each.value === "string" ? each.value : [],
      );
      const [english, context = null] = texts;
      if (!english || texts.length !== given.length) {
        throw new Error(`${file}: phrase takes plain strings, with slots for what varies: ${source.slice(start, end)}`);
      }
      uses.push({ english, context, file });
    },
  }).visit(program);
  return uses;
}
