import "./home.css";
import { useInfiniteQuery } from "@tanstack/react-query";
import { Building2, Inbox, Megaphone, Plus, Waypoints } from "lucide-react";
import { lazy, Suspense, useMemo, useState } from "react";
import { Link } from "wouter";
import { api, bodyOf } from "../api/http";
import { pathOf } from "../api/paths";
import { useAccount, useAgencies } from "../api/queries";
import type { Schemas } from "../api/types";
import { count, INCIDENT_TYPES } from "../api/words";
import { keptQuery } from "../device/keptQuery";
import { useNow, useSync } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Menu, MenuItem } from "../ui/Menu";
import { Recovery } from "../ui/Recovery";
import { Empty, Loading } from "../ui/Status";
import { AgencyTag, ExerciseTag } from "../ui/Tags";
import { TopBar } from "../ui/TopBar";
import { day, roughly } from "../ui/time";
import { useTitle } from "../ui/title";
import { NewIncident } from "./NewIncident";
import { NewArea, NewEoc, NewJic } from "./NewOverseer";

const IncidentsMap = lazy(() => import("./IncidentsMap"));
const PAGE = 100;

type Listed = Schemas["ListedOperation"];

function useOperations() {
  const pageAt = (offset: number) =>
    bodyOf(api.GET("/api/v1/operations/", { params: { query: { offset, limit: PAGE } } }));
  const first = keptQuery(useSync().locker, ["operations"], () => pageAt(0), {
    asData: (page) => ({ pages: [page], pageParams: [0] }),
  });
  return useInfiniteQuery({
    queryKey: first.queryKey,
    queryFn: ({ pageParam: offset }) => (offset ? pageAt(offset) : first.queryFn()),
    initialPageParam: 0,
    getNextPageParam: (page, _, offset) => (page.next ? offset + PAGE : undefined),
  });
}

export function Home() {
  useTitle("Incidents");
  const { data, hasNextPage, fetchNextPage, failureCount } = useOperations();
  const account = useAccount();
  const mayOpen = account.agencies.some(({ role }) => role !== "observer");
  const [opening, setOpening] = useState<"incident" | "area" | "eoc" | "jic">();
  const onClose = () => setOpening(undefined);
  const all = useMemo(() => data?.pages.flatMap((page) => page.results) ?? [], [data]);
  const [open, closed] = [
    all
      .filter((each) => each.status === "open")
      .sort((a, b) => Number(a.kind === "incident") - Number(b.kind === "incident")),
    all.filter((each) => each.status === "closed"),
  ];
  const pins = useMemo(() => pinsOf(all.filter((each) => each.status === "open")), [all]);
  // With nothing open, the last incident is the best guess at where the next will be.
  const nearby = (pins.length ? pins : pinsOf(all.slice(0, 1))).map((pin) => pin.point);

  return (
    <div className="screen">
      <TopBar />
      <main className="home">
        <section className="home-list stack">
          <header className="row">
            <h1 className="grow">Incidents</h1>
            {mayOpen && (
              <>
                <Button tone="primary" icon={Plus} onPress={() => setOpening("incident")}>
                  New incident
                </Button>
                <Menu label="Open something else">
                  <MenuItem icon={Waypoints} onAction={() => setOpening("area")}>
                    New area command
                  </MenuItem>
                  <MenuItem icon={Building2} onAction={() => setOpening("eoc")}>
                    Activate an EOC
                  </MenuItem>
                  <MenuItem icon={Megaphone} onAction={() => setOpening("jic")}>
                    Open a JIC
                  </MenuItem>
                </Menu>
              </>
            )}
          </header>
          {account.is_site_admin && <FirstSteps />}
          {open.length > 0 && (
            <Link href="/liaison" className="button">
              <Inbox /> What waits for my agency
            </Link>
          )}
          {!data && <Loading unreachable={failureCount > 1} />}
          {data && !open.length && (
            <Empty title="Nothing is open">
              <p>
                {mayOpen && "Open an incident with a place and a type. "}
                One that your agency is invited to appears here by itself.
              </p>
            </Empty>
          )}
          <List operations={open} />
          {closed.length > 0 && <h2 className="soft">Closed</h2>}
          <List operations={closed} />
          {hasNextPage && <Button onPress={() => fetchNextPage()}>Show older</Button>}
        </section>
        <Recovery part="The map">
          <Suspense>{data && <IncidentsMap pins={pins} nearby={nearby} />}</Suspense>
        </Recovery>
      </main>
      {opening === "incident" && <NewIncident nearby={nearby} onClose={onClose} />}
      {opening === "area" && <NewArea nearby={nearby} onClose={onClose} />}
      {opening === "eoc" && <NewEoc nearby={nearby} onClose={onClose} />}
      {opening === "jic" && <NewJic onClose={onClose} />}
    </div>
  );
}

function FirstSteps() {
  if (useAgencies().data?.length !== 1) return null;
  return (
    <section className="card incident-card">
      <h2>Bring in the others</h2>
      <p className="soft">
        Add the agencies that you work with, so that they can be invited, and your own people.
      </p>
      <div className="row">
        <Link href="/settings/agencies" className="button">
          Add agencies
        </Link>
        <Link href="/settings/people" className="button">
          Add people
        </Link>
      </div>
    </section>
  );
}

function pinsOf(operations: Listed[]) {
  return operations.flatMap(({ id, name, records }) =>
    records.incident.map(({ location }) => ({ id, name, point: location })),
  );
}

const OVERSEEN: Record<string, string> = {
  incident: "Part of",
  area_command: "Under",
  eoc: "Supported by",
};

function factsOf({ kind, records }: Listed): (string | false)[] {
  const [incident] = records.incident;
  if (incident) return [INCIDENT_TYPES[incident.type], incident.address, incident.number];
  const [eoc] = records.eoc;
  if (eoc)
    return [
      `${eoc.department ? "Department" : "Emergency"} operations center`,
      `Level ${eoc.level}`,
    ];
  if (kind === "jic") return ["Joint information center"];
  const queued = records.area_incident.filter(({ stage }) => stage === "queued").length;
  const ranked = records.area_incident.filter(({ rank }) => rank).length;
  return ["Area command", count(ranked, "incident"), queued > 0 && count(queued, "new call")];
}

function List({ operations }: { operations: Listed[] }) {
  const now = useNow(20_000);
  if (!operations.length) return null;
  return (
    <ul className="stack incident-cards">
      {operations.map((operation) => {
        const { id, name, exercise, opened_at, closed_at, time_zone, records } = operation;
        return (
          <li key={id}>
            <Link href={pathOf(operation)} className="card incident-card">
              <span className="row">
                <strong className="grow prose">{name}</strong>
                <time className="soft">
                  {closed_at ? day(closed_at, time_zone) : roughly(now - Date.parse(opened_at))}
                </time>
              </span>
              <span className="soft prose">{factsOf(operation).filter(Boolean).join(" · ")}</span>
              <span className="row wrap">
                {exercise && <ExerciseTag />}
                {records.participant.map(({ agency, kind }) => (
                  <AgencyTag key={agency} code={agency} kind={kind} />
                ))}
                {records.oversight
                  .filter(({ kind }) => kind in OVERSEEN)
                  .map((over) => (
                    <span key={over.id} className="soft">
                      {OVERSEEN[over.kind]} {over.name}
                    </span>
                  ))}
              </span>
            </Link>
          </li>
        );
      })}
    </ul>
  );
}
