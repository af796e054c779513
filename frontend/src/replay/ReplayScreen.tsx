import "./replay.css";
import { useQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import { useEffect, useState } from "react";
import { Link } from "wouter";
import { ICONS, titleOf, useOpenAlarms } from "../alarms/open";
import { bodyOf } from "../api/http";
import { AccountContext } from "../api/queries";
import { Strip } from "../incident/command/Strip";
import { Panels } from "../incident/IncidentScreen";
import { Within } from "../incident/Within";
import { PastContext, useNow, useOperation, useStore, useSync } from "../sync/hooks";
import { Empty, Loading } from "../ui/Status";
import { ExerciseTag } from "../ui/Tags";
import { day, stopwatch } from "../ui/time";
import { useTitle } from "../ui/title";
import { When } from "../ui/When";
import { Controls, toTheSecond } from "./Controls";
import { Player } from "./player";

/** The fragment holds the entry, since every link within the screen keeps that. */
const entryInUrl = () => Number(/^#entry-([1-9]\d{0,14})$/.exec(location.hash)?.[1] ?? 1);

export function ReplayScreen({ id }: { id: string }) {
  const sync = useSync();
  const [player] = useState(() => new Player(id, sync));
  const { shown, failure, gone } = useStore(player.state);
  const params = { path: { id } };
  const { data: timeline } = useQuery({
    queryKey: ["timeline", id],
    queryFn: () => bodyOf(sync.api.GET("/api/v1/operations/{id}/timeline/", { params })),
    gcTime: 0,
  });
  useEffect(() => player.seek({ at: entryInUrl() }), [player]);

  // Safari allows a page only a few changes of address each second.
  useEffect(() => {
    const write = () => history.replaceState(history.state, "", `#entry-${shown?.seq}`);
    const timer = shown && setTimeout(write, 400);
    return () => clearTimeout(timer);
  }, [shown?.seq]);

  const kind = player.follower.state.get().picture?.tables.operation.get(id)?.kind;
  if (gone || (failure && !shown) || (kind && kind !== "incident")) {
    return (
      <Empty whole title="This cannot be replayed">
        <p>{failure ?? "Only an incident has a replay."}</p>
        <Link href={`/incidents/${id}`} className="button">
          Go back
        </Link>
      </Empty>
    );
  }
  if (!shown || !timeline) return <Loading whole />;
  // With no account and no standing, every panel is as read-only as it is for a share link.
  return (
    <AccountContext value={null}>
      <PastContext value={shown.time}>
        <Within follower={player.follower} base={`/replays/${id}`}>
          <div className="screen replay">
            <Header closed={timeline.closed} />
            <Controls player={player} timeline={timeline} shown={shown} />
            <Strip />
            <Panels banners={<AlarmsThen />} />
          </div>
        </Within>
      </PastContext>
    </AccountContext>
  );
}

function Header({ closed }: { closed: boolean }) {
  const [{ id, name, exercise, opened_at, time_zone }, then] = [useOperation(), useNow(60_000)];
  useTitle(`Replay of ${name}`);
  return (
    <header className="replay-header row">
      <strong className="replay-word row">
        <History /> REPLAY
      </strong>
      <h1 className="grow clip wide-only">
        {name} {exercise && <ExerciseTag />}
      </h1>
      <p className="reading replay-time">
        <time role="timer" aria-label="Time shown">
          {toTheSecond(then, time_zone)}
        </time>
        <span>{day(then, time_zone)}</span>
      </p>
      <p className="reading wide-only">
        <time>{stopwatch(then - Date.parse(opened_at))}</time>
        <span>Elapsed</span>
      </p>
      <Link href={`/incidents/${id}`} className="button">
        {closed ? "Leave the replay" : "Back to live"}
      </Link>
    </header>
  );
}

/** In the replay's own colour, and silent, so that none is taken for an alarm of the present. */
function AlarmsThen() {
  return (
    <div className="banners">
      {useOpenAlarms().map((alarm) => {
        const Icon = ICONS[alarm.kind];
        return (
          <div key={alarm.id} className="banner alarm-then row">
            <Icon />
            <p className="grow prose">
              <strong>In the replay: {titleOf(alarm)}</strong>, from <When at={alarm.raised_at} />.{" "}
              {alarm.message}
            </p>
          </div>
        );
      })}
    </div>
  );
}
