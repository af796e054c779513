import "./board.css";
import { Plus } from "lucide-react";
import { useMemo, useState } from "react";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Empty } from "../../ui/Status";
import { useAct, useMay } from "../acting";
import { usePlace } from "../place";
import { CheckIn } from "./CheckIn";
import { Dragging } from "./Dragging";
import { FeatureList } from "./FeatureList";
import { LaneCard } from "./LaneCard";
import { byCallSign, lanesOf, strength } from "./lanes";
import { UnitBar } from "./UnitBar";
import { useUnits } from "./units";

export function Board() {
  const [elements, units] = [useRecords("element"), useUnits()];
  const lanes = useMemo(() => lanesOf(elements, units), [elements, units]);
  const onScene = lanes.flatMap((lane) => lane.units);
  const released = byCallSign(units.filter(({ status }) => status === "released"));
  const { selected, select } = usePlace();
  const chosen = onScene.find(({ id }) => id === selected);
  const [checkingIn, setCheckingIn] = useState(false);
  const may = useMay();
  const { act } = useAct();
  const moving = chosen && may("unit.assign", chosen) ? chosen : undefined;

  function assign(id: string, laneKey: string) {
    const unit = units.find((each) => each.id === id);
    const lane = lanes.find(({ key }) => key === laneKey);
    if (!unit || !lane || lane.units.includes(unit)) return;
    const body = {
      id,
      element: lane.element?.id ?? null,
      meta: { was: { element: unit.element } },
    };
    act(`${unit.call_sign} to ${lane.name}`, "unit.assign", body);
    select(undefined);
  }

  return (
    <>
      <div className="side-body stack">
        <header className="side-heading pinned row">
          <h2 className="grow">{onScene.length ? strength(onScene) : "No units"}</h2>
          {may("unit.check_in") && (
            <Button tone="primary" icon={Plus} onPress={() => setCheckingIn(true)}>
              Check in
            </Button>
          )}
        </header>
        {!elements.length && !onScene.length ? (
          <Empty title="The board is empty">
            <p>
              {may("unit.check_in")
                ? "Check in units as they arrive. Each division or staging area that you put on the map gets a lane here."
                : "Divisions, staging and units appear here as Command adds them."}
            </p>
          </Empty>
        ) : (
          <Dragging onDrop={assign}>
            {lanes.map((lane) => (
              <LaneCard key={lane.key} lane={lane} moving={moving} onAssign={assign} />
            ))}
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
      {checkingIn && <CheckIn lanes={lanes} onClose={() => setCheckingIn(false)} />}
    </>
  );
}
