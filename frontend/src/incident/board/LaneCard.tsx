import { useDraggable, useDroppable } from "@dnd-kit/core";
import type { Unit } from "../../api/types";
import { restriction, UNIT_KINDS } from "../../api/words";
import { useNow, useRecords } from "../../sync/hooks";
import { RestrictedTag } from "../../ui/Tags";
import { roughly } from "../../ui/time";
import { useMay } from "../acting";
import { useInView, usePlace } from "../place";
import { type Lane, strength } from "./lanes";
import type { BoardUnit } from "./units";

interface Props {
  lane: Lane;
  /** The selected unit, which a tap on this lane sends here. */
  moving?: Unit;
  onAssign(unit: string, lane: string): void;
}

export function LaneCard({ lane, moving, onAssign }: Props) {
  const { selected, showOnMap } = usePlace();
  const { setNodeRef, isOver } = useDroppable({ id: lane.key, disabled: !lane.open });
  const now = useNow(10_000);
  const feature = lane.element?.feature;
  const current = !!feature && feature === selected;
  const target = moving && lane.open && !lane.units.includes(moving) ? moving : undefined;

  return (
    <section
      ref={setNodeRef}
      className={`lane card ${current || isOver ? "current" : ""} ${target ? "target" : ""}`}
      aria-label={lane.name}
    >
      <button
        type="button"
        ref={useInView(current)}
        className="lane-head"
        aria-label={target && `Send ${target.call_sign} to ${lane.name}`}
        disabled={!target && !feature}
        onClick={() => (target ? onAssign(target.id, lane.key) : feature && showOnMap(feature))}
      >
        <strong>{lane.name}</strong>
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
  const disabled = !useMay()("unit.assign", unit);
  const { setNodeRef, listeners } = useDraggable({
    id: unit.id,
    data: { callSign: unit.call_sign },
    disabled,
  });
  const facts = [
    unit.kind !== "other" && UNIT_KINDS[unit.kind],
    unit.personnel && `crew of ${unit.personnel}`,
  ];
  return (
    <li ref={setNodeRef} {...listeners}>
      <button
        ref={useInView(current)}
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
