import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** A loopback port in front of a database, as a name that moves or a slow line would be. */
export class Relay implements AsyncDisposable {
  /** Where new connections go. */
  targetPort: number;
  /** How long the target's bytes are under way. They are lost if it dies meanwhile. */
  delayMs = 0;
  readonly #open = new Set<Socket>();
  readonly #silent = new WeakSet<Socket>();
  readonly #server = createServer((client) => this.#pass(client));

  private constructor(targetPort: number) {
    this.targetPort = targetPort;
  }

  static async to(url: string): Promise<Relay> {
    const relay = new Relay(Number(new URL(url).port));
    await once(relay.#server.listen(0, "127.0.0.1"), "listening");
    return relay;
  }

  /** That address, through this relay. */
  via(url: string): string {
    return Object.assign(new URL(url), { port: (this.#server.address() as AddressInfo).port }).href;
  }

  /** The connections so far stay open, and carry nothing any more. */
  silence(): void {
    for (const socket of this.#open) this.#silent.add(socket);
  }

  #pass(client: Socket): void {
    const target = connect(this.targetPort, "127.0.0.1");
    for (const [from, to] of [
      [client, target],
      [target, client],
    ] as const) {
      this.#open.add(from.setNoDelay());
      from.on("error", () => {});
      from.on("close", () => {
        this.#open.delete(from);
        to.destroy();
      });
      from.on("data", (chunk) => {
        if (this.#silent.has(from)) return;
        if (from === target && this.delayMs > 0) setTimeout(() => to.write(chunk), this.delayMs);
        else to.write(chunk);
      });
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const socket of this.#open) socket.destroy();
    await once(this.#server.close(), "close");
  }
}
