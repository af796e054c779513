import { Fragment, type ReactNode } from "react";

interface Props<T> {
  /** By heading. One with nothing under it is left out. */
  of: Record<string, T[]>;
  children(record: T): ReactNode;
}

export function Groups<T extends { id: string }>({ of, children }: Props<T>) {
  return Object.entries(of).map(
    ([title, some]) =>
      some.length > 0 && (
        <section key={title} className="request-group stack close" aria-label={title}>
          <h2>{title}</h2>
          {some.map((record) => (
            <Fragment key={record.id}>{children(record)}</Fragment>
          ))}
        </section>
      ),
  );
}
