import type { ReactNode } from "react";
import type { RecordOf } from "../../api/types";
import { count, entriesOf } from "../../api/words";
import { useOperation, useRecords } from "../../sync/hooks";
import { Empty } from "../../ui/Status";
import { clock } from "../../ui/time";
import { useOpen } from "../dialogs";
import { useCatalogue, useCommand } from "../doctrine";
import { useCurrentNotices } from "../notices/current";
import { NoticeRow } from "../notices/NoticeRow";
import { useOrganization } from "../organization/context";
import { PositionDialog } from "../organization/PositionDialog";
import { holderOf } from "../organization/tree";
import { UnifiedCommand } from "../unified/UnifiedCommand";
import { BenchmarkRow } from "./Benchmarks";
import { DelegationRow } from "./Delegations";
import { TIMERS } from "./settings";

const REPORTS: Record<RecordOf<"report">["kind"], string> = {
  initial: "Initial report",
  follow_up: "Follow-up",
  brief: "Progress report",
  full: "Full progress report",
};
const MOST_REPORTS = 10;

/** The tactical worksheet: what needs attention, who is at the post, and what has been said. */
export function CommandPanel() {
  const [command, { commander, fellows, staff }, notices] = [
    useCommand(),
    useOrganization(),
    useCurrentNotices(),
  ];
  const [benchmarks, reports, delegations] = [
    useRecords("benchmark"),
    useRecords("report"),
    useRecords("delegation"),
  ];
  const explained = useRecords("notice").filter(({ reason }) => reason);
  const [{ time_zone }, open, catalogue] = [useOperation(), useOpen(), useCatalogue()];
  const facts = command && [
    `Established ${clock(command.established_at, time_zone)}`,
    command.post && `at ${command.post}`,
    command.accountability && `accountability at ${command.accountability}`,
    ...entriesOf(TIMERS).map(([timer, words]) => {
      const minutes = command.timers[timer];
      return `${timer === "par" ? words : words.toLowerCase()} timer ${minutes ? `${minutes} min` : "off"}`;
    }),
  ];

  return (
    <div className="side-body stack worksheet">
      {notices.map((notice) => (
        <NoticeRow key={notice.id} notice={notice} named />
      ))}
      {!command && !reports.length && (
        <Empty title="Command is not established">
          <p>Its staff, benchmarks and reports appear here once the first unit gives its report.</p>
        </Empty>
      )}
      {fellows.length > 0 && <UnifiedCommand />}
      <Part title="Command post" note={facts?.filter(Boolean).join(" · ")}>
        {(command && commander ? [commander, ...staff] : staff).map((position) => {
          const items = Object.keys(
            catalogue?.roles.find(({ key }) => key === position.role)?.checklist ?? {},
          );
          return (
            <li key={position.id} className="card-row">
              <button
                type="button"
                className="row"
                onClick={() => open(PositionDialog, { id: position.id })}
              >
                <span className="grow">
                  <strong className="clip">{position.title}</strong>
                  {holderOf(position) || <span className="soft">Empty</span>}
                </span>
                <span className="soft">
                  {Object.keys(position.checked).length} of {count(items.length, "check")}
                </span>
              </button>
            </li>
          );
        })}
      </Part>
      {!fellows.length && <UnifiedCommand />}
      <Part title="Benchmarks">
        {benchmarks
          .toSorted((a, b) => a.reached_at.localeCompare(b.reached_at))
          .map((benchmark) => (
            <BenchmarkRow key={benchmark.id} benchmark={benchmark} />
          ))}
      </Part>
      <Part title="Delegations of authority">
        {delegations.map((delegation) => (
          <DelegationRow key={delegation.id} delegation={delegation} />
        ))}
      </Part>
      <Part
        title="Reports"
        note={reports.length > MOST_REPORTS ? "Earlier ones are in the journal." : undefined}
      >
        {reports
          .slice(-MOST_REPORTS)
          .reverse()
          .map(({ id, kind, text, given_at }) => (
            <Said
              key={id}
              heading={`${clock(given_at, time_zone)} · ${REPORTS[kind]}`}
              text={text}
            />
          ))}
      </Part>
      <Part title="Departures from doctrine">
        {explained.map(({ id, text, reason, raised_at }) => (
          <Said key={id} heading={`${clock(raised_at, time_zone)} · ${text}`} text={reason} />
        ))}
      </Part>
    </div>
  );
}

function Part({ title, note, children }: { title: string; note?: string; children: ReactNode[] }) {
  if (!children.length) return null;
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {note && <p className="soft prose">{note}</p>}
      <ul className="card">{children}</ul>
    </section>
  );
}

function Said({ heading, text }: { heading: string; text: string }) {
  return (
    <li className="card-row said prose">
      <p className="soft">{heading}</p>
      <p>{text}</p>
    </li>
  );
}
