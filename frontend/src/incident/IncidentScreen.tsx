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
  Users,
} from "lucide-react";
import { lazy, Suspense, useContext } from "react";
import { Link } from "wouter";
import { AccountContext } from "../api/queries";
import { useFollowing, useStore, useSync } from "../sync/hooks";
import { Recovery } from "../ui/Recovery";
import { Empty, Loading } from "../ui/Status";
import { isOfSafety, SafetyPanels } from "./accountability/SafetyPanels";
import { Agencies } from "./agencies/Agencies";
import { Banners } from "./Banners";
import { Board } from "./board/Board";
import { CommandPanel } from "./command/CommandPanel";
import { Strip } from "./command/Strip";
import { Header } from "./Header";
import { Journal } from "./journal/Journal";
import { Chart } from "./organization/Chart";
import { type Panel, usePlace } from "./place";
import { Within } from "./Within";

const SIDES = {
  board: { title: "Board", icon: LayoutGrid, Side: Board },
  inside: { title: "Safety", icon: ShieldCheck, Side: SafetyPanels },
  command: { title: "Command", icon: ClipboardList, Side: CommandPanel },
  chart: { title: "Chart", icon: Network, Side: Chart },
  agencies: { title: "Agencies", icon: Users, Side: Agencies },
};

const IncidentMap = lazy(() => import("./map/IncidentMap"));

export function IncidentScreen({ id, base }: { id: string; base: string }) {
  const follower = useFollowing(id);
  const { status, picture } = useStore(follower.state);
  const unreachable = useStore(useSync().connection) === "down";
  if (status === "gone") return <Gone />;
  if (!picture) return <Loading whole unreachable={unreachable} />;
  return (
    <Within follower={follower} base={base}>
      <div className="screen">
        <Header />
        <Strip />
        <Panels />
      </div>
    </Within>
  );
}

/** On a tablet the map and the journal are always in view. A phone shows one panel at a time. */
function Panels() {
  const { panel: named, linkTo } = usePlace();
  const panel = named === "ground" ? "map" : named;
  const tab = isOfSafety(panel) ? "inside" : panel === "units" ? "board" : panel;
  const side = tab === "map" || tab === "journal" ? "board" : tab;
  const { title, Side } = SIDES[side];
  const wide = panel === "units";
  const tabs = (open: Panel) =>
    Object.entries(SIDES).map(([to, each]) => (
      <Tab key={to} to={to as Panel} {...each} open={open} />
    ));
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
        <section className="map-panel" aria-label="Map">
          <Recovery part="The map">
            <Suspense>
              <IncidentMap />
            </Suspense>
          </Recovery>
        </section>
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

function Tab({
  to,
  icon: Icon,
  title,
  open,
}: {
  to: Panel;
  icon: LucideIcon;
  title: string;
  open: Panel;
}) {
  return (
    <Link href={usePlace().linkTo(to)} aria-current={to === open ? "page" : undefined}>
      <Icon />
      {title}
    </Link>
  );
}

function Gone() {
  const account = useContext(AccountContext);
  return (
    <Empty whole title="This incident is not open to you">
      <p>
        {account
          ? "Your agency is not part of it, or no longer. It appears here if Command invites you."
          : "The link has ended. Ask Command for a new one."}
      </p>
      {account && (
        <Link href="/" className="button">
          All incidents
        </Link>
      )}
    </Empty>
  );
}
