import { type DragEvent, useState } from "react";
import type { Unit } from "../../api/types";
import { restriction, UNIT_KINDS } from "../../api/words";
import { useNow, useRecords } from "../../sync/hooks";
import { RestrictedTag } from "../../ui/Tags";
import { roughly } from "../../ui/time";
import { useMay } from "../acting";
import { useInView, usePlace } from "../place";
import { type Lane, strength } from "./lanes";
import type { BoardUnit } from "./units";

const UNIT_ID = "application/x-macs-unit";

interface Props {
  lane: Lane;
  /** The selected unit, which a tap on this lane sends here. */
  moving?: Unit;
  onAssign(unit: string, lane: Lane): void;
}

export function LaneCard({ lane, moving, onAssign }: Props) {
  const { selected, showOnMap } = usePlace();
  const [hovered, setHovered] = useState(false);
  const now = useNow(10_000);
  const feature = lane.element?.feature;
  const current = !!feature && feature === selected;
  const target = moving && lane.open && !lane.units.includes(moving) ? moving : undefined;

  function hover(event: DragEvent) {
    if (!lane.open || !event.dataTransfer.types.includes(UNIT_ID)) return;
    event.preventDefault();
    setHovered(true);
  }

  function drop(event: DragEvent) {
    event.preventDefault();
    setHovered(false);
    onAssign(event.dataTransfer.getData(UNIT_ID), lane);
  }

  return (
    <section
      ref={useInView(current)}
      className={`lane card ${current || hovered ? "current" : ""} ${target ? "target" : ""}`}
      aria-label={lane.name}
      onDragOver={hover}
      onDragLeave={() => setHovered(false)}
      onDrop={drop}
    >
      <button
        type="button"
        className="lane-head row"
        aria-label={target && `Send ${target.call_sign} to ${lane.name}`}
        disabled={!target && !feature}
        onClick={() => (target ? onAssign(target.id, lane) : feature && showOnMap(feature))}
      >
        <strong className="clip">{lane.name}</strong>
        <RestrictedTag to={lane.element && restriction(lane.element)} />
        <span className="soft">
          {target
            ? `Send ${target.call_sign} here`
            : lane.units.length
              ? strength(lane.units)
              : "No units"}
        </span>
      </button>
      {lane.units.length > 0 && (
        <ul className="units">
          {lane.units.map((unit) => (
            <UnitCard key={unit.id} unit={unit} now={now} />
          ))}
        </ul>
      )}
    </section>
  );
}

function UnitCard({ unit, now }: { unit: BoardUnit; now: number }) {
  const { selected, select } = usePlace();
  const kind = useRecords("participant").find(({ agency }) => agency === unit.agency)?.kind;
  const current = unit.id === selected;
  const facts = [
    unit.kind !== "other" && UNIT_KINDS[unit.kind],
    unit.personnel && `crew of ${unit.personnel}`,
  ];
  return (
    <li
      draggable={useMay()("unit.assign", unit)}
      onDragStart={(event) => event.dataTransfer.setData(UNIT_ID, unit.id)}
    >
      <button
        type="button"
        className={`unit ${kind ?? ""}`}
        title={facts.filter(Boolean).join(", ")}
        aria-pressed={current}
        onClick={() => select(current ? undefined : unit.id)}
      >
        <strong className="clip">{unit.call_sign}</strong>{" "}
        <span className="clip">
          <b>{unit.agency}</b>{" "}
          {unit.unsent ? "Sending…" : <time>{roughly(now - Date.parse(unit.since))}</time>}
        </span>
      </button>
    </li>
  );
}
