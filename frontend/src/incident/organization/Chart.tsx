import "./chart.css";
import { useDraggable, useDroppable } from "@dnd-kit/core";
import { Plus, TriangleAlert } from "lucide-react";
import { createContext, type ReactNode, useContext, useMemo } from "react";
import type { Position } from "../../api/types";
import { count, restriction } from "../../api/words";
import { Button } from "../../ui/Button";
import { RestrictedTag } from "../../ui/Tags";
import { useAct } from "../acting";
import { Dragging } from "../board/Dragging";
import { usePartAt } from "../complex/links";
import { PartLink } from "../complex/PartLink";
import { useOpen } from "../dialogs";
import { useCommand } from "../doctrine";
import { useInView, usePlace } from "../place";
import { CommandersInBrief } from "../unified/Commanders";
import { useSeats } from "../unified/seats";
import { AddElement } from "./AddElement";
import { useOrganization, useSelectedBox } from "./context";
import { ElementBar } from "./ElementBar";
import { AddStaff } from "./FillPosition";
import { PositionDialog } from "./PositionDialog";
import { directReports } from "./span";
import { type Box, holderOf } from "./tree";

const COMMAND = "command";
const MOST_ABREAST = 6;
const Reports = createContext(new Map<string | null, number>());

export function Chart() {
  const organization = useOrganization();
  const { top, boxes, staff, units, hasSay } = organization;
  const reports = useMemo(() => directReports(organization, units), [organization, units]);
  const [selected, open, { act }] = [useSelectedBox(), useOpen(), useAct()];

  function move(id: string, onto: string) {
    const element = boxes.get(id)?.element;
    const parent = onto === COMMAND ? null : onto;
    if (!element || parent === id || parent === element.parent) return;
    act(`Move ${element.name}`, "element.move", {
      id,
      parent,
      meta: { was: { parent: element.parent } },
    });
  }

  return (
    <>
      {hasSay() && (
        <header className="side-tools row wrap">
          <p className="grow soft wide-only">
            Drag a box onto another to move it. Tap one to staff it.
          </p>
          <Button icon={Plus} onPress={() => open(AddStaff, {})}>
            Staff
          </Button>
          <Button icon={Plus} onPress={() => open(AddElement, {})}>
            Element or template
          </Button>
        </header>
      )}
      <div className="side-body chart">
        <Reports value={reports}>
          <Dragging onDrop={move}>
            <div className="chart-tree">
              <div className="chart-post">
                <CommandBox />
                {staff.length > 0 && (
                  <ul className="chart-staff" aria-label="Command staff">
                    {staff.map((position) => (
                      <StaffBox key={position.id} position={position} />
                    ))}
                  </ul>
                )}
              </div>
              <Row boxes={top} />
            </div>
          </Dragging>
        </Reports>
      </div>
      {selected && <ElementBar key={selected.element.id} box={selected} />}
    </>
  );
}

/** Side by side. Where there are many, those with nothing under them share one column. */
function Row({ boxes }: { boxes: Box[] }) {
  const leaves = boxes.length > MOST_ABREAST ? boxes.filter(({ below }) => !below.length) : [];
  const columns = Math.ceil(leaves.length / MOST_ABREAST);
  if (!boxes.length) return null;
  return (
    <ul className="chart-row">
      {boxes.map(
        (box) => !leaves.includes(box) && <Branching key={box.element.id} box={box} abreast />,
      )}
      {Array.from({ length: columns }, (_, column) =>
        leaves.slice(column * MOST_ABREAST, (column + 1) * MOST_ABREAST),
      ).map((some) => (
        <li key={some[0]?.element.id} className="leaves">
          <Column boxes={some} />
        </li>
      ))}
    </ul>
  );
}

function Column({ boxes }: { boxes: Box[] }) {
  if (!boxes.length) return null;
  return (
    <ul className="chart-column">
      {boxes.map((box) => (
        <Branching key={box.element.id} box={box} />
      ))}
    </ul>
  );
}

