import "./tools.css";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from "react";
import type { MapSymbol } from "../../api/types";
import { ALERT_EDGES, AlertAreas } from "../../eoc/alerts/AlertAreas";
import { idAt, useTap } from "../../map/context";
import { type Drawn, FeatureLayer } from "../../map/FeatureLayer";
import { boundsOf, withinBounds } from "../../map/geometry";
import { MapCanvas } from "../../map/MapCanvas";
import { Movers, moverAt } from "../../map/movers/Movers";
import { type Pin, Pins } from "../../map/Pins";
import { gridShown } from "../../map/preferences";
import { TAPPABLE } from "../../map/symbology";
import { UsngGrid } from "../../map/UsngGrid";
import { useOperation, useRecords, useSite, useStore, useTable } from "../../sync/hooks";
import { useMay } from "../acting";
import { useSymbols } from "../doctrine";
import { useOrganization } from "../organization/context";
import { usePlace } from "../place";
import { useDrawn } from "./drawn";
import { FeatureCard } from "./FeatureCard";
import { Finding } from "./Finding";
import { Pointing } from "./ground/building";
import { useFloor } from "./ground/floors";
import { Guides, showsOn } from "./ground/Guides";
import { useHighlighted } from "./highlighted";
import { FileDropping } from "./importing/FileDropping";
import { ReferenceLayers } from "./layers/ReferenceLayers";
import { MapBar } from "./MapBar";
import { Measuring } from "./Measuring";
import { MoverCard } from "./MoverCard";
import { Palette } from "./Palette";
import { useReveal } from "./revealing";
import type { Task } from "./tasks";
import { Placing, Reshaping, type Tool } from "./tools";

/** What an area command's or an EOC's map shows of its incidents, among its own features. */
export interface Beyond {
  label: string;
  pins: Pin[];
  drawn: Drawn[];
  /** Drawn too, but perhaps so far off that the map is not fitted to them. */
  outlying?: Drawn[];
  /** Further layers. */
  children?: ReactNode;
  onTap(id: string): void;
}

export default function IncidentMap({ beyond }: { beyond?: Beyond }) {
  const symbols = useSymbols();
  const { location } = useSite();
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
        label={beyond?.label ?? "Incident map"}
        extent={() =>
          boundsOf([
            location,
            ...(beyond?.pins ?? []).map(({ point }) => point),
            // An incident's own flight restriction reaches miles beyond its work.
            ...features
              .filter(({ category }) => category !== "tfr")
              .map(({ geometry }) => geometry),
            ...(beyond?.drawn ?? []).map(({ geometry }) => geometry),
          ])
        }
      >
        <Picture
          symbols={symbols}
          tool={tool}
          beyond={beyond}
          onTool={(next) => (symbol ? pick(undefined) : setTool(next))}
        />
      </MapCanvas>
    </>
  );
}

interface PictureProps {
  symbols: MapSymbol[];
  tool: Tool | undefined;
  beyond?: Beyond;
  onTool(tool: Tool | undefined): void;
}

function Picture({ symbols, tool, beyond, onTool }: PictureProps) {
  const [{ id, location }, { name }] = [useSite(), useOperation()];
  const { selected, select } = usePlace();
  const features = useTable("feature");
  const feature = features.get(selected ?? "");
  const highlighted = useHighlighted();
  const [floor, showFloor] = useFloor();
  const [started, setTask] = useState<Task>();
  const task = tool ? undefined : started;
  const leftOut = tool?.withHandles ? tool.feature?.id : undefined;
  const drawn = useDrawn(symbols, useOrganization(), floor, highlighted, leftOut);
  // A hot zone or a building marks the place well enough, and the pin would sit under its label.
  const marked = drawn.some(
    ({ symbol, geometry }) =>
      ["hatch", "shade"].includes(symbol.fill) && withinBounds(location, geometry),
  );
  const pins = useMemo(
    () => beyond?.pins ?? (marked ? [] : [{ id, name, point: location }]),
    [id, name, location, marked, beyond?.pins],
  );
  const [others, outlying] = [beyond?.drawn, beyond?.outlying];
  const all = useMemo(
    () => (others ? [...others, ...(outlying ?? []), ...drawn] : drawn),
    [others, outlying, drawn],
  );
  useReveal(features.get(highlighted ?? ""));
  useTap((tap) => {
    if (tool || task) return;
    const mover = moverAt(tap);
    if (mover) return select(mover);
    const tapped = idAt(tap, beyond ? ["pins", "pin-names", ...TAPPABLE] : TAPPABLE);
    if (beyond && tapped && !features.has(tapped)) beyond.onTap(tapped);
    else select(tapped ?? idAt(tap, ALERT_EDGES));
  });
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

  const leaveFloor = useEffectEvent(() => feature && !showsOn(floor, feature) && select(undefined));
  useEffect(() => {
    if (floor) leaveFloor();
  }, [floor]);

  function start(next?: Task) {
    if (tool) onEnd();
    setTask(next);
  }

  return (
    <>
      <ReferenceLayers tappable={!tool && !task && !feature} />
      {!beyond && <Pins pins={pins} />}
      <FeatureLayer symbols={symbols} features={all} />
      <AlertAreas withCard={!tool && !task} />
      {beyond && <Pins pins={pins} />}
      <Guides floor={floor} />
      <Movers selected={selected} />
      {beyond?.children}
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
      ) : feature ? (
        <FeatureCard key={feature.id} feature={feature} onTool={onTool} onTask={start} />
      ) : (
        <MoverCard />
      )}
    </>
  );
}
