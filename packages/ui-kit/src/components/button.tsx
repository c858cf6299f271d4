import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

interface ButtonProps extends ComponentProps<"button"> {
  readonly variant?: "plain" | "primary" | "danger" | "quiet";
  readonly large?: boolean;
  readonly icon?: LucideIcon;
}

export function Button(props: ButtonProps): ReactNode {
  const { variant = "plain", large = false, icon: Icon, className = "", children, ...rest } = props;
  return (
    <button type="button" className={`button ${className}`} data-variant={variant} data-large={large} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, "children"> {
  readonly icon: LucideIcon;
  readonly label: string;
}

export function IconButton({ label, className = "", ...rest }: IconButtonProps): ReactNode {
  return <Button variant="quiet" className={`button-icon ${className}`} aria-label={label} title={label} {...rest} />;
}
