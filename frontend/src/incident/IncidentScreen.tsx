import "./incident.css";
import {
  ClipboardList,
  LayoutGrid,
  type LucideIcon,
  Map as MapIcon,
  Maximize2,
  Minimize2,
  Network,
  ScrollText,
  ShieldCheck,
  Truck,
  Users,
} from "lucide-react";
import { lazy, type ReactNode, useContext } from "react";
import { Link } from "wouter";
import { AccountContext } from "../api/queries";
import { Recovery } from "../ui/Recovery";
import { isOfSafety, SafetyPanels } from "./accountability/SafetyPanels";
import { AgenciesBadge, AgencyPanels, isOfAgencies } from "./agencies/AgencyPanels";
import { Banners } from "./Banners";
import { Board } from "./board/Board";
import { CommandPanel } from "./command/CommandPanel";
import { Strip } from "./command/Strip";
import { Header } from "./Header";
import { Journal } from "./journal/Journal";
import { MapPanel } from "./MapPanel";
import { Opened } from "./Opened";
import { Chart } from "./organization/Chart";
import { type Panel, usePlace } from "./place";
import { Awaiting, isOfRequests, RequestPanels } from "./requests/RequestPanels";

const SIDES = {
  board: { title: "Board", icon: LayoutGrid, Side: Board },
  inside: { title: "Safety", icon: ShieldCheck, Side: SafetyPanels },
  command: { title: "Command", icon: ClipboardList, Side: CommandPanel },
  requests: { title: "Requests", icon: Truck, badge: <Awaiting />, Side: RequestPanels },
  chart: { title: "Chart", icon: Network, Side: Chart },
  agencies: { title: "Agencies", icon: Users, badge: <AgenciesBadge />, Side: AgencyPanels },
};

const IncidentMap = lazy(() => import("./map/IncidentMap"));

export function IncidentScreen({ id, base }: { id: string; base: string }) {
  return (
    <Opened id={id} kind="incident" base={base}>
      <Header />
      <Strip />
      <Panels />
    </Opened>
  );
}

/** On a tablet the map and the journal are always in view. A phone shows one panel at a time. */
function Panels() {
  const { panel: named, linkTo } = usePlace();
  const panel = named === "ground" ? "map" : named;
  const tab = tabOf(panel);
  const side = tab in SIDES ? (tab as keyof typeof SIDES) : "board";
  const { title, Side } = SIDES[side];
  const signedIn = !!useContext(AccountContext); // No request is shown through a share link.
  const wide = panel === "units";
  const tabs = (open: Panel) =>
    Object.entries(SIDES)
      .filter(([to]) => signedIn || to !== "requests")
      .map(([to, each]) => <Tab key={to} to={to as Panel} {...each} open={open} />);
  return (
    <>
      <main className="incident" data-panel={panel} data-wide-map={named === "ground"}>
        <Banners />
        <section className="side" aria-label={title}>
          <nav className="tabs row wide-only" aria-label="Side panel">
            {tabs(side)}
            {side === "board" && (
              <Link
                href={linkTo(wide ? "board" : "units")}
                className="widen"
                aria-label={wide ? "Show the map again" : "Widen the board"}
              >
                {wide ? <Minimize2 /> : <Maximize2 />}
              </Link>
            )}
          </nav>
          <Recovery key={side} part="This panel">
            <Side />
          </Recovery>
        </section>
        <MapPanel>
          <IncidentMap />
        </MapPanel>
        <section className="journal" aria-label="Journal">
          <Recovery part="The journal">
            <Journal />
          </Recovery>
        </section>
      </main>
      <nav className="bottom-tabs" aria-label="Panels">
        <Tab to="map" icon={MapIcon} title="Map" open={panel} />
        {tabs(tab)}
        <Tab to="journal" icon={ScrollText} title="Journal" open={panel} />
      </nav>
    </>
  );
}

function tabOf(panel: Panel): Panel {
  if (isOfSafety(panel)) return "inside";
  if (isOfRequests(panel)) return "requests";
  if (isOfAgencies(panel)) return "agencies";
  return panel === "units" ? "board" : panel;
}

export function Tab({
  to,
  icon: Icon,
  title,
  badge,
  open,
}: {
  to: Panel;
  icon: LucideIcon;
  title: string;
  badge?: ReactNode;
  open: Panel;
}) {
  return (
    <Link href={usePlace().linkTo(to)} aria-current={to === open ? "page" : undefined}>
      <Icon />
      {title}
      {badge}
    </Link>
  );
}
