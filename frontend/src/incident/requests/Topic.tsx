import "./requests.css";
import type { ReactNode } from "react";

interface Props {
  title: string;
  /** Stands beside the title. */
  button?: ReactNode;
  children: ReactNode;
}

/** One card of a panel. */
export function Topic({ title, button, children }: Props) {
  return (
    <section className="card topic stack close" aria-label={title}>
      <header className="row">
        <h2 className="grow">{title}</h2>
        {button}
      </header>
      {children}
    </section>
  );
}
