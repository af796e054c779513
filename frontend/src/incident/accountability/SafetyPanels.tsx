import "./accountability.css";
import { AlarmsPanel } from "../../alarms/AlarmsPanel";
import { useOpenAlarms } from "../../alarms/open";
import { useRecords } from "../../sync/hooks";
import { type Panel, usePlace } from "../place";
import { SubTabs } from "../SubTabs";
import { headCount } from "./crews";
import { Hazards } from "./Hazards";
import { Inside } from "./Inside";
import { ParPanel } from "./ParPanel";
import { useSilentUnits } from "./par";

const PANELS = {
  inside: { title: "Inside", Body: Inside },
  par: { title: "PAR", Body: ParPanel },
  hazards: { title: "Hazards", Body: Hazards },
  alarms: { title: "Alarms", Body: AlarmsPanel },
};
type OfSafety = keyof typeof PANELS;

export const isOfSafety = (panel: Panel): panel is OfSafety => panel in PANELS;

export function SafetyPanels() {
  const { panel } = usePlace();
  const open = isOfSafety(panel) ? panel : "inside";
  const { Body } = PANELS[open];
  const [inside, silent, alarms] = [
    headCount(useRecords("passport")),
    useSilentUnits().size,
    useOpenAlarms().length,
  ];
  const badges = {
    inside: inside !== "0" && <span className="tag solid">{inside}</span>,
    par: silent > 0 && <span className="tag caution">{silent}</span>,
    alarms: alarms > 0 && <span className="tag life">{alarms}</span>,
  };
  return (
    <>
      <SubTabs label="Safety" panels={PANELS} open={open} badges={badges} />
      <div key={open} className="side-body stack safety">
        <Body />
      </div>
    </>
  );
}
