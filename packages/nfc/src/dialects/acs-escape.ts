import { fromHex } from "../bytes.ts";
import type { Dialect } from "./dialect.ts";

const QUIET_DETECTION = fromHex("E0 00 00 21 01 67");
/** The last byte is the beep's length in tens of milliseconds. */
const SIGNALS = { success: fromHex("E0 00 00 28 01 0A"), failure: fromHex("E0 00 00 28 01 3C") };

type Feedback = Pick<Dialect, "silence" | "signal">;

/** The buzzer of the ACR1252U and ACR1552U, which only escape commands reach. */
export const acsFeedback: Feedback = {
  async silence(_link, control): Promise<boolean> {
    return (await control(QUIET_DETECTION))[0] === 0xe1;
  },

  async signal(_link, control, result): Promise<void> {
    await control(SIGNALS[result]);
  },
};
