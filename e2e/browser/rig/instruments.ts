import type { BrowserContext } from "@playwright/test";
import type { Frame, TerminalView } from "@taptill/terminal";

export interface Instruments {
  /** The pitch of every note played so far, in hertz. */
  readonly notes: number[];
  /** Lets results clear by themselves, and soon. Until then they wait, however slow the computer is. */
  releaseCountdowns(): void;
  /** Lays parts of a view over the service's own, for what the demo cannot bring about, such as a full disk. */
  stage(view: Partial<TerminalView>): Promise<void>;
}

declare global {
  interface Window {
    instruments: Instruments;
  }
}

/** Runs in the page before its own script, so it can use nothing from outside its own body. */
function install(): void {
  const hold = new CSSStyleSheet();
  hold.replaceSync(".countdown { animation-play-state: paused !important }");
  document.adoptedStyleSheets = [hold];

  const notes: number[] = [];
  const { start } = OscillatorNode.prototype;
  OscillatorNode.prototype.start = function (when) {
    notes.push(this.frequency.value);
    start.call(this, when);
  };

  let staged: Partial<TerminalView> = {};
  let sendAgain = (): void => {};
  const realFetch = window.fetch;
  window.fetch = async (...request) => {
    const response = await realFetch(...request);
    if (!response.url.endsWith("/service/frames") || !response.ok || response.body === null) return response;
    let unfinished = "";
    const overlay = new TransformStream<string, string>({
      transform(chunk, output) {
        const lines = (unfinished + chunk).split("\n");
        unfinished = lines.pop() ?? "";
        for (const line of lines) {
          const frame = JSON.parse(line) as Frame;
          sendAgain = () => output.enqueue(`${JSON.stringify({ ...frame, view: { ...frame.view, ...staged } })}\n`);
          sendAgain();
        }
      },
    });
    return new Response(
      response.body.pipeThrough(new TextDecoderStream()).pipeThrough(overlay).pipeThrough(new TextEncoderStream()),
    );
  };

  window.instruments = {
    notes,
    releaseCountdowns: () => hold.replaceSync(".countdown { animation-duration: 200ms !important }"),
    async stage(view) {
      staged = view;
      sendAgain();
      // The page reads the frame and draws it in microtasks, so one task later it is on the screen.
      await new Promise((resolve) => setTimeout(resolve));
    },
  };
}

export async function instrument(context: BrowserContext): Promise<void> {
  await context.addInitScript(install);
}
