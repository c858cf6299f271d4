import { Layer, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useView } from "../connection/frames.ts";
import { stepBack } from "./actions.tsx";
import { ActivityStage } from "./activity-stage.tsx";
import { nameOfJob } from "./scene.ts";

export function ActivityCover(): ReactNode {
  const { say } = useLocale();
  const { activity } = useView();
  if (activity.kind === "idle") return null;
  return (
    // The focus rests on the cover and not on a button, so a second press of Enter cancels nothing.
    <Layer className="cover" aria-label={say(nameOfJob(activity))} onEscape={() => stepBack(activity)}>
      <ActivityStage />
    </Layer>
  );
}
