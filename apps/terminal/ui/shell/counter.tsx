import type { ReactNode } from "react";
import { dismiss } from "../activity/actions.tsx";
import { ActivityStage } from "../activity/activity-stage.tsx";
import { placeOf } from "../activity/placement.ts";
import { useAssignment, useView } from "../connection/frames.ts";
import { usePageKeys } from "./use-page-keys.ts";

export function useShowsSuccess(): boolean {
  return placeOf(useView().activity, useAssignment().position.role, true) === "inline";
}

interface CounterProps {
  readonly ticket: ReactNode;
  readonly besideSuccess?: ReactNode;
  readonly children: ReactNode;
}

/**
 * The page of a till or a station: keys on the left, the ticket on the right. A success takes the ticket's place and
 * turns the page green, while the keys stay where they are for the next customer.
 */
export function Counter({ ticket, besideSuccess, children }: CounterProps): ReactNode {
  const success = useShowsSuccess();
  usePageKeys((event) => success && event.key === "Escape" && dismiss());
  return (
    <main className="counter" data-success={success}>
      <div className="counter-keys">{children}</div>
      {success ? (
        <div className="counter-success">
          <ActivityStage />
          {besideSuccess}
        </div>
      ) : (
        ticket
      )}
    </main>
  );
}
