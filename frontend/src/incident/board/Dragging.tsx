import {
  DndContext,
  DragOverlay,
  MouseSensor,
  pointerWithin,
  TouchSensor,
  useDndContext,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import type { ReactNode } from "react";

// Its own announcements would read out ids. Tapping a unit and then a lane is the spoken way.
const silent = () => undefined;
const UNSPOKEN = {
  announcements: {
    onDragStart: silent,
    onDragOver: silent,
    onDragEnd: silent,
    onDragCancel: silent,
  },
};

/** Units are dragged to lanes. A finger rests on one first, so that a swipe still scrolls. */
export function Dragging({
  onDrop,
  children,
}: {
  onDrop(unit: string, lane: string): void;
  children: ReactNode;
}) {
  const sensors = useSensors(
    useSensor(MouseSensor, { activationConstraint: { distance: 6 } }),
    useSensor(TouchSensor, { activationConstraint: { delay: 250, tolerance: 10 } }),
  );
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={pointerWithin}
      accessibility={UNSPOKEN}
      onDragEnd={({ active, over }) => over && onDrop(String(active.id), String(over.id))}
    >
      {children}
      <DragOverlay dropAnimation={null}>
        <Carried />
      </DragOverlay>
    </DndContext>
  );
}

function Carried() {
  return <strong className="unit carried">{useDndContext().active?.data.current?.callSign}</strong>;
}
