export type { Counters } from "./antenna.ts";
export { type CardDump, type CardJson, EmulatedCard } from "./card.ts";
export type { ChipQuirks } from "./chip.ts";
export { type Fault, GARBLE_SHAPES, type GarbleShape } from "./faults.ts";
export type { ReaderQuirks } from "./firmware.ts";
export { CARD_MODELS, type CardModel } from "./models.ts";
export { EmulatedReader, type EmulatedReaderOptions, READER_MODELS, type ReaderModel, SAM_ATR } from "./reader.ts";
export { TEAR_KINDS, type TearKind } from "./tears.ts";
