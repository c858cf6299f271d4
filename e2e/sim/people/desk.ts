import { type AdminApi, Refusal } from "@taptill/backend";
import type { Festival } from "../world/festival.ts";

const CRASH_RISK = 0.02;

/** What the office's staff type wherever the backend asks why. */
export const reason = "Simulated";

type Request<Value> = (admin: AdminApi, common: { editionId: number; requestId: string }) => Promise<Value>;

/** The back office's line to the backend. */
export class Desk {
  readonly #festival: Festival;
  #requests = 0;

  constructor(festival: Festival) {
    this.#festival = festival;
  }

  /** Null when the backend refuses. After a crash the very same request is made again. */
  async ask<Value>(work: Request<Value>): Promise<Value | null> {
    const { server, editionId } = this.#festival;
    const common = { editionId, requestId: `request-${++this.#requests}` };
    try {
      return (
        (await server.survive("an office request", CRASH_RISK, () => work(server.admin, common))) ??
        (await work(server.admin, common))
      );
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  }
}
