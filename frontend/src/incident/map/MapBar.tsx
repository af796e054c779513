import "./bar.css";
import { Ruler, Search } from "lucide-react";
import { ToggleButton } from "react-aria-components";
import { FloorSelector } from "./ground/floors";
import { MapMenu } from "./MapMenu";
import type { Task } from "./tasks";

export function MapBar({ task, onTask }: { task?: Task; onTask(task?: Task): void }) {
  const toggle = (kind: "find" | "measure") => ({
    className: "button quiet icon-only",
    isSelected: task?.kind === kind,
    onChange: (on: boolean) => onTask(on ? { kind } : undefined),
  });
  return (
    <div className="map-bar floating">
      <ToggleButton {...toggle("find")} aria-label="Find a place">
        <Search />
      </ToggleButton>
      <ToggleButton {...toggle("measure")} aria-label="Measure">
        <Ruler />
      </ToggleButton>
      <MapMenu onTask={onTask} />
      <FloorSelector />
    </div>
  );
}
