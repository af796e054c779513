/** What can be recorded of a mission next. The usual step is one tap. */
import { Check, PlaneLanding, PlaneTakeoff, Radio, Repeat, Route, X } from "lucide-react";
import { useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { MenuItem } from "../../ui/Menu";
import { useAct, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { AssignMission, CancelMission, EditMission } from "./missionDialogs";
import { useFleet, useRunsTheAir } from "./picture";
import { CheckInReport, LandElsewhere, TakeOff } from "./reportDialogs";
import type { Mission } from "./words";

function useSteps(mission: Mission) {
  const [{ id }, unit] = [mission, useTable("unit").get(mission.unit ?? "")];
  const [{ act }, { directs }, runsTheAir] = [useAct(), useOrganization(), useRunsTheAir()];
  const [name, asked] = [unit?.call_sign, useStanding()?.agency === mission.agency];
  return {
    mine: runsTheAir || asked || (!!unit && directs(unit)),
    assigns: useFleet().some((each) => directs(each.unit)) || runsTheAir,
    takeOff: () => act(`${name} takes off`, "mission.take_off", { id }),
    checkIn: () => act(`${name} checks in`, "mission.check_in", { id }),
    land: () => act(`${name} lands`, "mission.land", { id }),
    complete: () => act(`Complete mission ${mission.number}`, "mission.complete", { id }),
  };
}

export function NextSteps({ mission }: { mission: Mission }) {
  const [open, steps, { status, overdue }] = [useOpen(), useSteps(mission), mission];
  if (status === "requested")
    return (
      steps.assigns && (
        <Button tone="primary" onPress={() => open(AssignMission, { mission })}>
          Assign an aircraft
        </Button>
      )
    );
  if (status === "airborne")
    return (
      <>
        <Button tone={overdue ? "primary" : "plain"} icon={Radio} onPress={steps.checkIn}>
          Checked in
        </Button>
        <Button
          icon={PlaneLanding}
          onPress={
            mission.site || mission.destination
              ? steps.land
              : () => open(LandElsewhere, { mission })
          }
        >
          Landed
        </Button>
      </>
    );
  return (
    <>
      <Button
        icon={PlaneTakeoff}
        onPress={status === "landed" ? () => open(TakeOff, { mission }) : steps.takeOff}
      >
        Took off
      </Button>
      {status === "landed" && steps.mine && (
        <Button icon={Check} onPress={steps.complete}>
          Complete
        </Button>
      )}
    </>
  );
}

/** For its card's menu. */
export function MissionItems({ mission }: { mission: Mission }) {
  const [open, { mine, assigns, complete }, { status }] = [useOpen(), useSteps(mission), mission];
  const inbound = status === "airborne" || status === "assigned";
  return (
    <>
      {status === "airborne" && (
        <MenuItem icon={Radio} onAction={() => open(CheckInReport, { mission })}>
          Check in with a report
        </MenuItem>
      )}
      {inbound && (
        <MenuItem icon={PlaneLanding} onAction={() => open(LandElsewhere, { mission })}>
          Landed somewhere else
        </MenuItem>
      )}
      <MenuItem icon={Route} disabled={!mine} onAction={() => open(EditMission, { mission })}>
        Change the mission
      </MenuItem>
      {status === "assigned" && assigns && (
        <MenuItem icon={Repeat} onAction={() => open(AssignMission, { mission })}>
          Give it to another aircraft
        </MenuItem>
      )}
      {inbound && (
        <MenuItem icon={Check} disabled={!mine} note="Ends its check-ins" onAction={complete}>
          Complete the mission
        </MenuItem>
      )}
      <MenuItem icon={X} disabled={!mine} onAction={() => open(CancelMission, { mission })}>
        Cancel the mission
      </MenuItem>
    </>
  );
}
