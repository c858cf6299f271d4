/**
 * Runs in the page, so it can use nothing from outside its own body. It names every control smaller than a finger,
 * and all text that is cut off, spills out of its box, breaks in mid-word or lies on other text.
 */
export function findLayoutFaults(): string[] {
  const MIN_TARGET = 44;
  const SLACK = 1;
  const faults = new Set<string>();
  type Box = { left: number; right: number; top: number; bottom: number };

  function inView(element: Element): boolean {
    if (element.closest("[inert], .visually-hidden, option") || !element.checkVisibility()) return false;
    return getComputedStyle(element).clipPath !== "inset(50%)";
  }

  /** What is left of a box inside its ancestors. A list may scroll down, and an ellipsis may shorten a line. */
  function visiblePart(start: Box, parent: Element | null, name: string): Box {
    const box = { left: start.left, right: start.right, top: start.top, bottom: start.bottom };
    for (let ancestor = parent; ancestor !== null && box.bottom > box.top; ancestor = ancestor.parentElement) {
      const style = getComputedStyle(ancestor);
      const bounds =
        style.overflowY !== "visible" || ancestor.matches("button, a, label, .ticket, .panel, .dialog, .tray, .app");
      if (!bounds || style.display === "inline") continue;
      const edge = ancestor.getBoundingClientRect();
      const sideways = box.left < edge.left - SLACK || box.right > edge.right + SLACK;
      const upright = box.top < edge.top - SLACK || box.bottom > edge.bottom + SLACK;
      if ((sideways && style.textOverflow !== "ellipsis") || (upright && style.overflowY !== "auto")) {
        faults.add(`"${name}" does not fit in <${ancestor.localName} class="${ancestor.className}">`);
      }
      box.right = Math.min(box.right, edge.right);
      box.top = Math.max(box.top, edge.top);
      box.bottom = Math.min(box.bottom, edge.bottom);
    }
    return box;
  }

  for (const control of [...document.querySelectorAll("button, a[href], input, select")].filter(inView)) {
    const box = control.getBoundingClientRect();
    const name = control.ariaLabel ?? (control.textContent || control.parentElement?.textContent) ?? "";
    if (Math.min(box.width, box.height) < MIN_TARGET - 0.1) {
      faults.add(`"${name}" is only ${Math.round(box.width)} x ${Math.round(box.height)} px`);
    }
    visiblePart(box, control.parentElement, name);
  }

  const words: { name: string; box: Box; floats: boolean }[] = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (node.parentElement === null || !inView(node.parentElement)) continue;
    for (const { 0: name, index } of node.textContent?.matchAll(/[\p{L}\d]+/gu) ?? []) {
      range.setStart(node, index);
      range.setEnd(node, index + name.length);
      const [first, ...rest] = [...range.getClientRects()].filter(({ width }) => width > 0);
      if (first === undefined) continue;
      if (rest.some(({ top }) => top > first.top + SLACK)) faults.add(`"${name}" breaks in the middle`);
      // A line's box is taller than its letters, and tight headings overlap by that margin.
      const margin = first.height / 5;
      const letters = { left: first.left, right: first.right, top: first.top + margin, bottom: first.bottom - margin };
      const floats = node.parentElement.closest(".failure-strip") !== null;
      words.push({ name, floats, box: visiblePart(letters, node.parentElement, name) });
    }
  }

  for (const [index, a] of words.entries()) {
    for (const b of words.slice(index + 1)) {
      const across = Math.min(a.box.right, b.box.right) - Math.max(a.box.left, b.box.left);
      const down = Math.min(a.box.bottom, b.box.bottom) - Math.max(a.box.top, b.box.top);
      if (across > SLACK && down > SLACK && a.floats === b.floats) faults.add(`"${a.name}" overlaps "${b.name}"`);
    }
  }

  const { scrollWidth, scrollHeight } = document.documentElement;
  if (scrollWidth > innerWidth || scrollHeight > innerHeight) faults.add("The page is larger than the window");
  return [...faults];
}
