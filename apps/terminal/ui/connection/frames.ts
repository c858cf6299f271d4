import { create } from "zustand";
import { type Frame, SERVICE_PATHS } from "../../contract/http.ts";
import type { AssignmentView, TerminalView } from "../../contract/view.ts";

const RETRY_MS = 1000;

type ConnectionState = "connecting" | "live" | "lost" | "denied";

export const useConnection = create<{ state: ConnectionState; frame: Frame | null }>(() => ({
  state: "connecting",
  frame: null,
}));

/** The launch secret stays in the fragment, which survives a reload and is never part of a request. */
export function authorization(): Record<string, string> {
  return { authorization: `Bearer ${location.hash.slice(1)}` };
}

/** Keeps the newest frame in the store for as long as the page is open. */
export async function followService(): Promise<never> {
  for (;;) {
    const state = await readFrames().catch(() => "lost" as const);
    useConnection.setState({ state });
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

async function readFrames(): Promise<"lost" | "denied"> {
  if (location.hash.length <= 1) return "denied";
  const response = await fetch(SERVICE_PATHS.frames, { headers: authorization(), cache: "no-store" });
  if (response.status === 401 || response.status === 403) return "denied";
  if (!response.ok || response.body === null) return "lost";
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    // Each frame is whole, so a page that has fallen behind skips to the last.
    const newest = lines.findLast((line) => line !== "");
    if (newest !== undefined) useConnection.setState({ state: "live", frame: JSON.parse(newest) as Frame });
  }
  return "lost";
}

export function useView(): TerminalView {
  const view = useConnection((connection) => connection.frame?.view);
  if (view === undefined) throw new Error("No frame has arrived yet");
  return view;
}

export function useAssignment(): AssignmentView {
  const { assignment } = useView();
  if (assignment === null) throw new Error("The terminal has not enrolled");
  return assignment;
}
