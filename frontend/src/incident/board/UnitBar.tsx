import {
  ArrowRightLeft,
  ChevronDown,
  ClipboardList,
  Combine,
  LogIn,
  LogOut,
  Pencil,
  Split,
  Users,
} from "lucide-react";
import type { Unit } from "../../api/types";
import { entriesOf, ordinal, UNIT_KINDS, UNIT_STATUSES } from "../../api/words";
import { useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { clock } from "../../ui/time";
import { CrewButtons, useCrewFacts } from "../accountability/CrewButtons";
import { ParAnswer } from "../accountability/ParAnswer";
import { useAct } from "../acting";
import { UnitLinkButton } from "../agencies/ShareLinks";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { useOrders } from "./ordering";
import { SelectionBar } from "./SelectionBar";
import { FormTeam, SplitUnit } from "./teams";
import { EditUnit, MoveUnit, SetTask } from "./unitDialogs";

/** The selected unit, and all that can be done with it besides sending it to a lane. */
export function UnitBar({ unit }: { unit: Unit }) {
  const [{ time_zone }, { directs, accountsFor }] = [useOperation(), useOrganization()];
  const mine = directs(unit);
  const facts = [
    unit.task,
    ...useCrewFacts(unit),
    unit.home ? `${unit.home}, mutual aid` : unit.agency,
    [unit.type && `Type ${unit.type}`, unit.kind !== "other" && UNIT_KINDS[unit.kind]]
      .filter(Boolean)
      .join(" "),
    unit.personnel !== null && `crew of ${unit.personnel}`,
    ...unit.qualifications,
    unit.due !== null && `${ordinal(unit.due)} due`,
    unit.checked_in_at && `checked in ${clock(unit.checked_in_at, time_zone)}`,
  ];
  const title = (
    <>
      {unit.call_sign} {mine && <span className="soft">Tap a lane to send it there</span>}
    </>
  );
  return (
    <SelectionBar label={`Unit ${unit.call_sign}`} title={title} facts={facts}>
      {accountsFor(unit) && (
        <div className="row wrap">
          <ParAnswer name={unit.call_sign} units={[unit]} byName />
          <CrewButtons unit={unit} />
        </div>
      )}
      {mine && <Orders unit={unit} />}
    </SelectionBar>
  );
}

function Orders({ unit }: { unit: Unit }) {
  const { id, call_sign, agency, home } = unit;
  const [open, { act }, { commands }] = [useOpen(), useAct(), useOrganization()];
  const give = useOrders();
  const [coming, whole] = [unit.status === "en_route", !unit.part_of];
  const mayRelease = whole && commands(agency);
  const present = UNIT_STATUSES[unit.standby || unit.status];
  return (
    <div className="row wrap">
      {coming && mayRelease && (
        <Button
          tone="primary"
          icon={LogIn}
          onPress={() =>
            act(`Check in ${call_sign}`, "unit.check_in", { id, call_sign, agency, home })
          }
        >
          On scene
        </Button>
      )}
      <Menu
        label="Status"
        trigger={
          <Button aria-label={`Status: ${present}`}>
            {present} <ChevronDown />
          </Button>
        }
      >
        {entriesOf(UNIT_STATUSES).map(
          ([status, words]) =>
            status !== "released" && (
              <MenuItem
                key={status}
                disabled={words === present}
                onAction={() => act(`${call_sign}: ${words}`, "unit.set_status", { id, status })}
              >
                {words}
              </MenuItem>
            ),
        )}
      </Menu>
      <Button icon={ClipboardList} onPress={() => open(SetTask, { unit })}>
        Task
      </Button>
      {mayRelease && (
        <Button
          icon={LogOut}
          onPress={() => give(`Release ${call_sign}`, [{ name: "unit.release", body: { id } }])}
        >
          {coming ? "Cancel" : "Release"}
        </Button>
      )}
      {!whole && (
        <Button icon={Combine} onPress={() => act(`Rejoin ${call_sign}`, "unit.rejoin", { id })}>
          Rejoin
        </Button>
      )}
      <UnitLinkButton unit={unit} />
      <Menu label={`More for ${call_sign}`}>
        <MenuItem icon={Pencil} onAction={() => open(EditUnit, { unit })}>
          Edit
        </MenuItem>
        <MenuItem icon={Users} onAction={() => open(FormTeam, { unit })}>
          Form a team
        </MenuItem>
        {whole && !coming && (
          <MenuItem icon={Split} onAction={() => open(SplitUnit, { unit })}>
            Split the crew
          </MenuItem>
        )}
        {mayRelease && (
          <MenuItem icon={ArrowRightLeft} onAction={() => open(MoveUnit, { unit })}>
            Send to another incident
          </MenuItem>
        )}
      </Menu>
    </div>
  );
}
