import "./eoc.css";
import {
  FileText,
  HandHelping,
  LayoutDashboard,
  ListChecks,
  Map as MapIcon,
  Megaphone,
} from "lucide-react";
import { lazy } from "react";
import { Center, CenterPages, Columns, type Pages } from "../center/CenterScreen";
import { Information } from "../incident/information/Information";
import { useAwaitedReleases } from "../incident/information/rights";
import { MapPanel } from "../incident/MapPanel";
import { usePlace } from "../incident/place";
import { RequestList } from "../incident/requests/RequestList";
import { Awaiting } from "../incident/requests/RequestPanels";
import { Badge } from "../ui/Items";
import { AlertsBoard } from "./alerts/AlertsBoard";
import { Closures } from "./Closures";
import { EocHeader } from "./EocHeader";
import { Events } from "./Events";
import { HospitalsBoard } from "./hospitals/HospitalsBoard";
import { Lifelines, LifelineTiles } from "./Lifelines";
import { Policies } from "./Policies";
import { Shelters } from "./Shelters";
import { Sitreps } from "./Sitreps";
import { SupportedList } from "./Supported";
import { Tasks, useOwnTasks } from "./Tasks";
import { Wall } from "./Wall";

const EocMap = lazy(() => import("./EocMap"));

const MAP = (
  <MapPanel>
    <EocMap />
  </MapPanel>
);

const TasksBadge = () => <Badge count={useOwnTasks().length} of="of yours" />;
const ReleasesBadge = () => <Badge count={useAwaitedReleases().length} />;

const PAGES: Pages = {
  map: { title: "Situation", icon: MapIcon, page: <Situation /> },
  boards: {
    title: "Boards",
    icon: LayoutDashboard,
    page: (
      <Columns>
        <Lifelines />
        <HospitalsBoard />
        <SheltersAndClosures />
      </Columns>
    ),
  },
  requests: {
    title: "Requests",
    icon: HandHelping,
    badge: <Awaiting />,
    page: (
      <Columns>
        <RequestList />
      </Columns>
    ),
  },
  tasks: {
    title: "Tasks and policy",
    icon: ListChecks,
    badge: <TasksBadge />,
    page: (
      <Columns>
        <Tasks />
        <Policies />
      </Columns>
    ),
  },
  reports: { title: "Reports", icon: FileText, page: <Sitreps /> },
  information: {
    title: "Public info",
    icon: Megaphone,
    badge: <ReleasesBadge />,
    page: (
      <Columns>
        <Information />
      </Columns>
    ),
  },
};

export function EocScreen({ id }: { id: string }) {
  return (
    <Center id={id} kind="eoc">
      <AtADeskOrOnTheWall />
    </Center>
  );
}

function AtADeskOrOnTheWall() {
  if (usePlace().panel === "wall") return <Wall map={MAP} />;
  return (
    <>
      <EocHeader />
      <CenterPages pages={PAGES} />
    </>
  );
}

function SheltersAndClosures() {
  return (
    <>
      <Shelters />
      <Closures />
    </>
  );
}

function Situation() {
  return (
    <div className="situation">
      <div className="side-body stack">
        <SupportedList />
        <LifelineTiles />
      </div>
      {MAP}
      <div className="side-body stack">
        <AlertsBoard />
        <Events />
      </div>
    </div>
  );
}
