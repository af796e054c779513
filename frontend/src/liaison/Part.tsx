import type { ReactNode } from "react";
import { Link } from "wouter";
import { pathOf } from "../api/paths";
import { useSession } from "../api/queries";
import { useOperation } from "../sync/hooks";
import { ExerciseTag } from "../ui/Tags";

/** What one operation has for one column, under its name. */
export function Part({ button, children }: { button?: ReactNode; children: ReactNode }) {
  const [operation, demo] = [useOperation(), useSession().data?.demo];
  return (
    <section className="part stack close" aria-label={operation.name}>
      <header className="row">
        <Link href={pathOf(operation)} className="prose">
          {operation.name}
        </Link>
        {operation.exercise && !demo && <ExerciseTag />}
        <span className="grow" />
        {button}
      </header>
      {children}
    </section>
  );
}
