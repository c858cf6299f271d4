import type { CommandAnswer, CommandInput, CommandName, CommandValue, Frame, TrayCommand } from "@taptill/terminal";

/** Speaks to a terminal's service as its page does, to set a scene up without clicking through it. */
export class ServiceClient {
  /** The page, with its launch secret. */
  readonly url: string;

  constructor(url: string) {
    this.url = url;
  }

  async ask<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<CommandAnswer<Name>> {
    return (await this.#call(`commands/${name}`, input)).json() as Promise<CommandAnswer<Name>>;
  }

  async command<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<CommandValue<Name>> {
    const answer = await this.ask(name, input);
    if (!answer.ok) throw new Error(`${name} failed: ${answer.error} ${answer.detail ?? ""}`);
    return answer.value;
  }

  async tray(command: TrayCommand): Promise<void> {
    await this.#call("tray", command);
  }

  async frame(): Promise<Frame> {
    const { body } = await this.#call("frames");
    let text = "";
    for await (const chunk of body?.pipeThrough(new TextDecoderStream()) ?? []) {
      text += chunk;
      if (text.includes("\n")) break;
    }
    return JSON.parse(text.slice(0, text.indexOf("\n"))) as Frame;
  }

  async #call(path: string, body?: unknown): Promise<Response> {
    const { origin, hash } = new URL(this.url);
    const response = await fetch(`${origin}/service/${path}`, {
      headers: { authorization: `Bearer ${hash.slice(1)}`, "content-type": "application/json" },
      ...(body === undefined ? {} : { method: "POST", body: JSON.stringify(body) }),
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response;
  }
}
