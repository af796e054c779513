import { Pencil, Plus } from "lucide-react";
import { dotted } from "../../api/words";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Earlier, Item } from "../../ui/Items";
import { Menu, MenuItem } from "../../ui/Menu";
import { Empty } from "../../ui/Status";
import { Ago, When } from "../../ui/When";
import { useMay } from "../acting";
import { useOpen } from "../dialogs";
import { Groups } from "../Groups";
import { useOrganization } from "../organization/context";
import { useInView, usePlace } from "../place";
import { AircraftDialog } from "./AircraftDialog";
import { AircraftHeading, Bound, CheckInClock } from "./facts";
import { MissionItems, NextSteps } from "./MissionSteps";
import { RequestMission } from "./missionDialogs";
import { type Aircraft, useFleet, useRunsTheAir } from "./picture";
import { type Mission, missionName } from "./words";

const MOST_FINISHED = 20;

export function Fleet() {
  const [fleet, missions, units] = [useFleet(), useRecords("mission"), useTable("unit")];
  const [open, may] = [useOpen(), useMay()];
  const waiting = missions
    .filter(({ status }) => status === "requested")
    .sort((a, b) => Number(b.urgent) - Number(a.urgent) || a.number - b.number);
  const finished = missions
    .filter(({ status }) => status === "completed" || status === "cancelled")
    .sort((a, b) => b.since.localeCompare(a.since));
  const cards = (late: boolean) => fleet.filter(({ mission }) => !!mission?.overdue === late);
  const card = (aircraft: Aircraft) => <AircraftCard aircraft={aircraft} />;
  return (
    <>
      {may("mission.request") && (
        <div className="row air-tools">
          <Button icon={Plus} onPress={() => open(RequestMission, {})}>
            Request a mission
          </Button>
          <Button onPress={() => open(AircraftDialog, {})}>Add aircraft</Button>
        </div>
      )}
      {!fleet.length && !waiting.length && (
        <Empty title="No aircraft yet">
          <p>A helicopter shows here once it is on the board. Add a plane or a drone here.</p>
        </Empty>
      )}
      <Groups of={{ Overdue: cards(true) }}>{card}</Groups>
      <Groups of={{ "Waiting for an aircraft": waiting }}>
        {(mission) => <WaitingCard mission={mission} />}
      </Groups>
      <Groups of={{ Aircraft: cards(false) }}>{card}</Groups>
      <Earlier title="Finished missions">
        {finished.slice(0, MOST_FINISHED).map((each) => (
          <Item key={each.id} faded={each.status === "cancelled"}>
            <strong>{missionName(each)}</strong>
            <p className="soft">
              {dotted(units.get(each.unit ?? "")?.call_sign, each.status)} <When at={each.since} />
            </p>
          </Item>
        ))}
      </Earlier>
    </>
  );
}

function WaitingCard({ mission }: { mission: Mission }) {
  const [name, features] = [missionName(mission), useTable("feature")];
  return (
    <article className="card air-card" aria-label={name}>
      <header className="row">
        <h3 className="grow">{name}</h3>
        {mission.urgent && <span className="tag caution">URGENT</span>}
      </header>
      {mission.task && <p className="prose">{mission.task}</p>}
      <Bound mission={mission} features={features} />
      <p className="soft prose">
        Asked for by {mission.requested_by}, <Ago at={mission.requested_at} />
      </p>
      {useMay()("mission.request") && (
        <footer className="row wrap">
          <NextSteps mission={mission} />
          <Menu label={`More for ${name}`}>
            <MissionItems mission={mission} />
          </Menu>
        </footer>
      )}
    </article>
  );
}

function AircraftCard({ aircraft }: { aircraft: Aircraft }) {
  const [{ id, unit, mission }, features] = [aircraft, useTable("feature")];
  const [open, may, { selected }] = [useOpen(), useMay(), usePlace()];
  const [{ directs }, runsTheAir] = [useOrganization(), useRunsTheAir()];
  const mine = may("mission.assign") && (runsTheAir || directs(unit));
  return (
    <article
      ref={useInView(selected === id)}
      className="card air-card"
      aria-label={unit.call_sign}
      aria-current={selected === id}
      data-overdue={mission?.overdue}
    >
      <header className="row">
        <AircraftHeading aircraft={aircraft} />
      </header>
      {!mission && unit.task && <p className="soft prose">{unit.task}</p>}
      {mission && (
        <div className="air-mission">
          <p className="prose">
            <strong>{missionName(mission)}</strong>{" "}
            {mission.urgent && <span className="tag caution">URGENT</span>}
          </p>
          {mission.task && <p className="prose">{mission.task}</p>}
          <Bound mission={mission} features={features} />
          <CheckInClock mission={mission} />
        </div>
      )}
      {(mine || (mission && may("mission.check_in"))) && (
        <footer className="row wrap">
          {mission ? (
            <NextSteps mission={mission} />
          ) : (
            unit.status !== "out_of_service" && (
              <Button onPress={() => open(RequestMission, { unit: id })}>Give a mission</Button>
            )
          )}
          <Menu label={`More for ${unit.call_sign}`}>
            {mission && <MissionItems mission={mission} />}
            <MenuItem
              icon={Pencil}
              disabled={!mine}
              onAction={() => open(AircraftDialog, { aircraft })}
            >
              Tail number, type and model
            </MenuItem>
          </Menu>
        </footer>
      )}
    </article>
  );
}
