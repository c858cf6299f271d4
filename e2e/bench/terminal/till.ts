import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { heapEnv, heapFlags } from "../../../scripts/setup/heap.js";
import type { Order, Sold } from "./service-child.ts";

/** The cards that come to a till, in turn. They are the numbers 1, 1 + stride, and so on. */
export interface Queue {
  readonly cards: number;
  readonly stride: number;
}

/** A terminal's service in a process of its own, with a page that takes its frames. */
export class Till {
  readonly #child: ChildProcess;
  readonly #exited: Promise<unknown>;

  constructor(dataDir: string, { cards, stride }: Queue) {
    const entry = join(import.meta.dirname, "service-child.ts");
    this.#child = fork(entry, [dataDir, String(cards), String(stride)], {
      env: heapEnv("terminal"),
      execArgv: [...process.execArgv, ...heapFlags("terminal")],
      stdio: ["ignore", 2, 2, "ipc"],
    });
    this.#exited = once(this.#child, "exit");
  }

  async ready(): Promise<void> {
    const { origin, hash } = new URL(await this.#nextMessage<string>());
    const frames = get(`${origin}/service/frames`, { headers: { authorization: `Bearer ${hash.slice(1)}` } });
    const [response] = await once(frames, "response");
    if (response.statusCode !== 200) throw new Error(`The frames were answered with ${response.statusCode}`);
    // The stream is cut when the service stops.
    for (const stream of [frames, response.resume()]) stream.on("error", () => {});
  }

  sell(order: Order): Promise<Sold> {
    this.#child.send(order);
    return this.#nextMessage();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#child.connected) this.#child.disconnect();
    await this.#exited;
  }

  async #nextMessage<Message>(): Promise<Message> {
    const message = await Promise.race([once(this.#child, "message"), this.#exited.then(() => null)]);
    if (message === null) throw new Error("The terminal's service has ended");
    return message[0];
  }
}
