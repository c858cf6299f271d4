import type { TransactionType } from "@taptill/protocol";
import { receiptNumber } from "@taptill/protocol";
import type { Sale } from "@taptill/tx-engine";
import { Button, Dialog, Fact, type Locale, Notice, type Phrase, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import type { Activity } from "../../contract/view.ts";
import { act } from "../connection/commands.ts";
import { useView } from "../connection/frames.ts";
import { faceValue, kindOf } from "../sales/sale.ts";
import { useNavigation } from "../shell/navigation.ts";
import { TYPE_NAMES, WORDS } from "../words.ts";
import type { Scene } from "./scene.ts";
import { SCENE_TEXTS } from "./scene-texts.ts";

interface Question {
  readonly order: Phrase;
  readonly why: Phrase;
  /** The answer of an operator who handed over nothing, and what that makes of the transaction's other half. */
  readonly advised: Phrase;
  readonly advisedMeansHappened: boolean;
  readonly otherwise: Phrase;
}

const ARRIVES = phrase("If the money is not on the card, it arrives by itself with a later tap.");

const QUESTIONS: Readonly<Record<TransactionType | "Void", Question>> = {
  Purchase: {
    order: phrase("Do not hand over the goods"),
    why: WORDS.comesBack,
    advised: phrase("I kept the goods"),
    advisedMeansHappened: false,
    otherwise: phrase("The guest has the goods"),
  },
  Refund: {
    order: phrase("Do not pay out the cash"),
    why: WORDS.comesBack,
    advised: phrase("I kept the cash"),
    advisedMeansHappened: false,
    otherwise: phrase("The guest has the cash"),
  },
  Void: {
    order: phrase("Do not give the payment back"),
    why: phrase("The top-up then stands, and any money that left the card goes back to it. You can void it again."),
    advised: phrase("I kept the payment"),
    advisedMeansHappened: false,
    otherwise: phrase("The guest has the money"),
  },
  TopUp: {
    order: phrase("Keep the payment"),
    why: ARRIVES,
    advised: phrase("I have the payment"),
    advisedMeansHappened: true,
    otherwise: phrase("The guest has the money"),
  },
  Chargeback: {
    order: phrase("Keep what was returned"),
    why: ARRIVES,
    advised: phrase("I have the goods"),
    advisedMeansHappened: true,
    otherwise: phrase("The guest has the goods", "after a chargeback"),
  },
};

const TEXTS = {
  cutShort: phrase("This was cut short before the card could confirm it. Say what happened at the counter."),
};

/** The question that the result on the screen raises. */
export function openQuestion(activity: Activity, questions: readonly Sale[]): Sale | undefined {
  if (activity.kind !== "result") return undefined;
  const ended = activity.outcome.sales.map(receiptNumber);
  return questions.find((sale) => ended.includes(receiptNumber(sale)));
}

export function adviceOnUnknown(sale: Sale, { say }: Locale): Pick<Scene, "kicker" | "title" | "advice" | "amount"> {
  const { order, why } = QUESTIONS[kindOf(sale)];
  return { kicker: say(SCENE_TEXTS.unknown), title: say(order), advice: say(why), amount: faceValue(sale) };
}

export function Answers({ sale, onAnswered }: { readonly sale: Sale; readonly onAnswered?: () => void }): ReactNode {
  const { say } = useLocale();
  const { advised, advisedMeansHappened, otherwise } = QUESTIONS[kindOf(sale)];
  async function answer(happened: boolean): Promise<void> {
    const { assignmentId, transactionNumber } = sale;
    if (await act("answerUnknown", { assignmentId, transactionNumber, happened })) onAnswered?.();
  }
  return (
    <>
      <Button large variant="primary" onClick={() => answer(advisedMeansHappened)}>
        {say(advised)}
      </Button>
      <Button large onClick={() => answer(!advisedMeansHappened)}>
        {say(otherwise)}
      </Button>
    </>
  );
}

/** An unknown outcome with no result on the screen: after a crash, or when the result was cleared unanswered. */
export function PendingQuestion(): ReactNode {
  const { say, money, dateTime } = useLocale();
  const { questions } = useView();
  const postponed = useNavigation((navigation) => navigation.postponed);
  const sale = questions.find((question) => !postponed.includes(receiptNumber(question)));
  if (sale === undefined) return null;
  const { order, why } = QUESTIONS[kindOf(sale)];
  return (
    <Dialog
      wide
      key={receiptNumber(sale)}
      title={say(SCENE_TEXTS.unknown)}
      onClose={() => useNavigation.setState({ postponed: questions.map(receiptNumber) })}
      actions={<Answers sale={sale} />}
    >
      <p>{say(TEXTS.cutShort)}</p>
      <dl>
        <Fact strong label={`${say(TYPE_NAMES[kindOf(sale)])} ${receiptNumber(sale)} · ${dateTime(sale.time)}`}>
          {money(faceValue(sale))}
        </Fact>
        <Fact label={say(WORDS.card)}>{sale.cardId}</Fact>
      </dl>
      <Notice tone="doubt" title={say(order)}>
        {say(why)}
      </Notice>
    </Dialog>
  );
}
