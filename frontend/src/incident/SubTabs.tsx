import type { ReactNode } from "react";
import { Link } from "wouter";
import { type Panel, usePlace } from "./place";

interface Props<P extends Panel> {
  label: string;
  panels: Partial<Record<P, { title: string }>>;
  open: P;
  badges: Partial<Record<P, ReactNode>>;
}

/** The few panels that share one tab. */
export function SubTabs<P extends Panel>({ label, panels, open, badges }: Props<P>) {
  const { linkTo } = usePlace();
  return (
    <nav className="side-tools sub-tabs row" aria-label={label}>
      {(Object.keys(panels) as P[]).map((to) => (
        <Link
          key={to}
          href={linkTo(to)}
          className="button"
          aria-current={to === open ? "page" : undefined}
        >
          {panels[to]?.title} {badges[to]}
        </Link>
      ))}
    </nav>
  );
}
