import { diagnose } from "@taptill/nfc";
import type { Command } from "commander";
import { jsonOption, print, say } from "./options.ts";

export function addDoctorCommand(program: Command): void {
  program
    .command("doctor")
    .description("say what stands between this computer and a working reader; exits with 1 if anything does")
    .addOption(jsonOption())
    .action(async ({ json }: { json?: boolean }) => {
      if (!json) say("Looking for a reader...");
      const findings = await diagnose();
      const ok = findings.every((finding) => finding.ok);
      const lines = findings.flatMap(({ ok, detail, advice }) => [
        `${ok ? "ok     " : "PROBLEM"}  ${detail}`,
        ...(advice === null ? [] : [`         ${advice}`]),
      ]);
      print(json ? JSON.stringify({ ok, findings }) : lines);
      process.exitCode = ok ? 0 : 1;
    });
}
