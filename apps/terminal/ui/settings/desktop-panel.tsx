import { Button, Notice, Panel, phrase, Switch, useLocale } from "@taptill/ui-kit";
import { Power } from "lucide-react";
import type { ReactNode } from "react";
import type { DesktopWish } from "../../contract/desktop.ts";
import { act } from "../connection/commands.ts";
import { useView } from "../connection/frames.ts";

const TEXTS = {
  title: phrase("This computer"),
  autostart: phrase("Start Taptill with the computer"),
  kiosk: phrase("Kiosk mode: only a supervisor can leave"),
  display: phrase("Customer display"),
  quit: phrase("Quit Taptill"),
  failed: phrase("The computer did not take that setting"),
};

export function askDesktop(wish: DesktopWish): void {
  void act("askDesktop", { wish });
}

export function DesktopPanel(): ReactNode {
  const { say } = useLocale();
  const { desktop } = useView();
  if (!desktop) return null;
  return (
    <Panel title={say(TEXTS.title)}>
      {desktop.startsAtSignIn !== null && (
        <Switch
          label={say(TEXTS.autostart)}
          checked={desktop.startsAtSignIn}
          onChange={(on) => askDesktop(on ? "autostart_on" : "autostart_off")}
        />
      )}
      <Switch
        label={say(TEXTS.kiosk)}
        checked={desktop.kiosk}
        onChange={(on) => askDesktop(on ? "kiosk_on" : "kiosk_off")}
      />
      <Switch
        label={say(TEXTS.display)}
        checked={desktop.customerDisplay}
        onChange={(on) => askDesktop(on ? "display_on" : "display_off")}
      />
      {desktop.problem && (
        <Notice tone="bad" title={say(TEXTS.failed)}>
          <span lang="en">{desktop.problem}</span>
        </Notice>
      )}
      <Button icon={Power} onClick={() => askDesktop("quit")}>
        {say(TEXTS.quit)}
      </Button>
    </Panel>
  );
}
