import { Ellipsis, type LucideIcon } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Button } from "react-aria-components";
import { Link } from "wouter";
import { Menu, MenuItem } from "../ui/Menu";
import { type Panel, usePlace } from "./place";

export interface TabProps {
  to: Panel;
  icon: LucideIcon;
  title: string;
  badge?: ReactNode;
}

export function Tab({ to, icon: Icon, title, badge, open }: TabProps & { open: Panel }) {
  return (
    <Link href={usePlace().linkTo(to)} aria-current={to === open ? "page" : undefined}>
      <Icon />
      {title}
      {badge}
    </Link>
  );
}

interface Props {
  tabs: TabProps[];
  open: Panel;
  /** How many fit. */
  room: number;
  /** Those that give way when there are more, the first to go first. */
  yielding: Panel[];
}

/** Those that do not fit are in a menu, which bears their badges and the name of an open one. */
export function Tabs({ tabs, open, room, yielding }: Props) {
  const { go, selected } = usePlace();
  const over = tabs.length > room ? tabs.length - room + 1 : 0;
  const hidden = yielding.filter((to) => tabs.some((tab) => tab.to === to)).slice(0, over);
  const more = tabs.filter(({ to }) => hidden.includes(to));
  const current = more.find(({ to }) => to === open);
  const trigger = (
    <Button className="more-tabs" aria-label="More panels" aria-current={current && "page"}>
      <Ellipsis />
      {current?.title ?? "More"}
      {more.map(({ to, badge }) => (
        <Fragment key={to}>{badge}</Fragment>
      ))}
    </Button>
  );
  return (
    <>
      {tabs.map((tab) => !more.includes(tab) && <Tab key={tab.to} {...tab} open={open} />)}
      {more.length > 0 && (
        <Menu label="More panels" trigger={trigger}>
          {more.map(({ to, icon, title, badge }) => (
            <MenuItem key={to} icon={icon} note={badge} onAction={() => go(to, selected)}>
              {title}
            </MenuItem>
          ))}
        </Menu>
      )}
    </>
  );
}
