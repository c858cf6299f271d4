const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;

/**
 * The pause before the next sync. It doubles with each failure in a row, and is spread over its upper half, so that
 * a festival's terminals do not all come back from an outage in the same instant.
 */
export function pauseMs(failures: number, idleMs: number, random: () => number): number {
  const longest = failures === 0 ? idleMs : Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** (failures - 1));
  return longest * (0.5 + random() / 2);
}
