import "./bar.css";
import { Maximize2, Minimize2, Ruler, Search } from "lucide-react";
import { ToggleButton } from "react-aria-components";
import { Link } from "wouter";
import { usePlace } from "../place";
import { FloorSelector } from "./ground/floors";
import { MapMenu } from "./MapMenu";
import type { Task } from "./tasks";

export function MapBar({ task, onTask }: { task?: Task; onTask(task?: Task): void }) {
  const { panel, linkTo } = usePlace();
  const wide = panel === "ground";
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
      <Link
        href={linkTo(wide ? "map" : "ground")}
        className="button quiet icon-only wide-only"
        aria-label={wide ? "Show the board again" : "Widen the map"}
      >
        {wide ? <Minimize2 /> : <Maximize2 />}
      </Link>
      <MapMenu onTask={onTask} />
      <FloorSelector />
    </div>
  );
}
