import "./area.css";
import {
  ClipboardList,
  HandHelping,
  Helicopter,
  ListOrdered,
  ScrollText,
  Truck,
  Users,
} from "lucide-react";
import { lazy, useEffect } from "react";
import { AgenciesBadge, AgencyPanels, isOfAgencies } from "../incident/agencies/AgencyPanels";
import { Dialogs } from "../incident/dialogs";
import { Journal } from "../incident/journal/Journal";
import { MapPanel } from "../incident/MapPanel";
import { Opened } from "../incident/Opened";
import { type Panel, usePlace } from "../incident/place";
import { Tab } from "../incident/Tabs";
import { useOperation } from "../sync/hooks";
import { Recovery } from "../ui/Recovery";
import { Loading } from "../ui/Status";
import { AreaBanners } from "./AreaBanners";
import { AreaHeader } from "./AreaHeader";
import { AreaAir, AreaAirBadge, OverdueBanners } from "./air/AreaAir";
import { AreaCommandPanel } from "./command/AreaCommandPanel";
import { OverseenContext, useFollowingOverseen } from "./overseen";
import { Priorities } from "./Priorities";
import { useAllocationAndStations } from "./picture";
import { Ranking } from "./Ranking";
import { Needs } from "./requests/Needs";
import { Resources } from "./resources/Resources";
import { Totals } from "./Totals";
import { wayBack } from "./wayBack";
import { WorkedContext } from "./worked";

const SIDES = {
  requests: { title: "Requests", icon: HandHelping, Side: Needs },
  resources: { title: "Resources", icon: Truck, Side: Resources },
  air: { title: "Air", icon: Helicopter, badge: <AreaAirBadge />, Side: AreaAir },
  command: { title: "Command", icon: ClipboardList, Side: AreaCommandPanel },
  agencies: { title: "Agencies", icon: Users, badge: <AgenciesBadge />, Side: AgencyPanels },
};

const AreaMap = lazy(() => import("./AreaMap"));

export function AreaScreen({ id }: { id: string }) {
  return (
    <Opened id={id} kind="area_command" base={`/areas/${id}`}>
      <Overseeing />
    </Opened>
  );
}

function Overseeing() {
  const overseen = useFollowingOverseen();
  if (!overseen) return <Loading whole />;
  return (
    <OverseenContext value={overseen}>
      <Panels />
    </OverseenContext>
  );
}

function Panels() {
  const [{ panel: named }, { id, name }] = [usePlace(), useOperation()];
  const panel = isOfAgencies(named) ? "agencies" : named === "airspace" ? "air" : named;
  useEffect(() => wayBack.set({ href: `/areas/${id}`, name }), [id, name]);
  const side = panel in SIDES ? (panel as keyof typeof SIDES) : "requests";
  const { title, Side } = SIDES[side];
  const tabs = (open: Panel) =>
    Object.entries(SIDES).map(([to, each]) => (
      <Tab key={to} to={to as Panel} {...each} open={open} />
    ));
  return (
    <WorkedContext value={useAllocationAndStations()}>
      <Dialogs>
        <AreaHeader />
        <Totals />
        <main className="area" data-panel={panel} data-side={panel in SIDES}>
          <AreaBanners>
            <OverdueBanners />
          </AreaBanners>
          <section className="ranking" aria-label="Incidents in order">
            <Recovery part="The list">
              <Ranking />
            </Recovery>
          </section>
          <MapPanel>
            <AreaMap />
          </MapPanel>
          <section className="journal" aria-label="Journal">
            <Recovery part="The journal">
              <Journal />
            </Recovery>
          </section>
          <section className="side" aria-label={title}>
            <nav className="tabs row wide-only" aria-label="Side panel">
              {tabs(side)}
            </nav>
            <Recovery key={side} part="This panel">
              <Side />
            </Recovery>
          </section>
          {panel === "priorities" && (
            <section className="priorities" aria-label="Priorities">
              <Recovery part="The scoring sheet">
                <Priorities />
              </Recovery>
            </section>
          )}
        </main>
        <nav className="bottom-tabs" aria-label="Panels">
          <Tab to="map" icon={ListOrdered} title="Incidents" open={panel} />
          {tabs(panel)}
          <Tab to="journal" icon={ScrollText} title="Journal" open={panel} />
        </nav>
      </Dialogs>
    </WorkedContext>
  );
}
