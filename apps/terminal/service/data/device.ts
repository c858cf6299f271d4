import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { preferencesSchema, printerSchema } from "../../contract/commands.ts";
import { replaceFile } from "./files.ts";

const FORMAT = 1;

const deviceSchema = z.object({ preferences: preferencesSchema, printer: printerSchema.nullable() });
type DeviceSettings = z.infer<typeof deviceSchema>;

const DEFAULTS: DeviceSettings = {
  preferences: { language: null, theme: "system", sound: true, gateMode: "in" },
  printer: null,
};

function parseOrNull(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** What belongs to this computer and not to an assignment. */
export class Device {
  settings: DeviceSettings = DEFAULTS;
  readonly #path: string;

  constructor(dataDir: string) {
    this.#path = join(dataDir, "device.json");
    const stored = existsSync(this.#path) ? parseOrNull(readFileSync(this.#path, "utf8")) : null;
    if (z.object({ format: z.number().gt(FORMAT) }).safeParse(stored).success) {
      throw new Error(`${this.#path} is from a newer Taptill. Update Taptill.`);
    }
    // A spoilt file costs a theme and a printer's address, which is no reason to keep a till from selling.
    this.settings = deviceSchema.safeParse(stored).data ?? DEFAULTS;
  }

  change(changes: Partial<DeviceSettings>): void {
    const settings = { ...this.settings, ...changes };
    replaceFile(this.#path, `${JSON.stringify({ format: FORMAT, ...settings }, null, 2)}\n`);
    this.settings = settings;
  }
}
