import { Button, Notice, phrase, useLocale } from "@taptill/ui-kit";
import JsBarcode from "jsbarcode";
import { Printer } from "lucide-react";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { createPortal } from "react-dom";

/** Code 128, which every scanner reads, with the quiet zone of ten modules that ISO 15417 asks for. */
export function Barcode({ text }: { readonly text: string }): ReactNode {
  const picture = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => {
    JsBarcode(picture.current, text, {
      format: "CODE128",
      width: 1,
      height: 34,
      margin: 0,
      marginLeft: 10,
      marginRight: 10,
      displayValue: false,
    });
  }, [text]);
  return <svg className="barcode" role="img" aria-label={text} shapeRendering="crispEdges" ref={picture} />;
}

interface SlipsProps {
  readonly intro: string;
  readonly kind: "pins" | "codes";
  /** One element for each slip. */
  readonly children: ReactNode;
}

/** Secrets that are shown once, to print and cut apart. While they are on screen, the page prints nothing else. */
export function Slips({ intro, kind, children }: SlipsProps): ReactNode {
  const { say } = useLocale();
  const slips = (
    <div className="slips" data-kind={kind}>
      {children}
    </div>
  );
  return (
    <>
      <Notice tone="warn" title={say(phrase("Print these now. They are shown this once."))}>
        {intro}
      </Notice>
      <Button icon={Printer} onClick={() => print()}>
        {say(phrase("Print"))}
      </Button>
      {slips}
      {createPortal(<div className="print-sheet">{slips}</div>, document.body)}
    </>
  );
}
