import type { ReactNode } from "react";

/** The rows of a `Topic`, or what to do if there are none. */
export function Items({ none, children }: { none: string; children: ReactNode[] }) {
  return children.length ? <ul className="items">{children}</ul> : <p className="soft">{none}</p>;
}

interface ItemProps {
  label?: string;
  /** At the end of the row. */
  tools?: ReactNode;
  faded?: boolean;
  children: ReactNode;
}

export function Item({ label, tools, faded, children }: ItemProps) {
  return (
    <li className={faded ? "row faded" : "row"} aria-label={label}>
      <div className="grow prose">{children}</div>
      {tools}
    </li>
  );
}

/** What is finished with, folded away. */
export function Earlier({ title, children }: { title: string; children: ReactNode[] }) {
  if (!children.length) return null;
  return (
    <details className="earlier">
      <summary>
        {title} ({children.length})
      </summary>
      <ul className="items">{children}</ul>
    </details>
  );
}

/** How many things wait for this person, beside the name of a tab. */
export function Badge({ count, of = "to answer" }: { count: number; of?: string }) {
  if (!count) return null;
  return (
    <span className="tag caution awaiting">
      {count}
      <span className="unseen"> {of}</span>
    </span>
  );
}
