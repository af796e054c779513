import {
  CircleCheck,
  HeartPulse,
  Helicopter,
  History,
  Info,
  Network,
  RotateCcw,
} from "lucide-react";
import { useContext } from "react";
import { useLocation } from "wouter";
import { DrillButton } from "../alarms/Drill";
import { MaydayHere } from "../alarms/MaydayButton";
import { AccountContext } from "../api/queries";
import { count, INCIDENT_TYPES, ordinal } from "../api/words";
import { useIncident, useOperation, useRecords } from "../sync/hooks";
import { type Closable, FormDialog } from "../ui/Dialog";
import { MenuItem } from "../ui/Menu";
import { useAct, useMay } from "./acting";
import { ShareItem } from "./agencies/ShareLinks";
import { useHasAir } from "./air/AirPanels";
import { useMembership } from "./area/membership";
import { BringIn } from "./complex/BringIn";
import { useLead } from "./complex/links";
import { Details } from "./Details";
import { useOpen } from "./dialogs";
import { useHasMedical } from "./medical/branch";
import { sum } from "./medical/words";
import { OperationHeader } from "./OperationHeader";
import { useOrganization } from "./organization/context";
import { usePlace } from "./place";

export function Header() {
  const [{ id, exercise, status }, { address, type, number }] = [useOperation(), useIncident()];
  const [may, open, { act }] = [useMay(), useOpen(), useAct()];
  const [{ hasSay }, lead, area] = [useOrganization(), useLead(), useMembership()];
  const [medical, air, { go }] = [useHasMedical(), useHasAir(), usePlace()];
  const [signedIn, [, navigate]] = [!!useContext(AccountContext), useLocation()];
  const rank = !!area?.rank && `Ranked ${ordinal(area.rank)} in ${area.name}`;
  const buttons = (
    <>
      {exercise && <DrillButton />}
      <MaydayHere />
    </>
  );
  return (
    <OperationHeader
      facts={[rank, address, INCIDENT_TYPES[type], number]}
      buttons={buttons}
      menu="Incident menu"
    >
      <MenuItem icon={Info} onAction={() => open(Details, {})}>
        Incident details
      </MenuItem>
      <ShareItem />
      {!medical && may("patient.count") && (
        <MenuItem icon={HeartPulse} onAction={() => go("triage")}>
          Track patients
        </MenuItem>
      )}
      {!air && may("feature.add") && (
        <MenuItem icon={Helicopter} onAction={() => go("air")}>
          Air operations
        </MenuItem>
      )}
      {hasSay() && !lead && (
        <MenuItem icon={Network} onAction={() => open(BringIn, {})}>
          Bring in another incident
        </MenuItem>
      )}
      {signedIn && (
        <MenuItem icon={History} onAction={() => navigate(`/replays/${id}`)}>
          Replay
        </MenuItem>
      )}
      {may("incident.close") && (
        <MenuItem icon={CircleCheck} onAction={() => open(Closing, {})}>
          Close incident
        </MenuItem>
      )}
      {status === "closed" && may("incident.reopen") && (
        <MenuItem
          icon={RotateCcw}
          onAction={() => act("Reopen the incident", "incident.reopen", {})}
        >
          Reopen incident
        </MenuItem>
      )}
    </OperationHeader>
  );
}

function Closing({ onClose }: Closable) {
  const { submit } = useAct();
  const { name } = useOperation();
  const units = useRecords("unit").filter(({ status }) => status !== "released").length;
  const patients = useRecords("patient_tally")
    .flatMap(({ untagged, places }) => [
      untagged,
      places.triage,
      places.treatment,
      places.ambulance,
    ])
    .reduce((all, counts) => all + sum(counts), 0);
  return (
    <FormDialog
      title={`Close ${name}?`}
      submit="Close incident"
      onSubmit={() => submit(`Close ${name}`, "incident.close", {})}
      onClose={onClose}
    >
      <p>
        {units > 0 && <strong>{count(units, "unit")} still on scene will be released. </strong>}
        {patients > 0 && (
          <strong>
            {count(patients, "patient is", "patients are")} at the scene or on the way.{" "}
          </strong>
        )}
        The map and journal stay readable, and the incident can be reopened.
      </p>
    </FormDialog>
  );
}
