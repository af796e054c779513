import "./board.css";
import { LogIn, Plus, Siren } from "lucide-react";
import { useMemo, useState } from "react";
import { useNow, useStore, useSync, useWaiting } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Empty, Notice } from "../../ui/Status";
import { useSilentUnits } from "../accountability/par";
import { useAct, useMay, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { AddElement } from "../organization/AddElement";
import { useOrganization, useSelectedBox } from "../organization/context";
import { ElementBar } from "../organization/ElementBar";
import { byCallSign } from "../organization/tree";
import { usePlace } from "../place";
import { CallUnits } from "./CallUnits";
import { CheckIn } from "./CheckIn";
import { Dragging } from "./Dragging";
import { FeatureList } from "./FeatureList";
import { LaneCard } from "./LaneCard";
import { lanesOf, strength } from "./lanes";
import { CommandLine } from "./typed/CommandLine";
import { UnitBar } from "./UnitBar";

export function Board() {
  const organization = useOrganization();
  const { units, boxes, directs } = organization;
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const lanes = useMemo(() => lanesOf(organization, units, folded), [organization, units, folded]);
  const released = byCallSign(
    units.filter(({ status, part_of }) => status === "released" && !part_of),
  );
  const [{ selected, select }, box, { act }] = [usePlace(), useSelectedBox(), useAct()];
  const [now, silent, may] = [useNow(10_000), useSilentUnits(), useMay()];
  const chosen = units.find(({ id, status }) => id === selected && status !== "released");
  const moving = chosen && directs(chosen) ? chosen : undefined;

  function assign(id: string, laneKey: string) {
    const unit = units.find((each) => each.id === id);
    const lane = lanes.find(({ key }) => key === laneKey);
    if (!unit || !lane?.posting || lane.units.includes(unit)) return;
    const body = { id, ...lane.posting, meta: { was: { element: unit.element } } };
    act(`${unit.call_sign} to ${lane.name}`, "unit.assign", body);
    select(undefined);
  }

  function fold(key: string) {
    const rest = [...folded].filter((each) => each !== key);
    setFolded(new Set(folded.has(key) ? rest : [...rest, key]));
  }

  return (
    <>
      {may("unit.assign") && <Tools />}
      <div className="side-body stack">
        <Unsent />
        {!boxes.size && units.length === released.length ? (
          <Empty title="The board is empty">
            <p>
              {may("unit.check_in")
                ? "Dispatch units from the roster, or check them in as they arrive. Add a lane for each part of the work, or start from a template."
                : "Units and their assignments appear here as Command adds them."}
            </p>
          </Empty>
        ) : (
          <Dragging onDrop={assign}>
            <div className="lanes">
              {lanes.map((lane) => (
                <LaneCard
                  key={lane.key}
                  {...{ lane, moving, now, silent, selected }}
                  onSelect={select}
                  current={!!box && box === lane.box}
                  folded={folded.has(lane.key)}
                  onFold={fold}
                  onAssign={assign}
                />
              ))}
            </div>
            <p className="soft released">On scene: {strength(units)}</p>
          </Dragging>
        )}
        {released.length > 0 && (
          <p className="soft released prose">
            Released: {released.map((unit) => unit.call_sign).join(", ")}
          </p>
        )}
        <FeatureList />
      </div>
      {chosen && <UnitBar key={chosen.id} unit={chosen} />}
      {box && <ElementBar key={box.element.id} box={box} />}
    </>
  );
}

/** Arrivals that the server has not had yet, and so have no card. */
function Unsent() {
  const arriving = useWaiting().flatMap(({ name, body }) =>
    name === "unit.check_in" || name === "unit.dispatch" ? [body.call_sign] : [],
  );
  if (useStore(useSync().connection) !== "down" || !arriving.length) return null;
  return <Notice>Not on the board until the connection returns: {arriving.join(", ")}</Notice>;
}

function Tools() {
  const [open, { commands }, agency] = [useOpen(), useOrganization(), useStanding()?.agency];
  return (
    <header className="side-tools row wrap">
      <CommandLine />
      {agency && commands(agency) && (
        <>
          <Button icon={Siren} onPress={() => open(CallUnits, {})}>
            Dispatch
          </Button>
          <Button icon={LogIn} onPress={() => open(CheckIn, {})}>
            Check in
          </Button>
          <Button icon={Plus} aria-label="Add a lane" onPress={() => open(AddElement, {})}>
            Lane
          </Button>
        </>
      )}
    </header>
  );
}
