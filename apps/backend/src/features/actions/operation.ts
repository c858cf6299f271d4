import type { Route } from "@taptill/contract/office";
import type { z } from "zod";
import type { Context } from "../../platform/context.ts";
import type { Session } from "../../platform/database.ts";
import { Refusal } from "../../platform/errors.ts";
import { parseWith } from "../../platform/parse.ts";
import { readEdition } from "../../store/editions.ts";
import type { LoginRow } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";

/** Who acts. The name goes on record. */
export interface Actor {
  readonly name: string;
  /** Of the session or admin token that came with the request. */
  readonly tokenHash?: string;
  readonly login?: Pick<LoginRow, "id" | "role" | "editionId" | "merchantId">;
}

export interface GlobalScope {
  readonly context: Context;
  readonly session: Session;
  readonly now: number;
  readonly actor: Actor;
}

export type AdminScope = GlobalScope & Scope;

/** A route of the contract, with the code that answers it. */
export interface Operation extends Route {
  run(scope: GlobalScope, input: Record<string, unknown>): Promise<unknown>;
}

/** A thrown `Refusal` undoes everything. A returned one keeps what was written, such as an entry in a log. */
type Answer<Served extends Route> = Promise<z.input<Served["output"]> | Refusal>;

export function globalOperation<Served extends Route>(
  route: Served,
  run: (scope: GlobalScope, input: z.output<Served["input"]>) => Answer<Served>,
): Operation {
  return { ...route, run };
}

/** Answers a route of one edition, which it finds in its scope. */
export function operation<Served extends Route>(
  route: Served,
  run: (scope: AdminScope, input: Omit<z.output<Served["input"]>, "editionId">) => Answer<Served>,
): Operation {
  return globalOperation(route, async (scope, { editionId, ...input }) => {
    const edition = await readEdition(scope.session, Number(editionId));
    return run({ ...scope, edition }, input);
  });
}

/** Does one step of a larger action by another operation of the edition, with that one's defaults and checks. */
export async function runWithin<Served extends Route>(
  scope: AdminScope,
  route: Served,
  step: Operation,
  input: Omit<z.input<Served["input"]>, "editionId">,
): Promise<z.output<Served["output"]>> {
  const answer = await step.run(scope, parseWith(route.input, { ...input, editionId: scope.edition.id }));
  if (answer instanceof Refusal) throw answer;
  return route.output.parse(answer) as z.output<Served["output"]>;
}
