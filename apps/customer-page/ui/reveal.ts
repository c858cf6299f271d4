/** A `ref` for what must be read when it appears. On a small phone it may lie beyond the edge of its dialog. */
export function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}
