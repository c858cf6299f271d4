import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";

/** Serious and critical violations, of all of axe's rules or of those named. */
export async function findAccessibilityFaults(page: Page, rules?: string[]): Promise<string[]> {
  // Left to itself, the builder sends and compiles all of axe again for each run.
  const source = (await page.evaluate(() => "axe" in window)) ? { axeSource: ";" } : {};
  // The pages have no frames, and the legacy mode saves opening a helper page for each run.
  const axe = new AxeBuilder({ page, ...source }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await (rules ? axe.withRules(rules) : axe).analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target.join(" ")}: ${failureSummary}`),
    );
}
