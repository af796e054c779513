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
      {/* Level with dialogs, so that one that opens later, such as an alarm, covers it. */}
      <Popover className="popover" placement="bottom end" style={{ zIndex: 20 }}>
        <AriaMenu aria-label={label}>{children}</AriaMenu>
      </Popover>
    </MenuTrigger>
  );
}

interface ItemProps {
  icon?: LucideIcon;
  /** Shown at the far end, such as the time of something done. */
  note?: ReactNode;
  disabled?: boolean;
  onAction(): void;
  children: string;
}

export function MenuItem({ icon: Icon, note, disabled, onAction, children }: ItemProps) {
  return (
    <AriaMenuItem
      className="menu-item row"
      textValue={children}
      isDisabled={disabled}
      onAction={onAction}
    >
      {Icon && <Icon />}
      <span className="grow">{children}</span>
      {note && <span className="soft">{note}</span>}
    </AriaMenuItem>
  );
}