function Branching({ box, abreast }: { box: Box; abreast?: boolean }) {
  const Below =
    abreast && box.below.some(({ element }) => element.kind === "branch") ? Row : Column;
  return (
    <li>
      <ElementBox box={box} />
      <Below boxes={box.below} />
    </li>
  );
}

function CommandBox() {
  const [{ commander }, command, open] = [useOrganization(), useCommand(), useOpen()];
  const { setNodeRef, isOver } = useDroppable({ id: COMMAND });
  const { seats, own } = useSeats();
  const shown = own?.since ? own : commander;
  return (
    <button
      ref={setNodeRef}
      type="button"
      className={`box command ${isOver ? "current" : ""} ${command ? "" : "vacant"}`}
      disabled={!command}
      onClick={() => shown && open(PositionDialog, { id: shown.id })}
    >
      <strong>{command?.name ?? "Command"}</strong>
      {seats.length ? (
        <CommandersInBrief />
      ) : (
        <span>{holderOf(commander) || "Not established"}</span>
      )}
      <Facts id={null}>{command?.channel}</Facts>
    </button>
  );
}

function StaffBox({ position }: { position: Position }) {
  const open = useOpen();
  return (
    <li>
      <button
        type="button"
        className={`box ${position.since ? "" : "vacant"}`}
        onClick={() => open(PositionDialog, { id: position.id })}
      >
        <strong>{position.title}</strong>
        <span>{holderOf(position) || "Falls to Command"}</span>
      </button>
    </li>
  );
}

function ElementBox({ box }: { box: Box }) {
  const { element, leader, seconds, units } = box;
  const [{ boxes, hasSay }, { select }] = [useOrganization(), usePlace()];
  const [current, part] = [useSelectedBox() === box, usePartAt(element)];
  const drop = useDroppable({ id: element.id });
  const drag = useDraggable({
    id: element.id,
    data: { name: element.name },
    disabled: !hasSay(element),
  });
  const covering = boxes.get(element.reports_to ?? "")?.element.name ?? "Command";
  const crews = units.filter(({ id }) => id !== leader?.unit).map((unit) => unit.call_sign);
  return (
    <div ref={drag.setNodeRef} {...drag.listeners}>
      <div ref={drop.setNodeRef}>
        <button
          ref={useInView(current)}
          type="button"
          className={`box ${current || drop.isOver ? "current" : ""} ${leader?.since ? "" : "vacant"}`}
          aria-pressed={current}
          onClick={() => select(current ? undefined : element.id)}
        >
          <strong>
            {element.name} <RestrictedTag to={restriction(element)} />
          </strong>
          <span>{holderOf(leader) || `Falls to ${covering}`}</span>
          {seconds.map((each) => (
            <span key={each.id} className="soft">
              {each.rank === "deputy" ? "Deputy" : "Assistant"}: {holderOf(each)}
            </span>
          ))}
          {crews.length > 0 && (
            <span className="soft">
              {crews.length > 8 ? count(crews.length, "unit") : crews.join(", ")}
            </span>
          )}
          <Facts id={element.id}>{element.channel}</Facts>
        </button>
        {part && <PartLink part={part} />}
      </div>
    </div>
  );
}

function Facts({ id, children: channel }: { id: string | null; children: ReactNode }) {
  const reports = useContext(Reports).get(id);
  const strained = useOrganization()
    .notices.get(id)
    ?.some(({ rule }) => rule === "span-of-control");
  if (!reports && !channel) return null;
  return (
    <span className="row wrap">
      {reports && (
        <span className={strained ? "tag strained" : "tag"}>
          {strained && <TriangleAlert aria-label="Too many:" />}
          {count(reports, "report")}
        </span>
      )}
      {channel && <span className="tag">{channel}</span>}
    </span>
  );
}
