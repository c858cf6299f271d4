import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Remark, RemarkCode } from "@taptill/contract/office";
import type { Language } from "@taptill/protocol";
import { type Catalogue, translator } from "@taptill/texts";
import { readCatalogue } from "@taptill/texts/po";
import { sayRemark } from "./wording.ts";

/** Where the back office points to its own choosers, the command line and the API name the flag. */
const WITH_FLAGS: Readonly<Partial<Record<RemarkCode, string>>> = {
  no_header: "No header row was found. Choose the columns, as in --columns name=A,price=B. There are: {0}.",
  missing_column: 'No column was found for "{0}". Choose one, as in --columns {0}=B. There are: {1}.',
  repeated_column: 'The columns "{0}" and "{1}" could both be meant. Choose one, as with --columns.',
};

function catalogueOf(language: Language): Catalogue {
  if (language === "en") return {};
  const folder = dirname(createRequire(import.meta.url).resolve("#table-texts"));
  return readCatalogue(readFileSync(join(folder, `${language}.po`), "utf8"), language);
}

export function describeRemark(remark: Remark, language: Language = "en"): string {
  const withFlag = language === "en" ? WITH_FLAGS[remark.code] : undefined;
  if (withFlag === undefined) return sayRemark(translator(catalogueOf(language), language), remark);
  return withFlag.replace(/\{(\d)\}/g, (_slot, index: string) => remark.values[Number(index)] ?? "");
}

/** With its row, for the refusal of an import. */
export function describeProblem(problem: Remark): string {
  return `${problem.row ? `Row ${problem.row}: ` : ""}${describeRemark(problem)}`;
}
