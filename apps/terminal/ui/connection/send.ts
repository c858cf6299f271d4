import type { CommandAnswer, CommandError, CommandInput, CommandName } from "../../contract/commands.ts";
import { SERVICE_PATHS } from "../../contract/http.ts";
import type { TrayCommand } from "../../contract/tray.ts";
import { authorization } from "./frames.ts";

export interface Failure {
  readonly ok: false;
  readonly error: CommandError | "no_answer";
  readonly detail?: string;
}

export type Answer<Name extends CommandName> = Extract<CommandAnswer<Name>, { ok: true }> | Failure;

/** These wait for the network or a printer, and must never hold up a sale. */
const SLOW: ReadonlySet<CommandName> = new Set(["enrol", "setBackendUrl", "print"]);

let lastInLine: Promise<unknown> = Promise.resolve();

function post(path: string, body: unknown): Promise<Response> {
  const headers = { ...authorization(), "content-type": "application/json" };
  return fetch(path, { method: "POST", headers, body: JSON.stringify(body) });
}

async function exchange<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<Answer<Name>> {
  try {
    const response = await post(`${SERVICE_PATHS.commands}/${name}`, input);
    if (response.ok) return (await response.json()) as Answer<Name>;
    return { ok: false, error: "internal_error", detail: `HTTP ${response.status}` };
  } catch {
    return { ok: false, error: "no_answer" };
  }
}

/** Commands go out one after another, so that "Pay" can never overtake the product touched just before it. */
export function send<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<Answer<Name>> {
  if (SLOW.has(name)) return exchange(name, input);
  const answer = lastInLine.then(() => exchange(name, input));
  lastInLine = answer;
  return answer;
}

export function sendToTray(command: TrayCommand): Promise<boolean> {
  // A tap must find armed what was pressed before it.
  return lastInLine
    .then(() => post(SERVICE_PATHS.tray, command))
    .then(
      (response) => response.ok,
      () => false,
    );
}
