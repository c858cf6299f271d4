import { Button, Dialog, Notice, phrase, useLocale } from "@taptill/ui-kit";
import {
  createContext,
  isValidElement,
  type ReactElement,
  type ReactNode,
  use,
  useEffect,
  useMemo,
  useState,
} from "react";
import { newRequestId, queries } from "../api/client.ts";
import { explain } from "../api/refusals.ts";
import { spell, type Text } from "../parts/text.ts";
import { WORDS } from "../words.ts";
import { type Fields, useForm, type ValuesOf } from "./use-form.tsx";

const TOAST_MS = 5000;
const SAVED = phrase("Saved.");

/** A question in a dialog, and what its answer does. */
export interface Form<Of extends Fields = Fields> {
  readonly title: Text;
  /** What will happen. */
  readonly intro?: Text;
  readonly detail?: ReactNode;
  readonly fields: Of;
  /** The title by default. */
  readonly submit?: Text;
  readonly danger?: boolean;
  readonly wide?: boolean;
  /** The id is the same for every try, so a lost answer never books twice. An element that it returns is shown. */
  run(values: ValuesOf<Of>, requestId: string): Promise<unknown>;
}

export function form<Of extends Fields>(definition: Form<Of>): Form {
  return definition as Form;
}

interface Host {
  ask(question: Form): void;
  tell(text: Text): void;
  /** For an action with no question. */
  attempt(work: Promise<unknown>): void;
}

const HostContext = createContext<Host | null>(null);

export function useForms(): Host {
  const host = use(HostContext);
  if (host === null) throw new Error("useForms needs a FormHost above it");
  return host;
}

function FormDialog({ question, onClose }: { readonly question: Form; readonly onClose: () => void }): ReactNode {
  const locale = useLocale();
  const { tell } = useForms();
  const [requestId] = useState(newRequestId);
  const [result, setResult] = useState<ReactElement | null>(null);
  const { controls, busy, submit } = useForm(question.fields, async (values) => {
    // Also after a refusal, which often means that the page is out of date.
    const answer = await question.run(values, requestId).finally(() => queries.invalidateQueries());
    if (isValidElement(answer)) return setResult(answer);
    tell(SAVED);
    onClose();
  });
  const title = spell(locale, question.title);

  if (result) {
    const done = (
      <Button variant="primary" data-autofocus onClick={onClose}>
        {locale.say(WORDS.done)}
      </Button>
    );
    return (
      <Dialog key="result" title={title} wide={question.wide ?? false} onClose={onClose} actions={done}>
        {result}
      </Dialog>
    );
  }
  const actions = (
    <>
      <Button onClick={onClose}>{locale.say(WORDS.cancel)}</Button>
      <Button type="submit" variant={question.danger ? "danger" : "primary"} aria-busy={busy}>
        {spell(locale, question.submit ?? title)}
      </Button>
    </>
  );
  return (
    <Dialog title={title} wide={question.wide ?? false} onClose={onClose} onSubmit={submit} actions={actions}>
      {question.intro && <p className="soft">{spell(locale, question.intro)}</p>}
      {question.detail}
      {controls}
    </Dialog>
  );
}

export function FormHost({ children }: { readonly children: ReactNode }): ReactNode {
  const locale = useLocale();
  const [question, setQuestion] = useState<Form | null>(null);
  const [toast, setToast] = useState<{ text: Text } | { error: unknown } | null>(null);
  const host = useMemo<Host>(
    () => ({
      ask: setQuestion,
      tell: (text) => setToast({ text }),
      attempt: (work) => void work.catch((error) => setToast({ error })),
    }),
    [],
  );
  useEffect(() => {
    if (toast === null) return;
    const timer = setTimeout(() => setToast(null), TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  useEffect(() => {
    const close = (): void => setQuestion(null);
    addEventListener("hashchange", close);
    return () => removeEventListener("hashchange", close);
  }, []);

  return (
    <HostContext value={host}>
      {children}
      {question && (
        <FormDialog question={question} onClose={() => setQuestion((open) => (open === question ? null : open))} />
      )}
      <div className="toast" role="status">
        {toast &&
          ("text" in toast ? (
            <Notice tone="good" title={spell(locale, toast.text)} />
          ) : (
            <Notice tone="bad" title={explain(locale, toast.error)} />
          ))}
      </div>
    </HostContext>
  );
}
