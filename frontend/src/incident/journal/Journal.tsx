import "./journal.css";
import { ChevronsDown, ChevronsUp, Undo2 } from "lucide-react";
import { Fragment, memo, useState } from "react";
import { Link } from "wouter";
import type { Entry } from "../../api/types";
import { restriction } from "../../api/words";
import { useFollower, useOperation, usePicture, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { RestrictedTag } from "../../ui/Tags";
import { reportRefusal } from "../../ui/Toasts";
import { clock, day } from "../../ui/time";
import { useAct, useMay, useStanding } from "../acting";
import { usePlace } from "../place";
import { Composer } from "./Composer";
import { NoteAudience } from "./NoteAudience";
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
  const { panel, linkTo } = usePlace();
  const [most, setMost] = useState(AT_A_TIME);
  const may = useMay();
  const undoer = useStanding()?.agency;
  const shown = entries.slice(-most).reverse();
  const days = [
    day(useSync().now(), time_zone),
    ...shown.map((entry) => day(entry.occurred_at, time_zone)),
  ];
  const tall = panel === "journal";

  function showEarlier() {
    setMost(most + AT_A_TIME);
    if (earliest > 1 && most + AT_A_TIME > entries.length) {
      follower.loadEarlier().catch((error) => reportRefusal("Show earlier entries", error));
    }
  }

  return (
    <>
      <header className="journal-head row">
        <h2 className="wide-only">Journal</h2>
        {may("note.add") ? <Composer /> : <span className="grow" />}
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
        {(entries.length > most || earliest > 1) && (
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
    const restricted = record && "agency" in record && restriction(record);
    const [happened, recorded] = [clock(entry.occurred_at, zone), clock(entry.recorded_at, zone)];
    const late = Date.parse(entry.recorded_at) - Date.parse(entry.occurred_at) > 60_000;
    const who = [...new Set([actor.agency, actor.name])].filter(Boolean).join(" · ");
    return (
      <li className={`entry ${entry.withheld ? "withheld" : ""}`}>
        <time dateTime={entry.occurred_at} title={late ? `Entered at ${recorded}` : undefined}>
          {happened}
        </time>
        <p className="prose">
          {entry.summary} {reason && <span className="soft">({reason}) </span>}
          {restricted && !entry.summary.endsWith(restricted) && <RestrictedTag to={restricted} />}
        </p>
        <span className="soft clip">
          {recorded_for ? `${recorded_for}, entered by ${who}` : who}
        </span>
        <span className="entry-tools">
          {entry.action === "note.add" && record && <NoteAudience id={record.id} />}
          {undoable && (
            <Button
              tone="quiet"
              icon={Undo2}
              aria-label={`Undo: ${entry.summary}`}
              onPress={() => undo(entry)}
            />
          )}
        </span>
      </li>
    );
  },
);
