import type { PaymentMethod } from "@taptill/protocol";
import { useEffect, useEffectEvent } from "react";
import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";
import { useAssignment, useView } from "../connection/frames.ts";
import { goTo } from "../shell/navigation.ts";

export interface TopUpForm {
  readonly job: "issue" | "topUp";
  /** As typed. */
  readonly paid: string;
  readonly received: string;
  readonly method: PaymentMethod;
  readonly cardTypeId: number | null;
  /** A new guest is usually on the way in; a guest who tops up is usually inside already. */
  readonly checkIn: Readonly<Record<"issue" | "topUp", boolean>>;
  /** Of the job that was last armed. */
  readonly changeDue: number;
}

/** The service never hears of the cash received, so the form outlasts a reload by itself. */
export const useTopUpForm = create<TopUpForm>()(
  persist(
    (): TopUpForm => ({
      job: "issue",
      paid: "",
      received: "",
      method: "cash",
      cardTypeId: null,
      checkIn: { issue: true, topUp: false },
      changeDue: 0,
    }),
    { name: "taptill-top-up", version: 1, storage: createJSONStorage(() => sessionStorage) },
  ),
);

/** Clears the form once its money may have moved, and opens a card that was tapped with nothing entered. */
export function useStationFollowsCard(): void {
  const { activity, activityNumber } = useView();
  const { role } = useAssignment().position;
  const follow = useEffectEvent((_activityNumber: number): void => {
    if (role !== "station" || activity.kind !== "result") return;
    const { job, outcome } = activity;
    if (job === "look" && outcome.kind === "done") {
      useTopUpForm.setState({ job: "topUp" });
      if (useTopUpForm.getState().paid === "") goTo("card");
    }
    if (job === "look" && outcome.kind === "refused" && outcome.refusal === "not_issued")
      useTopUpForm.setState({ job: "issue" });
    const moved = outcome.kind === "done" || outcome.sales.some((sale) => sale.status !== "Aborted");
    if ((job === "issue" || job === "topUp") && moved)
      useTopUpForm.setState({ paid: "", received: "", cardTypeId: null });
  });
  useEffect(() => follow(activityNumber), [activityNumber]);
}
