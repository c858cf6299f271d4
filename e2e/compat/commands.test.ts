import { expect, test } from "vitest";
import { commandBreaks, commandsOf } from "./commands.ts";
import { releaseFolder, TODAY } from "./release.ts";

const released = await commandsOf(await releaseFolder());

test("today's taptill takes every released command, argument and flag", async () => {
  expect(released.commands).toHaveLength(9);
  expect(commandBreaks(released, await commandsOf(TODAY))).toEqual([]);
});

/** The released commands, changed by `change`, and held against themselves. */
function breaksAfter(change) {
  const today = structuredClone(released);
  const command = (name) => today.commands.find(({ _name }) => _name === name);
  const flag = (name, wanted) => command(name).options.find(({ long }) => long === wanted);
  change({ command, flag });
  return commandBreaks(released, today);
}

const NEW_FLAG = { long: "--new", required: true };

test.each([
  ["taptill card read is gone", ({ command }) => command("card").commands.pop()],
  ["taptill doctor --json is gone", ({ command }) => command("doctor").options.pop()],
  ["taptill demo --new must be given", ({ command }) => command("demo").options.push({ ...NEW_FLAG, mandatory: true })],
  ["taptill demo --json needs a value", ({ flag }) => (flag("demo", "--json").required = true)],
  ["taptill demo --data takes no value", ({ flag }) => (flag("demo", "--data").required = false)],
  ["taptill demo --currency no longer takes CHF", ({ flag }) => flag("demo", "--currency").argChoices.pop()],
  [
    "taptill backend --host no longer defaults to 127.0.0.1",
    ({ flag }) => (flag("backend", "--host").defaultValue = ""),
  ],
  ["taptill backup: argument 1 is gone", ({ command }) => command("backup").registeredArguments.pop()],
  ["taptill demo: argument 1 must be given", ({ command }) => command("demo").registeredArguments.push(NEW_FLAG)],
])("the comparison notices: %s", (line, change) => {
  expect(breaksAfter(change)).toEqual([line]);
});

test("the comparison allows a new flag, a new choice, and a new name with the old one as its alias", () => {
  const found = breaksAfter(({ command, flag }) => {
    command("demo").options.push(NEW_FLAG);
    flag("demo", "--currency").argChoices.push("EUR");
    Object.assign(command("doctor"), { _name: "check", _aliases: ["doctor"] });
  });
  expect(found).toEqual([]);
});
