import "./air.css";
import { usePast, usePicture, useRecords } from "../../sync/hooks";
import { Badge } from "../../ui/Items";
import { type Panel, usePlace } from "../place";
import { SubTabs } from "../SubTabs";
import { Airspace } from "./Airspace";
import { Fleet } from "./Fleet";
import { LandingBriefing } from "./LandingBriefing";
import { AIR_ROLES, isSite, useFleet } from "./picture";
import { Sites } from "./Sites";

const PANELS = {
  air: { title: "Aircraft", Body: Fleet },
  helispots: { title: "Landing sites", Body: Sites },
  airspace: { title: "Airspace", Body: Airspace },
};

/** `landing` is the briefing for the selected site. */
export const isOfAir = (panel: Panel) => panel in PANELS || panel === "landing";

/** Whether this incident has any use for the Air tab. */
export function useHasAir(): boolean {
  const [fleet, features, elements] = [useFleet(), useRecords("feature"), useRecords("element")];
  const recorded = usePicture(({ tables }) => tables.mission.size + tables.flight_restriction.size);
  return (
    fleet.length + recorded > 0 ||
    elements.some(({ role }) => AIR_ROLES.includes(role)) ||
    features.some((each) => isSite(each) || ["tfr", "uas_site", "airstrip"].includes(each.category))
  );
}

export function AirBadge() {
  const missions = useRecords("mission");
  const overdue = missions.filter((each) => each.overdue).length;
  if (overdue) return <OverdueBadge count={overdue} />;
  const waiting = missions.filter(({ status }) => status === "requested").length;
  return <Badge count={waiting} of="waiting for an aircraft" />;
}

export function OverdueBadge({ count }: { count: number }) {
  return (
    <span className="tag life awaiting">
      {count}
      <span className="unseen"> overdue</span>
    </span>
  );
}

export function AirPanels() {
  const { panel } = usePlace();
  const named = panel === "landing" ? "helispots" : panel;
  const open = named in PANELS ? (named as keyof typeof PANELS) : "air";
  const { Body } = PANELS[open];
  const live = usePast() === undefined;
  const standing = useRecords("notice").filter(({ settled_at }) => !settled_at);
  const under = (...rules: string[]) => standing.filter(({ rule }) => rules.includes(rule)).length;
  const badges = {
    air: <AirBadge />,
    helispots: <Badge count={under("helispot-fits", "helispot-frequency")} of="to look at" />,
    airspace: <Badge count={under("airspace-conflict")} of="in conflict" />,
  };
  return (
    <>
      <SubTabs label="Air" panels={PANELS} open={open} badges={badges} />
      <div key={open} className="side-body stack">
        <Body />
      </div>
      {panel === "landing" && live && <LandingBriefing />}
    </>
  );
}
