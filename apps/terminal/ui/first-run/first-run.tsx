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
  first: phrase("First run"),
  connect: phrase("Set up this terminal"),
  connectLead: phrase("The organiser has the address and a code for this position. Only this step needs a network."),
  reader: phrase("Check the reader"),
  readerLead: phrase("This terminal is “{position}” at {edition}."),
  tapAny: phrase("Hold a blank card on the reader"),
  seen: phrase("The reader saw the card"),
  skip: phrase("Skip for now"),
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
        {!seen && (reader.state === "ready" || reader.state === "untried") && (
          <Notice tone="brand" icon={Nfc} title={say(TEXTS.tapAny)} />
        )}
        <Button large variant={seen ? "primary" : "plain"} onClick={finishCheck}>
          {say(seen ? WORDS.next : TEXTS.skip)}
        </Button>
      </div>
    </Welcome>
  );
}
