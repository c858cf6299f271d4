import { Badge, Button, Dialog, Fact, phrase, Switch, TextField, useLocale } from "@taptill/ui-kit";
import { Ban, Repeat2, Search } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { FoundCard } from "../../contract/commands.ts";
import { JOBS } from "../activity/scene-texts.ts";
import { BLOCKED } from "../card/card-state.tsx";
import { useCommand } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { useAssignment, useView } from "../connection/frames.ts";
import { WORDS } from "../words.ts";
import { noteIssuing } from "./overwrite.ts";

export const LOST_CARD = phrase("Lost card");

const TEXTS = {
  number: phrase("Card number, receipt number or UID"),
  where: phrase("It is on the guest's receipts and on their card page."),
  find: phrase("Find"),
  checkIn: phrase("Check the new card in"),
  lastKnown: phrase("Last known balance"),
  lastUsed: phrase("Last used"),
  retired: phrase("Replaced or wiped"),
};

export function LostCardDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say, money, dateTime } = useLocale();
  const { card } = useView();
  const { run, failure } = useCommand();
  // A blocked card that was just tapped is replaced here too, with no typing.
  const [query, setQuery] = useState(card && card.status !== "ACTIVE" ? card.cardId : "");
  const { requireCheckIn } = useAssignment().policy;
  const [checkIn, setCheckIn] = useState(true);
  const [found, setFound] = useState<FoundCard | null>(null);

  async function find(): Promise<void> {
    const known = (await run("findCard", { query: query.trim() }))?.value ?? null;
    setFound(known);
    setCheckIn(known?.checkedIn ?? true);
  }

  async function block({ cardId }: FoundCard): Promise<void> {
    if (await run("block", { cardId })) await find();
  }

  async function replace({ cardId }: FoundCard): Promise<void> {
    noteIssuing("replace", { cardId, checkIn });
    if (await run("replace", { cardId, checkIn })) onClose();
  }

  const actions = found && !found.retired && (
    <>
      <Button large icon={Ban} disabled={found.status !== "ACTIVE"} onClick={() => block(found)}>
        {say(JOBS.block.name)}
      </Button>
      <Button large variant="primary" icon={Repeat2} onClick={() => replace(found)}>
        {say(JOBS.replace.name)}
      </Button>
    </>
  );
  return (
    <Dialog wide title={say(LOST_CARD)} onClose={onClose} onSubmit={find} actions={actions}>
      <div className="field-with-button">
        <TextField
          data-autofocus
          label={say(TEXTS.number)}
          hint={say(TEXTS.where)}
          maxLength={40}
          value={query}
          onChange={(text) => {
            setQuery(text);
            setFound(null);
          }}
        />
        <Button type="submit" icon={Search} disabled={query.trim() === ""}>
          {say(TEXTS.find)}
        </Button>
      </div>
      {found && (
        <dl>
          <Fact label={say(WORDS.card)}>
            {found.retired && <Badge>{say(TEXTS.retired)}</Badge>}{" "}
            {found.status !== "ACTIVE" && <Badge tone="bad">{say(BLOCKED)}</Badge>} {found.cardId}
          </Fact>
          <Fact label={say(TEXTS.lastUsed)}>{found.lastUsedAt === null ? "–" : dateTime(found.lastUsedAt)}</Fact>
          <Fact strong label={say(TEXTS.lastKnown)}>
            {money(found.balance)}
          </Fact>
        </dl>
      )}
      {actions && requireCheckIn && <Switch label={say(TEXTS.checkIn)} checked={checkIn} onChange={setCheckIn} />}
      <FailureNotice failure={failure} />
    </Dialog>
  );
}
