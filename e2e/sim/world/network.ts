import type { Post } from "@taptill/terminal";
import type { Reply, Server } from "./server.ts";
import type { World } from "./world.ts";

export const BACKEND_URL = "https://backend.invalid";

const FAULT_RISK = 0.05;
const CRASH_RISK = 0.003;
const TAP_PATHS = ["/api/card-info", "/api/reserve"];
const FAULTS = { request_dropped: 2, reply_dropped: 3, request_repeated: 2, request_delayed: 3, reply_delayed: 2 };

interface Packet {
  readonly from: string;
  readonly post: Post;
  readonly number: number;
}

/** What lies between the terminals and the backend. */
export class Network {
  readonly #world: World;
  readonly #server: Server;
  readonly #heldUp: Packet[] = [];
  readonly #newestArrived = new Map<string, number>();
  #sent = 0;

  constructor(world: World, server: Server) {
    this.#world = world;
    this.#server = server;
  }

  async send(from: string, post: Post): Promise<Reply> {
    const world = this.#world;
    const packet = { from, post, number: ++this.#sent };
    const path = post.url.slice(BACKEND_URL.length);
    const fault = world.unlucky(FAULT_RISK) ? world.random.weighted(FAULTS) : null;
    if (fault !== null) world.struck(fault, "nobody", `${path} of ${from}`);
    if (fault === "request_delayed") this.#heldUp.push(packet);
    if (fault === "request_dropped" || fault === "request_delayed") return this.#timeOut(post);

    const reply = await this.#arrive(packet);
    if (fault === "request_repeated") {
      if (world.random.chance(0.5)) this.#heldUp.push(packet);
      else await this.#arrive(packet);
    }
    if (reply === null) throw new Error("The connection was reset");
    if (fault === "reply_dropped" || (fault === "reply_delayed" && TAP_PATHS.includes(path)))
      return this.#timeOut(post);
    // The sync worker waits long enough for taps, and their own calls, to overtake its answer.
    if (fault === "reply_delayed") await world.meanwhile();
    return reply;
  }

  /** Lets one request arrive that its sender has long given up on. False when there is none. */
  async releaseOne(): Promise<boolean> {
    const [packet] = this.#heldUp.splice(this.#world.random.between(0, this.#heldUp.length - 1), 1);
    if (packet !== undefined) await this.#arrive(packet);
    return packet !== undefined;
  }

  async #arrive({ from, post, number }: Packet): Promise<Reply | null> {
    const path = post.url.slice(BACKEND_URL.length);
    const newest = this.#newestArrived.get(from) ?? 0;
    if (number < newest) this.#world.struck("request_reordered", "nobody", `${path} of ${from}`);
    this.#newestArrived.set(from, Math.max(number, newest));
    const reply = await this.#server.post(from, path, post.token, post.body, CRASH_RISK);
    this.#world.say("nobody", `${from} ${path}: ${reply?.status ?? "no answer"}`);
    return reply;
  }

  #timeOut({ timeoutMs }: Post): never {
    this.#world.nowMs += timeoutMs;
    throw new DOMException("The request timed out", "TimeoutError");
  }
}
