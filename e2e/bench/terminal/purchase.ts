import type { CommandInput, CommandName, Terminal } from "@taptill/terminal";

async function command<Name extends CommandName>(
  terminal: Terminal,
  name: Name,
  input: CommandInput<Name>,
): Promise<void> {
  const answer = await terminal.command(name, input);
  if (!answer.ok) throw new Error(`${name} was refused: ${answer.error}`);
}

/** Resolves when the condition, which is false now, has come true. */
export function until(terminal: Terminal, condition: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = terminal.subscribe(() => {
      if (!condition()) return;
      unsubscribe();
      resolve();
    });
  });
}

/** A basket of two products, and the reader armed for it. */
export async function ringUp(terminal: Terminal): Promise<void> {
  await command(terminal, "addProduct", { productId: 1 });
  await command(terminal, "addProduct", { productId: 2 });
  await command(terminal, "pay", {});
}

export function requirePaid(terminal: Terminal): void {
  const { activity } = terminal.view();
  if (activity.kind === "result" && activity.outcome.kind === "done" && activity.outcome.sales.length === 1) return;
  throw new Error(`A purchase ended as ${JSON.stringify(activity)}`);
}
