import type { Role } from "@taptill/protocol";
import type { Actor, Engine } from "@taptill/tx-engine";
import type { CommandArguments, CommandName, CommandValue } from "../../contract/commands.ts";
import type { Assignments } from "../data/assignments.ts";
import type { Basket } from "../desk/basket.ts";
import type { Desk, Order } from "../desk/desk.ts";
import type { Operators } from "../desk/operators.ts";

/** What a command of a signed-in operator works with. */
export interface Workplace {
  readonly engine: Engine;
  readonly assignments: Assignments;
  readonly desk: Desk;
  readonly basket: Basket;
  readonly operators: Operators;
  readonly actor: Actor;
  /** Starts a card job, for the signed-in operator unless the order names its own actor. */
  arm(order: Omit<Order, "actor"> & { readonly actor?: Actor }): Promise<void>;
}

type Result<Name extends CommandName> = CommandValue<Name> extends null ? unknown : CommandValue<Name>;

export interface Handler<Name extends CommandName> {
  /** The roles that have this command. */
  readonly roles: readonly Role[];
  /** It may run while a card job is waiting for its card. */
  readonly whileBusy?: true;
  /** It puts something in the outbox by itself, with no card job. */
  readonly records?: true;
  run(workplace: Workplace, input: CommandArguments<Name>): Result<Name> | Promise<Result<Name>>;
}

export type Handlers<Names extends CommandName> = { readonly [Name in Names]: Handler<Name> };
