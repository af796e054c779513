/** For a screen on the wall, which nobody scrolls or touches. A long list turns its own pages. */
import "./wall.css";
import { X } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Link } from "wouter";
import { capitalized } from "../api/words";
import { all } from "../area/overseen";
import { Connection } from "../incident/Connection";
import { usePlace } from "../incident/place";
import { inTurn } from "../incident/requests/RequestList";
import { wanted } from "../incident/requests/words";
import { useNow, useOperation, useRecords } from "../sync/hooks";
import { ExerciseTag } from "../ui/Tags";
import { clock, roughly } from "../ui/time";
import { useTitle } from "../ui/title";
import { When } from "../ui/When";
import { FollowedFeeds } from "./alerts/Feeds";
import { AlertTags, useTiming } from "./alerts/facts";
import { useAlertsInForce } from "./alerts/inForce";
import { useClosures } from "./Closures";
import { useEvents } from "./Events";
import { FiguresTable, useFigures } from "./hospitals/FiguresTable";
import { LifelineTiles } from "./Lifelines";
import { alarmsOf, LEVELS, useEoc, useEverywhere, useSupported } from "./picture";
import { ShelterLine } from "./Shelters";
import { SupportedLine } from "./Supported";

const PAGE_MS = 10_000;

export function Wall({ map }: { map: ReactNode }) {
  const [{ name, exercise, time_zone }, { level }, { linkTo }, now] = [
    useOperation(),
    useEoc(),
    usePlace(),
    useNow(2000),
  ];
  const supported = useSupported().toSorted((a, b) => alarmsOf(b).length - alarmsOf(a).length);
  const requests = useRecords("request")
    .filter(({ status }) => status === "waiting")
    .sort(inTurn);
  const shelters = useEverywhere("shelter").filter(({ record }) => record.status !== "closed");
  const events = useEvents().filter(({ audience }) => audience.level !== "agencies");
  const closures = useClosures().filter(
    ({ record }) => record.audience.level !== "agencies",
  ).length;
  const overdue = useRecords("task").filter((each) => each.overdue).length;
  const alerts = useAlertsInForce().filter(({ audience }) => audience.level !== "agencies");
  const [timing, figures] = [useTiming(), useFigures()];
  // Their counts take a line more.
  const withPatients = supported.filter(({ tables }) => all(tables, "patient_tally").length).length;
  useTitle(name);
  return (
    <main className="wall">
      <header className="row">
        <h1 className="clip">{name}</h1>
        {exercise && <ExerciseTag />}
        <p className="grow">
          Level {level}, {LEVELS[level]?.toLowerCase()}
        </p>
        <p>Roads closed: {closures}</p>
        <p className={overdue ? "unmet" : undefined}>Tasks overdue: {overdue}</p>
        <Connection />
        <time>{clock(now, time_zone)}</time>
        <Link
          href={linkTo("map", "")}
          className="button quiet icon-only"
          aria-label="Leave the wall display"
        >
          <X />
        </Link>
      </header>
      <div className="wall-column">
        <Paged title="Incidents" each={withPatients > 2 ? 4 : 5} none="None is linked">
          {supported.map((each) => (
            <li key={each.operation.id} className="row">
              <SupportedLine of={each} />
            </li>
          ))}
        </Paged>
        <Paged title="Shelters" each={3} none="None is open">
          {shelters.map(({ record }) => (
            <li key={record.id}>
              <ShelterLine shelter={record} />
            </li>
          ))}
        </Paged>
      </div>
      <div className="wall-column">
        {/* Nobody is there to move it, so it starts afresh when an incident comes or goes. */}
        <Fragment
          key={supported
            .map(({ operation }) => operation.id)
            .sort()
            .join()}
        >
          {map}
        </Fragment>
        {(figures.length > 0 || withPatients > 0) && (
          <Turning title="Hospitals" items={figures} each={4} none="None has said what it can take">
            {(shown) => <FiguresTable figures={shown} />}
          </Turning>
        )}
      </div>
      <div className="wall-column">
        <FollowedFeeds onlyDoubtful />
        {alerts.length > 0 && (
          <Paged title="Alerts in force" each={1} none="">
            {alerts.map((alert) => (
              <li key={alert.id}>
                <p className="row">
                  <strong className="grow clip">{capitalized(alert.event)}</strong>
                  <AlertTags alert={alert} />
                </p>
                <p className="soft clip">{timing(alert)}</p>
              </li>
            ))}
          </Paged>
        )}
        <Paged title="Requests waiting" each={3} none="None">
          {requests.map((request) => (
            <li key={request.id}>
              <p className="row">
                <strong className="grow clip">{wanted(request, request.outstanding)}</strong>
                {request.priority === "urgent" && <span className="tag caution">URGENT</span>}
                <time>{roughly(now - Date.parse(request.requested_at))}</time>
              </p>
              <p className="soft clip">
                {request.origin_name} · with {request.holder_name}
              </p>
            </li>
          ))}
        </Paged>
        <Paged title="Latest events" each={3} none="None">
          {events.slice(0, alerts.length ? 2 : 3).map(({ id, at, origin_name, text }) => (
            <li key={id}>
              <p className="soft clip">
                <When at={at} /> · {origin_name}
              </p>
              <p className="two-lines">{text}</p>
            </li>
          ))}
        </Paged>
      </div>
      <LifelineTiles />
    </main>
  );
}

interface Paging {
  title: string;
  each: number;
  none: string;
}

function Paged({ children, ...paging }: Paging & { children: ReactNode[] }) {
  return (
    <Turning {...paging} items={children}>
      {(shown) => <ul>{shown}</ul>}
    </Turning>
  );
}

function Turning<T>(props: Paging & { items: T[]; children(shown: T[]): ReactNode }) {
  const { title, each, none, items, children } = props;
  const pages = Math.ceil(items.length / each);
  const first = (Math.floor(useNow(1000) / PAGE_MS) % (pages || 1)) * each;
  const shown = items.slice(first, first + each);
  return (
    <section className="card" aria-label={title}>
      <h2 className="row">
        <span className="grow">{title}</span>
        {pages > 1 && `${first + 1}–${first + shown.length} of ${items.length}`}
      </h2>
      {pages ? children(shown) : <p className="soft">{none}</p>}
    </section>
  );
}
