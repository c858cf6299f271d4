export { type Phrase, phrase } from "./phrase.ts";
export { type Catalogue, type Catalogues, type Say, translator } from "./translator.ts";
