import { Button, Dialog, Fact, Notice, Panel, phrase, Segmented, Switch, useLocale } from "@taptill/ui-kit";
import { Monitor, Moon, Nfc, Sun, SunMoon } from "lucide-react";
import { type ReactNode, useState } from "react";
import { play } from "../activity/sounds.ts";
import { act } from "../connection/commands.ts";
import { useAssignment, useView } from "../connection/frames.ts";
import { EnrolFields, useEnrolment } from "../first-run/enrolment.tsx";
import { useNavigation } from "../shell/navigation.ts";
import { ROLE_NAMES } from "../words.ts";
import { BackendPanel } from "./backend-panel.tsx";
import { DesktopPanel } from "./desktop-panel.tsx";
import { HealthCheck } from "./health-dialog.tsx";
import { LanguageChoice } from "./language-choice.tsx";
import { PrinterPanel } from "./printer-panel.tsx";

const TEXTS = {
  screen: phrase("Screen and sound"),
  theme: phrase("Theme"),
  system: phrase("Auto"),
  light: phrase("Light"),
  dark: phrase("Dark"),
  sound: phrase("Sounds"),
  display: phrase("Open customer display"),
  terminal: phrase("This terminal"),
  edition: phrase("Event"),
  number: phrase("Terminal number"),
  checkReader: phrase("Check the reader"),
  move: phrase("Enter a new code"),
  moveWhat: phrase("This moves the terminal to another position or event"),
  moveSafe: phrase("Sales that have not synced are kept, and still sync."),
  keys: phrase("Keyboard"),
  keyArm: phrase("Pay, issue or load"),
  keyFree: phrase("Free amount"),
  keySearch: phrase("Search, and add the first match"),
  keyBack: phrase("Cancel or go back"),
};

function openDisplay(): void {
  window.open(`/display${location.hash}`, "taptill-display", "popup,width=1024,height=600");
}

async function setSound(sound: boolean): Promise<void> {
  if ((await act("setPreferences", { sound })) && sound) play("done");
}

export function SettingsPage(): ReactNode {
  const { say } = useLocale();
  const { preferences, desktop } = useView();
  const { edition, position, assignmentId } = useAssignment();
  const [moving, setMoving] = useState(false);
  return (
    <main className="page page-scrolls">
      <div className="panels">
        <Panel title={say(TEXTS.screen)}>
          <LanguageChoice />
          <Segmented
            label={say(TEXTS.theme)}
            options={[
              { value: "system", label: say(TEXTS.system), icon: SunMoon },
              { value: "light", label: say(TEXTS.light), icon: Sun },
              { value: "dark", label: say(TEXTS.dark), icon: Moon },
            ]}
            value={preferences.theme}
            onChange={(theme) => act("setPreferences", { theme })}
          />
          <Switch label={say(TEXTS.sound)} checked={preferences.sound} onChange={setSound} />
          {!desktop && (
            <Button icon={Monitor} onClick={openDisplay}>
              {say(TEXTS.display)}
            </Button>
          )}
        </Panel>
        <Panel title={say(TEXTS.terminal)}>
          <dl>
            <Fact label={say(TEXTS.edition)}>{edition.name}</Fact>
            <Fact label={say(ROLE_NAMES[position.role])}>{position.name}</Fact>
            <Fact label={say(TEXTS.number)}>{assignmentId}</Fact>
          </dl>
          <Button icon={Nfc} onClick={() => useNavigation.setState({ checkingReader: true })}>
            {say(TEXTS.checkReader)}
          </Button>
          <HealthCheck />
          <Button onClick={() => setMoving(true)}>{say(TEXTS.move)}</Button>
        </Panel>
        <BackendPanel />
        <DesktopPanel />
        {position.role !== "gate" && (
          <>
            <PrinterPanel />
            <Panel title={say(TEXTS.keys)}>
              <dl>
                <Fact label={say(TEXTS.keyArm)}>F2</Fact>
                {position.role === "pos" && <Fact label={say(TEXTS.keyFree)}>F4</Fact>}
                {position.role === "pos" && <Fact label={say(TEXTS.keySearch)}>A–Z, Enter</Fact>}
                <Fact label={say(TEXTS.keyBack)}>Esc</Fact>
              </dl>
            </Panel>
          </>
        )}
      </div>
      {moving && <MoveDialog onClose={() => setMoving(false)} />}
    </main>
  );
}

function MoveDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say } = useLocale();
  const enrolment = useEnrolment(useAssignment().backendUrl);
  return (
    <Dialog wide title={say(TEXTS.move)} onClose={onClose} onSubmit={enrolment.submit}>
      <Notice title={say(TEXTS.moveWhat)}>{say(TEXTS.moveSafe)}</Notice>
      <EnrolFields enrolment={enrolment} />
    </Dialog>
  );
}
