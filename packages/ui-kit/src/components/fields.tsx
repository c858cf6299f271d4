import { parseAmount } from "@taptill/protocol";
import { phrase } from "@taptill/texts";
import type { LucideIcon } from "lucide-react";
import { type ComponentProps, type ReactNode, useId } from "react";
import { useLocale } from "../locale/locale-provider.tsx";

const NO_AMOUNT = phrase("Type it like {example}");

export const MAX_AMOUNT_LENGTH = 14;

interface Labelled {
  readonly label: string;
  readonly hint?: string | undefined;
  readonly error?: string | undefined;
}

interface FrameProps extends Labelled {
  readonly className?: string | undefined;
  readonly children: (control: { id: string; "aria-describedby": string; "aria-invalid": boolean }) => ReactNode;
}

function FieldFrame({ label, hint, error, className = "", children }: FrameProps): ReactNode {
  const id = useId();
  return (
    <div className={`field ${className}`}>
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-describedby": `${id}-note`, "aria-invalid": error !== undefined })}
      <p id={`${id}-note`} className="field-note" data-error={error !== undefined} aria-live="polite">
        {error ?? hint}
      </p>
    </div>
  );
}

interface TextFieldProps extends Labelled, Omit<ComponentProps<"input">, "onChange"> {
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function TextField({ label, hint, error, className, onChange, ...rest }: TextFieldProps): ReactNode {
  return (
    <FieldFrame label={label} hint={hint} error={error} className={className}>
      {(control) => (
        <input
          autoComplete="off"
          spellCheck={false}
          {...control}
          {...rest}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </FieldFrame>
  );
}

/** Holds the text as typed, with a comma or a point. `parseAmount` turns it into money. */
export function AmountField({ error, className = "", ...rest }: TextFieldProps): ReactNode {
  const { say, figure, currency } = useLocale();
  const unreadable = rest.value.trim() !== "" && parseAmount(rest.value, currency) === null;
  return (
    <TextField
      inputMode="decimal"
      maxLength={MAX_AMOUNT_LENGTH}
      placeholder={figure(0)}
      className={`field-amount ${className}`}
      error={unreadable ? say(NO_AMOUNT, { example: figure(1250) }) : error}
      {...rest}
    />
  );
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
  readonly icon?: LucideIcon;
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly options: readonly Option<Value>[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
  readonly className?: string;
}

export function SelectField<Value>({ options, value, onChange, ...frame }: ChoiceProps<Value> & Labelled): ReactNode {
  return (
    <FieldFrame {...frame}>
      {(control) => (
        <select
          {...control}
          value={String(value)}
          onChange={(event) => {
            const chosen = options[event.target.selectedIndex];
            if (chosen) onChange(chosen.value);
          }}
        >
          {options.map((option) => (
            <option key={String(option.value)} value={String(option.value)}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </FieldFrame>
  );
}

/** A few choices side by side. They are radio buttons, so the arrow keys move among them. */
export function Segmented<const Value>({
  label,
  options,
  value,
  onChange,
  className = "",
}: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <div className={`segmented ${className}`} role="radiogroup" aria-label={label}>
      {options.map(({ icon: Icon, ...option }) => (
        <label key={String(option.value)}>
          <input type="radio" name={name} checked={option.value === value} onChange={() => onChange(option.value)} />
          {Icon && <Icon />}
          <span>{option.label}</span>
        </label>
      ))}
    </div>
  );
}

interface SwitchProps {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Switch({ label, checked, onChange }: SwitchProps): ReactNode {
  return (
    <button type="button" role="switch" className="switch" aria-checked={checked} onClick={() => onChange(!checked)}>
      <span>{label}</span>
      <span className="switch-track" />
    </button>
  );
}
