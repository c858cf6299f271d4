import { Button, Notice, phrase, useLocale } from "@taptill/ui-kit";
import { Nfc } from "lucide-react";
import { type ReactNode, useState } from "react";
import { dismiss } from "../activity/actions.tsx";
import { useAssignment, useView } from "../connection/frames.ts";
import { useNavigation } from "../shell/navigation.ts";
import { Welcome } from "../shell/welcome.tsx";
import { readerCondition } from "../status/conditions.ts";
import { ROLE_NAMES, WORDS } from "../words.ts";
import { EnrolFields, useEnrolment } from "./enrolment.tsx";

const TEXTS = {
  first: phrase("First run", "Pemakaian pertama", "Erster Start"),
  connect: phrase("Set up this terminal", "Siapkan terminal ini", "Terminal einrichten"),
  connectLead: phrase(
    "The organiser has the address and a code for this position. Only this step needs a network.",
    "Penyelenggara punya alamat dan kode untuk posisi ini. Hanya langkah ini yang perlu jaringan.",
    "Der Veranstalter hat die Adresse und einen Code für diesen Standort. Nur dieser Schritt braucht ein Netzwerk.",
  ),
  reader: phrase("Check the reader", "Periksa pembaca", "Leser prüfen"),
  readerLead: phrase(
    "This terminal is “{position}” at {edition}.",
    "Terminal ini adalah “{position}” di {edition}.",
    "Dieses Terminal ist „{position}“ bei {edition}.",
  ),
  tapAny: phrase(
    "Hold a blank card on the reader",
    "Tempelkan kartu kosong di pembaca",
    "Eine leere Karte auf den Leser legen",
  ),
  seen: phrase("The reader saw the card", "Pembaca mengenali kartu", "Der Leser hat die Karte erkannt"),
  skip: phrase("Skip for now", "Lewati dahulu", "Vorerst überspringen"),
};

export function FirstRun(): ReactNode {
  const { say } = useLocale();
  const enrolment = useEnrolment("");
  return (
    <Welcome kicker={say(TEXTS.first)} title={say(TEXTS.connect)} lead={say(TEXTS.connectLead)}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void enrolment.submit();
        }}
      >
        <EnrolFields enrolment={enrolment} />
      </form>
    </Welcome>
  );
}

function finishCheck(): void {
  // The test card was most likely refused, which is no news.
  dismiss();
  useNavigation.setState({ checkingReader: false });
}

export function ReaderCheck(): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const { reader, cardOnReader, activity, activityNumber } = useView();
  const { position, edition } = useAssignment();
  const [numberAtStart] = useState(activityNumber);
  const [seen, setSeen] = useState(false);
  if (!seen && (cardOnReader || (activity.kind === "result" && activityNumber > numberAtStart))) setSeen(true);
  const { tone, icon, label, advice } = readerCondition(reader, locale);
  return (
    <Welcome
      kicker={say(ROLE_NAMES[position.role])}
      title={say(TEXTS.reader)}
      lead={say(TEXTS.readerLead, { position: position.name, edition: edition.name })}
    >
      <div className="stack" aria-live="polite">
        <Notice tone={tone} icon={icon} title={label}>
          {advice}
        </Notice>
        {seen && <Notice tone="good" title={say(TEXTS.seen)} />}
        {!seen && reader.state === "ready" && <Notice tone="brand" icon={Nfc} title={say(TEXTS.tapAny)} />}
        <Button large variant={seen ? "primary" : "plain"} onClick={finishCheck}>
          {say(seen ? WORDS.next : TEXTS.skip)}
        </Button>
      </div>
    </Welcome>
  );
}
