import { parseArgs } from "node:util";
import { runKills } from "./kills.ts";

const USAGE =
  "Usage: npm run kills -- [--terminal N] [--backend N]\nKills the terminal service 200 times and the backend 30 times, by default.";

const { values } = parseArgs({
  options: {
    terminal: { type: "string", default: "200" },
    backend: { type: "string", default: "30" },
    help: { type: "boolean" },
  },
});
if (values.help || ![values.terminal, values.backend].every((text) => /^\d{1,4}$/.test(text))) {
  console.error(USAGE);
  process.exitCode = values.help ? 0 : 2;
} else {
  const report = await runKills(Number(values.terminal), Number(values.backend), console.error);
  console.log(JSON.stringify(report, null, 2));
  process.exitCode = report.violations.length === 0 ? 0 : 1;
}
