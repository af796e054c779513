import "./requests.css";
import { useRecords } from "../../sync/hooks";
import { Badge } from "../../ui/Items";
import { Above } from "../area/Above";
import { Demobilization } from "../area/Demobilization";
import { type Panel, usePlace } from "../place";
import { SubTabs } from "../SubTabs";
import { Forecasts } from "./Forecasts";
import { RequestList } from "./RequestList";
import { useRequestRights } from "./rights";
import { Situation } from "./Situation";

const PANELS = {
  requests: { title: "Requests", Body: RequestList },
  outlook: { title: "Outlook", Body: Outlook },
  area: { title: "Area and EOC", Body: Above },
};
type OfRequests = keyof typeof PANELS;

export const isOfRequests = (panel: Panel): panel is OfRequests => panel in PANELS;

export function RequestPanels() {
  const { panel } = usePlace();
  const open = isOfRequests(panel) ? panel : "requests";
  const { Body } = PANELS[open];
  return (
    <>
      <SubTabs label="Requests" panels={PANELS} open={open} badges={{ requests: <Awaiting /> }} />
      <div key={open} className="side-body stack">
        <Body />
      </div>
    </>
  );
}

/** How many requests wait for this person's answer. */
export function Awaiting() {
  return <Badge count={useRecords("request").filter(useRequestRights().awaitsMe).length} />;
}

function Outlook() {
  return (
    <>
      <Situation />
      <Forecasts />
      <Demobilization />
    </>
  );
}
