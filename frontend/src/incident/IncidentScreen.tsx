import "./incident.css";
import {
  ClipboardList,
  HeartPulse,
  Helicopter,
  LayoutGrid,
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
import { usePast } from "../sync/hooks";
import { Recovery } from "../ui/Recovery";
import { isOfSafety, SafetyPanels } from "./accountability/SafetyPanels";
import { AgenciesBadge, AgencyPanels, isOfAgencies } from "./agencies/AgencyPanels";
import { AirBadge, AirPanels, isOfAir, useHasAir } from "./air/AirPanels";
import { Banners } from "./Banners";
import { Board } from "./board/Board";
import { CommandPanel } from "./command/CommandPanel";
import { Strip } from "./command/Strip";
import { Header } from "./Header";
import { Journal } from "./journal/Journal";
import { MapPanel } from "./MapPanel";
import { useHasMedical } from "./medical/branch";
import { isOfMedical, MedicalBadge, MedicalPanels } from "./medical/MedicalPanels";
import { Opened } from "./Opened";
import { Chart } from "./organization/Chart";
import { type Panel, usePlace } from "./place";
import { Awaiting, isOfRequests, RequestPanels } from "./requests/RequestPanels";
import { type TabProps, Tabs } from "./Tabs";

const SIDES = {
  board: { title: "Board", icon: LayoutGrid, Side: Board },
  inside: { title: "Safety", icon: ShieldCheck, Side: SafetyPanels },
  triage: { title: "Medical", icon: HeartPulse, badge: <MedicalBadge />, Side: MedicalPanels },
  air: { title: "Air", icon: Helicopter, badge: <AirBadge />, Side: AirPanels },
  command: { title: "Command", icon: ClipboardList, Side: CommandPanel },
  requests: { title: "Requests", icon: Truck, badge: <Awaiting />, Side: RequestPanels },
  chart: { title: "Chart", icon: Network, Side: Chart },
  agencies: { title: "Agencies", icon: Users, badge: <AgenciesBadge />, Side: AgencyPanels },
};

const MAP: TabProps = { to: "map", icon: MapIcon, title: "Map" };
const JOURNAL: TabProps = { to: "journal", icon: ScrollText, title: "Journal" };
const YIELDING: Panel[] = ["chart", "agencies", "requests"];

const IncidentMap = lazy(() => import("./map/IncidentMap"));

export function IncidentScreen({ id, base }: { id: string; base: string }) {
  return (
    <Opened id={id} kind="incident" base={base}>
      <Header />
      <Strip />
      <Panels banners={<Banners />} />
    </Opened>
  );
}

/** On a tablet the map and the journal are always in view. A phone shows one panel at a time. */
export function Panels({ banners }: { banners: ReactNode }) {
  const { panel: named, linkTo } = usePlace();
  const panel = named === "ground" ? "map" : named;
  const tab = tabOf(panel);
  const side = tab in SIDES ? (tab as keyof typeof SIDES) : "board";
  const { title, Side } = SIDES[side];
  const signedIn = !!useContext(AccountContext);
  const replaying = usePast() !== undefined;
  const [medical, air] = [useHasMedical(), useHasAir()];
  const wide = panel === "units";
  // A share link is shown no request and no patient. Medical and Air appear when they are used.
  const offered: Partial<Record<Panel, boolean>> = {
    requests: signedIn,
    agencies: !replaying,
    triage: (signedIn || replaying) && (medical || tab === "triage"),
    air: air || tab === "air",
  };
  const tabs = Object.entries(SIDES)
    .map(([to, each]): TabProps => ({ to: to as Panel, ...each }))
    .filter(({ to }) => offered[to] ?? true);
  return (
    <>
      <main className="incident" data-panel={panel} data-wide-map={named === "ground"}>
        {banners}
        <section className="side" aria-label={title}>
          <nav className="tabs row wide-only" aria-label="Side panel">
            <Tabs tabs={tabs} open={side} room={7} yielding={YIELDING} />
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
        <Tabs tabs={[MAP, ...tabs, JOURNAL]} open={tab} room={8} yielding={YIELDING} />
      </nav>
    </>
  );
}

function tabOf(panel: Panel): Panel {
  if (isOfSafety(panel)) return "inside";
  if (isOfMedical(panel)) return "triage";
  if (isOfAir(panel)) return "air";
  if (isOfRequests(panel)) return "requests";
  if (isOfAgencies(panel)) return "agencies";
  return panel === "units" ? "board" : panel;
}
