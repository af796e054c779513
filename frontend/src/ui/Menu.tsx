import { Ellipsis, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import {
  Menu as AriaMenu,
  MenuItem as AriaMenuItem,
  MenuTrigger,
  Popover,
} from "react-aria-components";
import { Button } from "./Button";

interface Props {
  label: string;
  /** An ellipsis button unless given. */
  trigger?: ReactNode;
  children: ReactNode;
}

export function Menu({ label, trigger, children }: Props) {
  return (
    <MenuTrigger>
      {trigger ?? <Button tone="quiet" icon={Ellipsis} aria-label={label} />}
      <Popover className="popover" placement="bottom end">
        <AriaMenu aria-label={label}>{children}</AriaMenu>
      </Popover>
    </MenuTrigger>
  );
}

interface ItemProps {
  icon?: LucideIcon;
  onAction(): void;
  children: string;
}

export function MenuItem({ icon: Icon, onAction, children }: ItemProps) {
  return (
    <AriaMenuItem className="menu-item row" textValue={children} onAction={onAction}>
      {Icon && <Icon />}
      {children}
    </AriaMenuItem>
  );
}
