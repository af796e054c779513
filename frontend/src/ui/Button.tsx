import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button as AriaButton, type ButtonProps } from "react-aria-components";

interface Props extends Omit<ButtonProps, "children" | "className"> {
  tone?: "plain" | "primary" | "quiet" | "danger";
  icon?: LucideIcon;
  className?: string;
  /** Without any, give an `aria-label`. */
  children?: ReactNode;
}

export function Button({ tone = "plain", icon: Icon, className = "", children, ...props }: Props) {
  return (
    <AriaButton {...props} className={`button ${tone} ${children ? "" : "icon-only"} ${className}`}>
      {props.isPending ? <LoaderCircle className="spinner" /> : Icon && <Icon />}
      {children}
    </AriaButton>
  );
}
