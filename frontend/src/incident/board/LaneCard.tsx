import { useDroppable } from "@dnd-kit/core";
import { Check, ChevronDown, ChevronRight, TriangleAlert } from "lucide-react";
import type { CSSProperties } from "react";
import type { Notice, Unit } from "../../api/types";
import { BENCHMARKS, restriction } from "../../api/words";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { RestrictedTag } from "../../ui/Tags";
import { roughly } from "../../ui/time";
import { timeInside, useUnitsInTrouble } from "../accountability/crews";
import { ParAnswer } from "../accountability/ParAnswer";
import { isCritical, useMembership } from "../area/membership";
import { usePartAt } from "../complex/links";
import { PartLink } from "../complex/PartLink";
import { useRemedy } from "../notices/remedies";
import { useOrganization } from "../organization/context";
import { type Box, isTeam, isWaiting } from "../organization/tree";
import { useInView, usePlace } from "../place";
import { type Lane, strength, unitsUnder } from "./lanes";
import { UnitCard } from "./UnitCard";

interface Props {
  lane: Lane;
  /** The selected unit, which a tap on this lane sends here. */
  moving?: Unit;
  current: boolean;
  folded: boolean;
  now: number;
  /** The units that an open PAR is still waiting for. */
  silent: ReadonlySet<string>;
  selected?: string;
  onSelect(id: string | undefined): void;
  onFold(lane: string): void;
  onAssign(unit: string, lane: string): void;
}

export function LaneCard({
  lane,
  moving,
  current,
  folded,
  now,
  silent,
  selected,
  onSelect,
  onFold,
  onAssign,
}: Props) {
  const { notices, commander, fellows, staff, hasSay, commands, directs } = useOrganization();
  const { setNodeRef, isOver } = useDroppable({ id: lane.key, disabled: !lane.posting });
  const { box, name, units } = lane;
  const [passports, lost] = [useTable("passport"), useUnitsInTrouble()];
  const [area, leaving] = [useMembership(), useTable("withdrawal")];
  const element = box?.element;
  const part = usePartAt(element);
  const reachable = (unit: Unit) =>
    !element || isWaiting(element) || hasSay(element) || commands(unit.agency);
  const target =
    moving && lane.posting && !units.includes(moving) && reachable(moving) ? moving : undefined;
  const advice = element && notices.get(element.id)?.find(({ strength }) => strength === "advise");
  const posts = [commander, ...fellows, box?.leader, ...staff, ...(box?.seconds ?? [])];
  // A leader's own card has a star, so the call sign alone would say nothing new.
  const led =
    box?.leader && (box.leader.officer || !units.some(({ id }) => id === box.leader?.unit));
  const heading = [led && box.leader?.call_sign, led && box.leader?.officer, element?.channel]
    .filter(Boolean)
    .join(" · ");
  const unanswered = (box && folded ? unitsUnder(box) : units).filter(({ id }) => silent.has(id));

  return (
    <section
      ref={setNodeRef}
      className={`lane card ${current || isOver ? "current" : ""} ${target ? "target" : ""} ${element && isTeam(element) ? "team" : ""}`}
      style={{ "--depth": lane.depth } as CSSProperties}
      aria-label={name}
    >
      <button
        type="button"
        ref={useInView(current)}
        className="lane-head"
        aria-label={target && `Send ${target.call_sign} to ${name}`}
        disabled={!target && !element}
        onClick={() =>
          target ? onAssign(target.id, lane.key) : onSelect(current ? undefined : element?.id)
        }
      >
        <strong>{name}</strong>
        <RestrictedTag to={element && restriction(element)} />
        {heading && <span className="clip">{heading}</span>}
        <span className="soft">
          {target ? `Send ${target.call_sign} here` : (!part || units.length > 0) && tally(lane)}
        </span>
        {box && <Reached box={box} />}
      </button>
      <ul className="units">
        {part && (
          <li>
            <PartLink part={part} />
          </li>
        )}
        {units.map((unit) => (
          <UnitCard
            key={unit.id}
            unit={unit}
            post={posts.find((each) => each?.unit === unit.id)}
            waiting={!element || isWaiting(element)}
            onTask={roughly(now - Date.parse(unit.since))}
            passport={passports.get(unit.id)}
            inside={timeInside(passports.get(unit.id), now)}
            mayday={lost.has(unit.id)}
            current={unit.id === selected}
            movable={directs(unit)}
            silent={silent.has(unit.id)}
            critical={isCritical(unit, area)}
            leaving={leaving.has(unit.id)}
            onSelect={onSelect}
          />
        ))}
        {unanswered.length > 0 && (
          <li className="par-card">
            <ParAnswer name={name} units={unanswered} />
          </li>
        )}
        {advice && box && <AdviceCard notice={advice} box={box} />}
      </ul>
      {!!box?.below.length && (
        <Button
          tone="quiet"
          className="fold"
          icon={folded ? ChevronRight : ChevronDown}
          aria-label={`${folded ? "Unfold" : "Fold"} ${name}`}
          onPress={() => onFold(lane.key)}
        />
      )}
    </section>
  );
}

/** Of the lane and all under it. */
function tally({ box, units: own }: Lane): string {
  const units = box ? unitsUnder(box) : own;
  const coming = units.filter(({ status }) => status === "en_route").length;
  const facts = [
    units.length > coming ? strength(units) : !coming && "No units",
    coming > 0 && `${coming} coming`,
    !!box?.element.minimum && `min ${box.element.minimum}`,
  ];
  return facts.filter(Boolean).join(" · ");
}

function Reached({ box }: { box: Box }) {
  const last = useRecords("benchmark").findLast(({ element }) => element === box.element.id);
  if (!last) return null;
  return (
    <span className="tag reached">
      <Check />
      {BENCHMARKS[last.kind]}
    </span>
  );
}

/** It stands among the units, so that the lanes below do not move when it comes and goes. */
function AdviceCard({ notice, box }: { notice: Notice; box: Box }) {
  const [remedy, { select }] = [useRemedy(notice), usePlace()];

  return (
    <li className="advice-card">
      <button
        type="button"
        className={`advice row ${notice.urgent ? "urgent" : ""}`}
        aria-label={`${notice.text} ${remedy?.words ?? ""}`.trim()}
        onClick={remedy?.apply ?? (() => select(box.element.id))}
      >
        <TriangleAlert />
        <span>{notice.text.split(". ")[0]?.replace(/\.$/, "")}</span>
      </button>
    </li>
  );
}
