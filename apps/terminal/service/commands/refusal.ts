import type { CommandError } from "../../contract/commands.ts";

/** Ends a command with an answer that the UI explains to the operator. */
export class CommandRefusal extends Error {
  readonly code: CommandError;
  readonly detail: string | undefined;

  constructor(code: CommandError, detail?: string) {
    super(detail ?? code);
    this.name = "CommandRefusal";
    this.code = code;
    this.detail = detail;
  }
}

export function refuse(code: CommandError, detail?: string): never {
  throw new CommandRefusal(code, detail);
}
