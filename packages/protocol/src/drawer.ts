import type { Role } from "./primitives.ts";
import type { Shift } from "./records.ts";

/** A till takes no cash, so it has a drawer to count only where somebody has put cash in or found some. */
export function hasDrawer(role: Role, shift: Shift | null): boolean {
  return role === "station" || Boolean(shift?.openingFloat || shift?.movements.length || shift?.closing?.countedCash);
}
