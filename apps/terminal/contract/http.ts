import type { TrayView } from "./tray.ts";
import type { TerminalView } from "./view.ts";

/**
 * The UI opens at `/#<launch secret>`, and the customer display at `/display#<launch secret>`.
 * Every call below needs `Authorization: Bearer <launch secret>`.
 */
export const SERVICE_PATHS = {
  /** GET: a `Frame` as one line of JSON, at once and then at every change, for as long as the page listens. */
  frames: "/service/frames",
  /** POST `/service/commands/<name>` with the command's input as JSON: 200 and a `CommandAnswer`. */
  commands: "/service/commands",
  /** POST a `TrayCommand`: 204 once it has been carried out. Only the demo has it. */
  tray: "/service/tray",
} as const;

export interface Frame {
  readonly view: TerminalView;
  readonly tray: TrayView | null;
}
