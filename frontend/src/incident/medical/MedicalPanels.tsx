import "./medical.css";
import { Badge } from "../../ui/Items";
import { type Panel, usePlace } from "../place";
import { SubTabs } from "../SubTabs";
import { Areas } from "./Areas";
import { useCustody, useImmediateWaiting } from "./branch";
import { Families } from "./Families";
import { Hospitals } from "./Hospitals";
import { Patients } from "./Patients";
import { TagPad } from "./TagPad";
import { Tallies } from "./Tallies";
import { Transport } from "./Transport";

const PANELS = {
  triage: { title: "Triage", Body: Triage },
  patients: { title: "Patients", Body: Patients },
  transport: { title: "Transport", Body: Transport },
  hospitals: { title: "Hospitals", Body: Hospitals },
  families: { title: "Families", Body: Families },
};
type OfMedical = keyof typeof PANELS;
const COUNTS_ONLY = { triage: { title: "Counts" }, hospitals: PANELS.hospitals };

export const isOfMedical = (panel: Panel): panel is OfMedical => panel in PANELS;

export function MedicalPanels() {
  const { panel } = usePlace();
  const panels = useCustody().sees ? PANELS : COUNTS_ONLY;
  const open = isOfMedical(panel) && panel in panels ? panel : "triage";
  const { Body } = PANELS[open];
  return (
    <>
      <SubTabs<OfMedical> label="Medical" panels={panels} open={open} badges={{}} />
      <div key={open} className="side-body stack medical">
        <Body />
      </div>
    </>
  );
}

export function MedicalBadge() {
  return <Badge count={useImmediateWaiting()} of="immediate, waiting" />;
}

function Triage() {
  return (
    <>
      {useCustody().tags && <TagPad />}
      <Tallies />
      <Areas />
    </>
  );
}
