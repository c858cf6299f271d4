import { phrase } from "@taptill/texts";
import { X } from "lucide-react";
import {
  type ComponentProps,
  createContext,
  type Dispatch,
  type ReactNode,
  type SetStateAction,
  use,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { createPortal } from "react-dom";
import { useLocale } from "../locale/locale-provider.tsx";
import { IconButton } from "./button.tsx";
import { Scroller } from "./scroller.tsx";

const CLOSE = phrase("Close");

interface Host {
  readonly element: HTMLElement | null;
  /** The open layers, the topmost last. */
  readonly stack: readonly string[];
  readonly setStack: Dispatch<SetStateAction<readonly string[]>>;
}

const HostContext = createContext<Host | null>(null);

/**
 * The region that dialogs cover and make inert. The browser's own modal dialog would freeze the whole page, and a
 * terminal's status bar must stay in reach.
 */
export function DialogHost({ children }: { readonly children: ReactNode }): ReactNode {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [stack, setStack] = useState<readonly string[]>([]);
  const host = useMemo(() => ({ element, stack, setStack }), [element, stack]);
  return (
    <HostContext value={host}>
      <div className="dialog-host" ref={setElement}>
        <div className="dialog-host-content" inert={stack.length > 0}>
          {children}
        </div>
      </div>
    </HostContext>
  );
}

function useHost(): Host {
  const host = use(HostContext);
  if (host === null) throw new Error("A dialog needs a DialogHost above it");
  return host;
}

/** True while a dialog covers the page, whose shortcuts should then rest. */
export function useCovered(): boolean {
  return useHost().stack.length > 0;
}

interface LayerProps extends ComponentProps<"div"> {
  readonly onEscape?: (() => void) | undefined;
}

/** A dialog with no look of its own. It takes the focus, to `data-autofocus` if there is one, and gives it back. */
export function Layer({ onEscape, ...rest }: LayerProps): ReactNode {
  const { element, stack, setStack } = useHost();
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  const [opener] = useState(document.activeElement);
  const topmost = stack.at(-1) === id;

  useLayoutEffect(() => {
    setStack((open) => [...open, id]);
    return () => {
      setStack((open) => open.filter((other) => other !== id));
      // The opener is inert until the host has rendered again.
      requestAnimationFrame(() => {
        if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
      });
    };
  }, [id, setStack, opener]);

  const handleKey = useEffectEvent((event: KeyboardEvent): void => {
    if (event.key === "Escape" && !event.repeat) onEscape?.();
  });

  useEffect(() => {
    if (!topmost || element === null) return;
    (panel.current?.querySelector<HTMLElement>("[data-autofocus]") ?? panel.current)?.focus();
    document.addEventListener("keydown", handleKey);
    return () => document.removeEventListener("keydown", handleKey);
  }, [topmost, element]);

  if (element === null) return null;
  return createPortal(
    <div className="layer" inert={!topmost} style={{ zIndex: 10 + stack.indexOf(id) }}>
      <div role="dialog" tabIndex={-1} ref={panel} {...rest} />
    </div>,
    element,
  );
}

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  readonly onClose: () => void;
  /** Makes the dialog a form, which Enter and a `type="submit"` action send. */
  readonly onSubmit?: () => void;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Dialog({ title, wide = false, onClose, onSubmit, actions, children }: DialogProps): ReactNode {
  const { say } = useLocale();
  const titleId = useId();
  return (
    <Layer className="dialog" data-wide={wide} aria-labelledby={titleId} onEscape={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          // React bubbles through portals, so a dialog opened from a form would send that one too.
          event.stopPropagation();
          onSubmit?.();
        }}
      >
        <div className="dialog-head">
          <h2 id={titleId}>{title}</h2>
          <IconButton icon={X} label={say(CLOSE)} onClick={onClose} />
        </div>
        <Scroller className="dialog-body">{children}</Scroller>
        {actions && <div className="dialog-actions">{actions}</div>}
      </form>
    </Layer>
  );
}
