import { type Phrase, phrase } from "@taptill/ui-kit";

export const TEXTS = {
  title: phrase("Import outbox file"),
  choose: phrase("Choose the terminal's file, or drop it here"),
  intro: phrase(
    "A terminal with no network saves it from its status bar. It is checked like a sync, and nothing is booked twice.",
  ),
  stop: phrase("Stop"),
  taken: phrase("New"),
  repeated: phrase("Known already"),
  refused: phrase("Refused"),
  done: phrase("Everything in the file is in the books."),
  empty: phrase("The file is empty: nothing was waiting on the terminal."),
  toReview: phrase("Some items were refused. The review queue says why."),
  nothingImported: phrase("Nothing was imported."),
  again: phrase("The import has stopped. Choose the file again; nothing is booked twice."),
  rescuedAdvice: phrase(
    "Anyone with a copy of the terminal's data folder could have made it. Import it only if you know who saved it, and why.",
  ),
  takeRescued: phrase("I trust this file: import it"),
  partsRefused: phrase("Parts of the file that were not imported: {count} of {parts}."),
};

export const KINDS = [
  ["transactions", phrase("Transactions")],
  ["otherRecords", phrase("Shifts and other records")],
  ["events", phrase("Card events")],
] as const;

export const OUTBOX_REFUSALS: Readonly<Record<string, Phrase>> = {
  not_an_outbox: phrase("This is not a terminal's outbox file."),
  newer_outbox: phrase("This file is from a newer version of Taptill. Update the backend."),
  incomplete_outbox: phrase("The file is not complete. Copy it again."),
  outbox_too_large: phrase("The file is larger than 1 GiB."),
  outbox_altered: phrase("The file has been altered. Save it again on the terminal."),
  outbox_rescued: phrase("This file was saved without the terminal's key."),
  other_edition: phrase("This belongs to another edition. Switch to it, and import the file there."),
  unknown_terminal: phrase(
    "This edition does not know the terminal. If it enrolled after a backup that was restored, it must sync itself.",
  ),
  terminal_revoked: phrase("The terminal has been revoked."),
};
