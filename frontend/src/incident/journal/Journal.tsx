import "./journal.css";
import { ChevronsDown, ChevronsUp, Search, Undo2, X } from "lucide-react";
import { Fragment, memo, useEffect, useMemo, useState } from "react";
import { Link } from "wouter";
import type { Entry } from "../../api/types";
import { restriction } from "../../api/words";
import { useFollower, useOperation, usePicture, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Loading } from "../../ui/Status";
import { RestrictedTag } from "../../ui/Tags";
import { reportRefusal } from "../../ui/Toasts";
import { clock, day } from "../../ui/time";
import { useAct, useMay, useStanding } from "../acting";
import { AttachButton, Attached } from "../attachments/Attachments";
import { useRoster } from "../board/callable";
import { useSelectedBox } from "../organization/context";
import { usePlace } from "../place";
import { Composer } from "./Composer";
import { FilterBar } from "./FilterBar";
import { type Filter, isLate, matches, NO_FILTER, newestFirst, termsOf } from "./filters";
import { NoteAudience } from "./NoteAudience";
import { PassUp } from "./PassUp";
import { Reminders } from "./Reminders";
import { Waiting } from "./Waiting";

const AT_A_TIME = 100;

export function Journal() {
  const follower = useFollower();
  const [entries, earliest] = [
    usePicture((picture) => picture.entries),
    usePicture((picture) => picture.earliest),
  ];
  const { time_zone } = useOperation();
  const { panel, linkTo, selected = "" } = usePlace();
  const element = useSelectedBox()?.element.id ?? selected;
  const abbreviations = useRoster()?.abbreviations ?? {};
  const [filter, setFilter] = useState<Filter>();
  const [most, setMost] = useState(AT_A_TIME);
  const may = useMay();
  const undoer = useStanding()?.agency;
  const ordered = useMemo(() => newestFirst(entries), [entries]);
  const terms = termsOf(filter?.search ?? "", abbreviations);
  const found = filter
    ? ordered.filter((entry) => matches(entry, filter, terms, [selected, element]))
    : ordered;
  const shown = found.slice(0, most);
  // A search reads back through the whole journal, until it has a page of entries to show.
  const wanting = found.length < most && earliest > 1 && (!!filter || most > AT_A_TIME);
  const [stalledAt, setStalledAt] = useState<number>();
  const reading = wanting && stalledAt !== earliest;
  useEffect(() => {
    if (!reading) return;
    follower.loadEarlier().catch((error) => {
      setStalledAt(earliest);
      reportRefusal("Show earlier entries", error);
    });
  }, [follower, reading, earliest]);
  const days = [
    day(useSync().clock.now(), time_zone),
    ...shown.map((entry) => day(entry.occurred_at, time_zone)),
  ];
  const tall = panel === "journal";

  function showEarlier() {
    setMost(most + AT_A_TIME);
    setStalledAt(undefined);
  }

  return (
    <>
      <header className="journal-head row">
        {filter ? (
          <FilterBar filter={filter} onChange={setFilter} />
        ) : may("note.add") ? (
          <Composer />
        ) : (
          <h2 className="grow">Journal</h2>
        )}
        <Button
          tone="quiet"
          icon={filter ? X : Search}
          aria-label={filter ? "Stop searching" : "Search and filter"}
          onPress={() => setFilter(filter ? undefined : NO_FILTER)}
        />
        <Link
          href={linkTo(tall ? "map" : "journal")}
          className="button quiet icon-only wide-only"
          aria-label={tall ? "Shrink the journal" : "Enlarge the journal"}
        >
          {tall ? <ChevronsDown /> : <ChevronsUp />}
        </Link>
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="journal-body" tabIndex={0}>
        <Reminders />
        <Waiting />
        <ol>
          {shown.map((entry, index) => (
            <Fragment key={entry.seq}>
              {days[index + 1] !== days[index] && (
                <li className="journal-day soft">{days[index + 1]}</li>
              )}
              <Line
                entry={entry}
                zone={time_zone}
                undoable={entry.undoable && may("entry.undo") && entry.actor.agency === undoer}
              />
            </Fragment>
          ))}
        </ol>
        {filter && !found.length && !wanting && (
          <p className="empty">Nothing in the journal matches.</p>
        )}
        {reading && <Loading />}
        {!reading && (found.length > most || earliest > 1) && (
          <Button tone="quiet" onPress={showEarlier}>
            Show earlier
          </Button>
        )}
      </div>
    </>
  );
}

const Line = memo(
  ({ entry, zone, undoable }: { entry: Entry; zone: string; undoable: boolean }) => {
    const { actor, recorded_for, reason } = entry;
    const { undo } = useAct();
    const record = entry.changes[0]?.record;
    const restricted =
      record &&
      ("agency" in record || "added_by" in record) &&
      restriction({ agency: null, ...record });
    const note =
      entry.action === "note.add" && record && ({ type: "note", id: record.id } as const);
    const [happened, recorded] = [clock(entry.occurred_at, zone), clock(entry.recorded_at, zone)];
    const late = isLate(entry);
    const who = [...new Set([actor.agency, actor.name])].filter(Boolean).join(" · ");
    return (
      <li className={`entry ${entry.withheld ? "withheld" : ""}`}>
        <time dateTime={entry.occurred_at}>{happened}</time>
        <p className="prose">
          {entry.summary}{" "}
          {reason && !entry.summary.endsWith(`Reason: ${reason}`) && (
            <span className="soft">({reason}) </span>
          )}
          {restricted && !entry.summary.endsWith(restricted) && <RestrictedTag to={restricted} />}{" "}
          {late && <span className="tag">Entered {recorded}</span>}
        </p>
        <span className="soft clip">
          {recorded_for ? `${recorded_for}, entered by ${who}` : who}
        </span>
        <span className="entry-tools">
          {note && <AttachButton subject={note} />}
          {note && <NoteAudience id={note.id} />}
          <PassUp entry={entry} />
          {undoable && (
            <Button
              tone="quiet"
              icon={Undo2}
              aria-label={`Undo: ${entry.summary}`}
              onPress={() => undo(entry)}
            />
          )}
        </span>
        {note && <Attached subject={note} />}
      </li>
    );
  },
);
