import type { ReviewKind } from "@taptill/contract/office";

/** Counters are decimal strings in it, so that none is rounded. */
export interface Evidence {
  readonly reason: string;
  readonly [detail: string]: unknown;
}

/** Something that a person should look at. It joins the open review item of its kind and subject, or opens one. */
export interface Finding {
  readonly kind: ReviewKind;
  readonly subject: string;
  /** What makes it the same finding when its cause is uploaded again. By default, all of the evidence. */
  readonly identity?: unknown;
  readonly evidence: Evidence;
  readonly cardId?: string | null;
  readonly transactionId?: number | null;
  readonly assignmentId?: number | null;
}

/** Evidence has arrived that answers an open item. */
export interface Resolution {
  readonly kind: ReviewKind;
  readonly subject: string;
  readonly resolution: string;
  readonly resolvedBy: string | null;
}
