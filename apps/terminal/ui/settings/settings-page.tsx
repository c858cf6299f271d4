import { Button, Dialog, Fact, Notice, Panel, phrase, Segmented, Switch, useLocale } from "@taptill/ui-kit";
import { Monitor, Moon, Nfc, Sun, SunMoon } from "lucide-react";
import { type ReactNode, useState } from "react";
import { play } from "../activity/sounds.ts";
import { act } from "../connection/commands.ts";
import { useAssignment, useView } from "../connection/frames.ts";
import { EnrolFields, useEnrolment } from "../first-run/enrolment.tsx";
import { useNavigation } from "../shell/navigation.ts";
import { ROLE_NAMES } from "../words.ts";
import { LanguageChoice } from "./language-choice.tsx";
import { PrinterPanel } from "./printer-panel.tsx";

const TEXTS = {
  screen: phrase("Screen and sound", "Layar dan suara", "Anzeige und Ton"),
  theme: phrase("Theme", "Tema", "Farbschema"),
  system: phrase("Auto", "Otomatis", "Auto"),
  light: phrase("Light", "Terang", "Hell"),
  dark: phrase("Dark", "Gelap", "Dunkel"),
  sound: phrase("Sounds", "Suara", "Töne"),
  display: phrase("Open customer display", "Buka layar pelanggan", "Kundenanzeige öffnen"),
  terminal: phrase("This terminal", "Terminal ini", "Dieses Terminal"),
  edition: phrase("Event", "Acara", "Veranstaltung"),
  number: phrase("Terminal number", "Nomor terminal", "Terminal-Nummer"),
  backend: phrase("Backend", "Server", "Server"),
  checkReader: phrase("Check the reader", "Periksa pembaca", "Leser prüfen"),
  move: phrase("Enter a new code", "Masukkan kode baru", "Neuen Code eingeben"),
  moveWhat: phrase(
    "This moves the terminal to another position or event",
    "Ini memindahkan terminal ke posisi atau acara lain",
    "Damit wechselt das Terminal den Standort oder die Veranstaltung",
  ),
  moveSafe: phrase(
    "Sales that have not synced are kept, and still sync.",
    "Transaksi yang belum sinkron tetap disimpan dan dikirim.",
    "Nicht abgeglichene Verkäufe bleiben erhalten und werden weiter gesendet.",
  ),
  keys: phrase("Keyboard", "Papan ketik", "Tastatur"),
  keyArm: phrase("Pay, issue or load", "Bayar, terbitkan, atau isi", "Bezahlen, ausgeben, laden"),
  keyFree: phrase("Free amount", "Nominal bebas", "Freier Betrag"),
  keySearch: phrase(
    "Search, and add the first match",
    "Cari, lalu tambah hasil pertama",
    "Suchen und ersten Treffer nehmen",
  ),
  keyBack: phrase("Cancel or go back", "Batal atau kembali", "Abbrechen oder zurück"),
};

function openDisplay(): void {
  window.open(`/display${location.hash}`, "taptill-display", "popup,width=1024,height=600");
}

async function setSound(sound: boolean): Promise<void> {
  if ((await act("setPreferences", { sound })) && sound) play("done");
}

export function SettingsPage(): ReactNode {
  const { say } = useLocale();
  const { preferences } = useView();
  const { edition, position, assignmentId, backendUrl } = useAssignment();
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
          <Button icon={Monitor} onClick={openDisplay}>
            {say(TEXTS.display)}
          </Button>
        </Panel>
        <Panel title={say(TEXTS.terminal)}>
          <dl>
            <Fact label={say(TEXTS.edition)}>{edition.name}</Fact>
            <Fact label={say(ROLE_NAMES[position.role])}>{position.name}</Fact>
            <Fact label={say(TEXTS.number)}>{assignmentId}</Fact>
            <Fact label={say(TEXTS.backend)}>{backendUrl}</Fact>
          </dl>
          <Button icon={Nfc} onClick={() => useNavigation.setState({ checkingReader: true })}>
            {say(TEXTS.checkReader)}
          </Button>
          <Button onClick={() => setMoving(true)}>{say(TEXTS.move)}</Button>
        </Panel>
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
