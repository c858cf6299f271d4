import { expect, test } from "vitest";
import { phrasesIn } from "./extract.ts";

test("phrases are found in code and in JSX, and not in comments", () => {
  const source = `// phrase("No")\nconst a: Phrase = phrase("Refund", "verb");\nconst b = <p>{say(phrase('"Hi"'))}</p>;`;
  expect(phrasesIn("a.tsx", source)).toEqual([
    { english: "Refund", context: "verb", file: "a.tsx" },
    { english: '"Hi"', context: null, file: "a.tsx" },
  ]);
});

test("a text that is put together at run time is refused", () => {
  expect(() => phrasesIn("a.ts", 'phrase("Pay " + amount)')).toThrow("a.ts: phrase takes plain strings");
});
