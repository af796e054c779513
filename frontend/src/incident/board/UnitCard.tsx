import { useDraggable } from "@dnd-kit/core";
import { CircleHelp, Star } from "lucide-react";
import { memo } from "react";
import type { Passport, Position, Unit } from "../../api/types";
import { ordinal, UNIT_STATUSES } from "../../api/words";
import { useRecords } from "../../sync/hooks";
import { CrewTags } from "../accountability/CrewTags";
import type { BoardUnit } from "../organization/tree";
import { useInView } from "../place";

interface Props {
  unit: BoardUnit;
  /** The position that its officer holds. */
  post?: Position;
  /** Its lane is one where units wait, so that being available goes without saying. */
  waiting: boolean;
  onTask: string;
  passport?: Passport;
  /** For how long, if any of its crew are. */
  inside?: string;
  /** An open Mayday is for it. */
  mayday: boolean;
  current: boolean;
  movable: boolean;
  silent: boolean;
  /** Only its area command may move or release it. */
  critical: boolean;
  /** It has been ordered away. */
  leaving: boolean;
  onSelect(unit: string | undefined): void;
}

/** It is given all that it shows, so that a change to one of 200 cards redraws only that one. */
export const UnitCard = memo((props: Props) => {
  const { unit, post, waiting, onTask, passport, inside, mayday } = props;
  const { current, movable, silent, critical, leaving, onSelect } = props;
  const kind = useRecords("participant").find(({ agency }) => agency === unit.agency)?.kind;
  const { setNodeRef, listeners } = useDraggable({
    id: unit.id,
    data: { name: unit.call_sign },
    disabled: !movable,
  });
  const commands = post?.role === "commander" && ["leader", "unified"].includes(post.rank);
  const doing = [
    leaving && "Ordered away",
    stateOf(unit, waiting),
    commands && "In command",
    unit.task || (!commands && post?.title),
  ]
    .filter(Boolean)
    .join(" · ");
  return (
    <li ref={setNodeRef} {...listeners}>
      <button
        ref={useInView(current)}
        type="button"
        className={`unit ${kind ?? ""} ${unit.status} ${mayday ? "in-trouble" : ""}`}
        aria-pressed={current}
        onClick={() => onSelect(current ? undefined : unit.id)}
      >
        <strong className="row">
          <span className="clip">{unit.call_sign}</span>
          {post && <Star aria-label={post.title} />}
          {silent && <CircleHelp className="silent" aria-label="Has not answered the PAR" />}
        </strong>{" "}
        {doing && <span className="clip doing">{doing}</span>}{" "}
        {critical && <span className="tag critical">Critical</span>}{" "}
        {passport && <CrewTags {...{ passport, inside, mayday }} />}{" "}
        <span className="clip">
          <b>{unit.home || unit.agency}</b> {unit.unsent ? "Sending…" : <time>{onTask}</time>}
        </span>
      </button>
    </li>
  );
});

/** Only what its lane does not already say. */
function stateOf(
  { status, standby, due, task, element }: Unit,
  waiting: boolean,
): string | undefined {
  if (standby) return UNIT_STATUSES[standby];
  if (status === "en_route" && !element)
    return due ? ordinal(due) + (task ? "" : " due") : undefined;
  const plain = status === "assigned" || (status === "available" && waiting);
  return plain ? undefined : UNIT_STATUSES[status];
}
