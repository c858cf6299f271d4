import { phrase } from "@taptill/texts";
import { Delete } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale } from "../locale/locale-provider.tsx";
import { MAX_AMOUNT_LENGTH } from "./fields.tsx";

const KEYPAD = phrase("Keypad");
const ERASE = phrase("Delete last digit");
const DIGITS = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

interface KeypadProps {
  /** An amount's keypad has a decimal key, or `000` where the currency has no decimals. */
  readonly kind: "amount" | "digits";
  readonly value: string;
  readonly maxLength?: number;
  readonly onChange: (value: string) => void;
}

/** Edits a field's text by touch. It never takes the focus, so a keyboard goes on typing into the field itself. */
export function Keypad({ kind, value, maxLength = MAX_AMOUNT_LENGTH, onChange }: KeypadProps): ReactNode {
  const { say, currency, decimalSeparator } = useLocale();
  const amountKey = currency.decimals > 0 ? decimalSeparator : "000";

  function key(face: ReactNode, next: string, label?: string): ReactNode {
    return (
      <button
        key={label ?? String(face)}
        type="button"
        tabIndex={-1}
        aria-label={label}
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => next.length <= maxLength && onChange(next)}
      >
        {face}
      </button>
    );
  }

  return (
    <fieldset className="keypad" aria-label={say(KEYPAD)}>
      {DIGITS.map((digit) => key(digit, value + digit))}
      {kind === "amount" ? key(amountKey, /[.,]/.test(value) ? value : value + amountKey) : <span />}
      {key("0", `${value}0`)}
      {key(<Delete />, value.slice(0, -1), say(ERASE))}
    </fieldset>
  );
}
