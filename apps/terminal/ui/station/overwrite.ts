import type { CommandInput } from "../../contract/commands.ts";
import type { JobName } from "../../contract/view.ts";
import { act } from "../connection/commands.ts";

type Issuing = "issue" | "replace";

let last: { readonly job: Issuing; readonly overwrite: () => Promise<boolean> } | null = null;

/** Notes a command that writes a new card, so that it can be sent again once the operator allows an overwrite. */
export function noteIssuing<Name extends Issuing>(job: Name, input: CommandInput<Name>): void {
  last = { job, overwrite: () => act(job, { ...input, overwrite: true }) };
}

/** Null after a reload: the operator then starts the job again. */
export function overwriteOffer(job: JobName): (() => Promise<boolean>) | null {
  return last?.job === job ? last.overwrite : null;
}
