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

// New options would redraw everything that can be dragged.
const BY_MOUSE = { activationConstraint: { distance: 6 } };
const BY_FINGER = { activationConstraint: { delay: 250, tolerance: 10 } };

/** Units are dragged to lanes, and boxes onto others. A finger rests on one first, so that a swipe still scrolls. */
export function Dragging({
  onDrop,
  children,
}: {
  onDrop(carried: string, onto: string): void;
  children: ReactNode;
}) {
  const sensors = useSensors(useSensor(MouseSensor, BY_MOUSE), useSensor(TouchSensor, BY_FINGER));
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
  return <strong className="unit carried">{useDndContext().active?.data.current?.name}</strong>;
}
