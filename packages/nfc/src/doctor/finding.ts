export interface Finding {
  readonly check: "addon" | "headers" | "service" | "polkit" | "kernel_modules" | "readers" | "reader_supported";
  readonly ok: boolean;
  readonly detail: string;
  /** What to do next, or null when there is nothing to do. */
  readonly advice: string | null;
}
