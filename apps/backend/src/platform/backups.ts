export interface BackupFile {
  readonly name: string;
  readonly time: number;
  readonly bytes: number;
}

export interface ScheduleState {
  readonly folder: string;
  readonly everyMinutes: number;
  readonly running: boolean;
  readonly problem: { readonly kind: "gone" | "full" | "failed"; readonly detail: string } | null;
  readonly sameDisk: boolean;
  readonly freeBytes: number | null;
  /** Newest first. */
  readonly files: readonly BackupFile[];
}

/** This process's scheduled backups. */
export interface Backups {
  /** As of the last look at the folder, so that no request waits for a drive that hangs. */
  readonly state: ScheduleState;
  /** Makes the next one due now. */
  request(): void;
}
