import "./tools.css";
import { useEffect, useEffectEvent, useMemo, useState } from "react";
import type { Geometry, MapSymbol } from "../../api/types";
import { idAt, useMap, useTap } from "../../map/context";
import { FeatureLayer } from "../../map/FeatureLayer";
import { anchorOf, boundsOf, positionsOf, withinBounds } from "../../map/geometry";
import { MapCanvas } from "../../map/MapCanvas";
import { Pins } from "../../map/Pins";
import { gridShown } from "../../map/preferences";
import { TAPPABLE } from "../../map/symbology";
import { UsngGrid } from "../../map/UsngGrid";
import { useIncident, useOperation, useRecords, useStore, useTable } from "../../sync/hooks";
import { useMay } from "../acting";
import { useSymbols } from "../doctrine";
import { usePlace } from "../place";
import { useDrawn, useHighlighted } from "./drawn";
import { FeatureCard } from "./FeatureCard";
import { Finding } from "./Finding";
import { Pointing } from "./ground/building";
import { useFloor } from "./ground/floors";
import { Guides } from "./ground/Guides";
import { FileDropping } from "./importing/FileDropping";
import { ReferenceLayers } from "./layers/ReferenceLayers";
import { MapBar } from "./MapBar";
import { Measuring } from "./Measuring";
import { Palette } from "./Palette";
import type { Task } from "./tasks";
import { Placing, Reshaping, type Tool } from "./tools";

export default function IncidentMap() {
  const symbols = useSymbols();
  const { location } = useIncident();
  const features = useRecords("feature");
  const { select, drawing } = usePlace();
  const lane = useTable("element").get(drawing ?? "");
  const [chosen, setTool] = useState<Tool>();
  const mayDraw = useMay()("feature.add");
  const wanted = lane?.kind === "group" ? "division" : (lane?.kind ?? drawing);
  const symbol = symbols?.find(({ category }) => category === wanted);
  const tool = mayDraw ? (symbol ? { symbol, label: lane?.name } : chosen) : undefined;
  if (!symbols) return null;

  function pick(symbol: MapSymbol | undefined) {
    setTool(symbol && { symbol });
    select(undefined);
  }

  return (
    <>
      {mayDraw && (
        <Palette
          symbols={symbols}
          picked={tool?.feature ? undefined : tool?.symbol}
          onPick={pick}
        />
      )}
      <MapCanvas
        label="Incident map"
        extent={() => boundsOf([location, ...features.map(({ geometry }) => geometry)])}
      >
        <Picture
          symbols={symbols}
          tool={tool}
          onTool={(next) => (symbol ? pick(undefined) : setTool(next))}
        />
      </MapCanvas>
    </>
  );
}

interface PictureProps {
  symbols: MapSymbol[];
  tool: Tool | undefined;
  onTool(tool: Tool | undefined): void;
}

function Picture({ symbols, tool, onTool }: PictureProps) {
  const [{ id, location }, { name }] = [useIncident(), useOperation()];
  const { selected, select } = usePlace();
  const features = useTable("feature");
  const feature = features.get(selected ?? "");
  const highlighted = useHighlighted();
  const [floor, showFloor] = useFloor();
  const [started, setTask] = useState<Task>();
  const task = tool ? undefined : started;
  const leftOut = tool?.withHandles ? tool.feature?.id : undefined;
  const drawn = useDrawn(symbols, floor, highlighted, leftOut);
  // The hot zone marks the place well enough, and the pin would sit under its label.
  const marked = drawn.some(
    ({ symbol, geometry }) => symbol.fill === "hatch" && withinBounds(location, geometry),
  );
  const pins = useMemo(
    () => (marked ? [] : [{ id, name, point: location }]),
    [id, name, location, marked],
  );
  useReveal(highlighted, features.get(highlighted ?? "")?.geometry);
  useTap((tap) => tool || task || select(idAt(tap, TAPPABLE)));
  const onEnd = () => onTool(undefined);
  const onClose = () => setTask(undefined);

  // Picking a symbol or selecting something ends a task, and what is selected must be in sight.
  const turnTo = useEffectEvent(() => {
    setTask(undefined);
    const itsFloor = features.get(highlighted ?? "")?.floor;
    if (floor && itsFloor) showFloor(itsFloor);
  });
  const drawing = !!tool;
  useEffect(() => {
    if (drawing || highlighted) turnTo();
  }, [drawing, highlighted]);

  function start(next?: Task) {
    if (tool) onEnd();
    setTask(next);
  }

  return (
    <>
      <ReferenceLayers tappable={!tool && !task && !feature} />
      <Pins pins={pins} />
      <FeatureLayer symbols={symbols} features={drawn} />
      <Guides floor={floor} />
      {useStore(gridShown) && <UsngGrid />}
      <MapBar task={task} onTask={start} />
      <FileDropping />
      {tool?.feature ? (
        <Reshaping {...tool} feature={tool.feature} onEnd={onEnd} />
      ) : tool ? (
        <Placing key={tool.symbol.category + tool.label} {...tool} onEnd={onEnd} />
      ) : task?.kind === "find" ? (
        <Finding key={JSON.stringify(task.place)} place={task.place} onClose={onClose} />
      ) : task?.kind === "measure" ? (
        <Measuring onClose={onClose} />
      ) : task ? (
        <Pointing task={task} onClose={onClose} />
      ) : (
        feature && <FeatureCard key={feature.id} feature={feature} onTool={onTool} onTask={start} />
      )}
    </>
  );
}

/** Brings what has just been selected into view, clear of its card. One in view is left alone. */
function useReveal(id: string | undefined, geometry: Geometry | undefined): void {
  const map = useMap();
  const reveal = useEffectEvent(() => {
    const [center] = geometry ? positionsOf(anchorOf(geometry)) : [];
    if (!center) return;
    const { x, y } = map.project(center);
    const { clientWidth, clientHeight } = map.getContainer();
    const card = map.getContainer().parentElement?.querySelector(".map-card");
    const [wide, tall] = [(card?.clientWidth ?? 0) + 20, (card?.clientHeight ?? 0) + 20];
    const hidden =
      x < 30 || y < 30 || x > clientWidth - 60 || y > clientHeight - 30 - (x < wide ? tall : 0);
    // Beside a tall card if there is room there, and otherwise above it.
    const beside = clientHeight - tall < 220 && clientWidth - wide > 220;
    const offset: [number, number] = beside ? [wide / 2 - 20, 0] : [0, -tall / 2];
    if (hidden) map.easeTo({ center, offset, duration: 400 });
  });
  useEffect(() => {
    if (id) reveal();
  }, [id]);
}
