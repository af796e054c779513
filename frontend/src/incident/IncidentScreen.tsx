import "./incident.css";
import { LayoutGrid, type LucideIcon, Map as MapIcon, ScrollText, Users } from "lucide-react";
import { lazy, Suspense, useContext, useState } from "react";
import { Link } from "wouter";
import { AccountContext } from "../api/queries";
import { FollowerContext, useFollowing, useStore, useSync } from "../sync/hooks";
import { Recovery } from "../ui/Recovery";
import { Empty, Loading } from "../ui/Status";
import { ChosenAgency } from "./acting";
import { Agencies } from "./agencies/Agencies";
import { Banners } from "./Banners";
import { Board } from "./board/Board";
import { Header } from "./Header";
import { Journal } from "./journal/Journal";
import { BaseContext, type Panel, usePlace } from "./place";

const IncidentMap = lazy(() => import("./map/IncidentMap"));

export function IncidentScreen({ id, base }: { id: string; base: string }) {
  const follower = useFollowing(id);
  const { status, picture } = useStore(follower.state);
  const unreachable = useStore(useSync().connection) === "down";
  const [chosen, setChosen] = useState(() => sessionStorage.getItem(`macs.agency.${id}`));

  function choose(agency: string) {
    sessionStorage.setItem(`macs.agency.${id}`, agency);
    setChosen(agency);
  }

  if (status === "gone") return <Gone />;
  if (!picture) return <Loading whole unreachable={unreachable} />;
  return (
    <FollowerContext value={follower}>
      <BaseContext value={base}>
        <ChosenAgency value={chosen}>
          <div className="screen">
            <Header onChoose={choose} />
            <Panels />
          </div>
        </ChosenAgency>
      </BaseContext>
    </FollowerContext>
  );
}

/** On a tablet the map and the journal are always in view. A phone shows one panel at a time. */
function Panels() {
  const { panel } = usePlace();
  const side = panel === "agencies" ? "agencies" : "board";
  return (
    <>
      <main className="incident" data-panel={panel}>
        <Banners />
        <section className="side" aria-label={side === "board" ? "Board" : "Agencies"}>
          <nav className="tabs row wide-only" aria-label="Side panel">
            <Tab to="board" icon={LayoutGrid} title="Board" open={side} />
            <Tab to="agencies" icon={Users} title="Agencies" open={side} />
          </nav>
          <Recovery key={side} part="This panel">
            {side === "board" ? <Board /> : <Agencies />}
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
        <Tab to="board" icon={LayoutGrid} title="Board" open={panel} />
        <Tab to="journal" icon={ScrollText} title="Journal" open={panel} />
        <Tab to="agencies" icon={Users} title="Agencies" open={panel} />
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
