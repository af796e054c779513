import type { ReactNode } from "react";
import type { Unit } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { AgencyTag } from "../../ui/Tags";

interface Props {
  title: string;
  note?: ReactNode;
  /** At the end of the heading. */
  tools?: ReactNode;
  children?: ReactNode;
}

/** A heading, and the rows under it. */
export function Group({ title, note, tools, children }: Props) {
  return (
    <section className="card group" aria-label={title}>
      <header className="row">
        <div className="grow">
          <h2 className="prose">{title}</h2>
          {note && <p className="soft prose">{note}</p>}
        </div>
        {tools}
      </header>
      <ul>{children}</ul>
    </section>
  );
}

export function UnitName({ unit }: { unit: Unit }) {
  const kind = useRecords("participant").find(({ agency }) => agency === unit.agency)?.kind;
  return (
    <>
      <strong className="call-sign">{unit.call_sign}</strong>
      <AgencyTag code={unit.home || unit.agency} kind={kind} />
    </>
  );
}
