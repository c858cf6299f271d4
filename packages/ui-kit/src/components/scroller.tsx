import { type ReactNode, useEffect, useRef } from "react";

interface ScrollerProps {
  readonly label?: string;
  readonly className?: string;
  readonly children: ReactNode;
}

/** Joins the tab order only while it has something to scroll, so that a keyboard can reach all of its text. */
export function Scroller({ label, className = "", children }: ScrollerProps): ReactNode {
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    const element = section.current;
    if (element === null) return;
    const observer = new ResizeObserver(() => {
      if (element.scrollHeight > element.clientHeight) element.tabIndex = 0;
      else element.removeAttribute("tabindex");
    });
    for (const observed of [element, ...element.children]) observer.observe(observed);
    return () => observer.disconnect();
  });
  return (
    <section ref={section} className={`scroller ${className}`} aria-label={label}>
      {children}
    </section>
  );
}
