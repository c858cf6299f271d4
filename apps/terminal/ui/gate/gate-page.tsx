import { phrase, Segmented, useLocale } from "@taptill/ui-kit";
import { LogIn, LogOut, Nfc, ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import { stepBack } from "../activity/actions.tsx";
import { ActivityStage } from "../activity/activity-stage.tsx";
import { JOBS } from "../activity/scene-texts.ts";
import { Stage } from "../activity/stage.tsx";
import { act } from "../connection/commands.ts";
import { useAssignment, useView } from "../connection/frames.ts";
import { usePageKeys } from "../shell/use-page-keys.ts";
import { readerCondition } from "../status/conditions.ts";

const DIRECTION = phrase("What a tap does");

export const INVITATIONS = {
  in: phrase("Tap to check in"),
  out: phrase("Tap to check out"),
  access: phrase("Tap to enter"),
};

export function GatePage(): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const { activity, preferences, reader } = useView();
  const { zoneName, position } = useAssignment();
  const trouble = reader.state === "ready" ? null : readerCondition(reader, locale);
  const title = say(INVITATIONS[preferences.gateMode]);
  usePageKeys((event) => event.key === "Escape" && stepBack(activity));
  return (
    <main className="gate">
      <Segmented
        label={say(DIRECTION)}
        options={[
          { value: "in", label: say(JOBS.checkIn.name), icon: LogIn },
          { value: "out", label: say(JOBS.checkOut.name), icon: LogOut },
          { value: "access", label: say(JOBS.access.name), icon: ShieldCheck },
        ]}
        value={preferences.gateMode}
        onChange={(gateMode) => act("setPreferences", { gateMode })}
      />
      {activity.kind !== "idle" ? (
        <ActivityStage />
      ) : trouble ? (
        <Stage scene={{ tone: "neutral", icon: trouble.icon, title: trouble.label, advice: trouble.advice }} />
      ) : (
        <Stage scene={{ tone: "brand", icon: Nfc, beckons: true, kicker: zoneName ?? position.name, title }} />
      )}
    </main>
  );
}
