import { IconButton, useLocale } from "@taptill/ui-kit";
import { Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { WORDS } from "../words.ts";

interface StepperProps {
  readonly name: string;
  readonly quantity: number;
  readonly max?: number;
  readonly onChange: (quantity: number) => void;
}

export function Stepper({ name, quantity, max = Number.POSITIVE_INFINITY, onChange }: StepperProps): ReactNode {
  const { say } = useLocale();
  return (
    <div className="stepper">
      <IconButton
        icon={Minus}
        label={say(WORDS.oneLess, { name })}
        disabled={quantity <= 0}
        onClick={() => onChange(quantity - 1)}
      />
      <span>{quantity}</span>
      <IconButton
        icon={Plus}
        label={say(WORDS.oneMore, { name })}
        disabled={quantity >= max}
        onClick={() => onChange(quantity + 1)}
      />
    </div>
  );
}
