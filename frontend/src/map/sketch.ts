/** Drawing and reshaping lines and areas, with Terra Draw. */
import type { Map as MapLibre } from "maplibre-gl";
import {
  type GeoJSONStoreFeatures,
  type HexColor,
  TerraDraw,
  TerraDrawFreehandLineStringMode,
  TerraDrawFreehandMode,
  TerraDrawLineStringMode,
  TerraDrawModeUndoRedo,
  TerraDrawPolygonMode,
  TerraDrawSelectMode,
} from "terra-draw";
import { TerraDrawMapLibreGLAdapter } from "terra-draw-maplibre-gl-adapter";
import type { Geometry } from "../api/types";
import { token } from "../ui/theme";
import { joined, partsOf, positionsOf } from "./geometry";

const MOST_HANDLES = 400;
const MODES = {
  line: { corners: "linestring", freehand: "freehand-linestring" },
  area: { corners: "polygon", freehand: "freehand" },
};

export interface Brief {
  shape: "line" | "area";
  method: "corners" | "freehand";
  /** A geometry to reshape, in place of drawing a new one. */
  from?: Geometry;
}

export interface Sketch {
  /** Ends in `onDone`, and says so, if there is enough to make a shape. */
  finish(): boolean;
  dropLastCorner(): void;
  /** For the keyboard, which aims by moving the map. */
  tapCentre(): void;
  stop(): void;
}

/** Terra Draw has no handles for a hole, and too many handles are no use to anyone. */
export function canReshape(geometry: Geometry): boolean {
  const holed = partsOf(geometry).some(
    (part) => part.type === "Polygon" && part.coordinates.length > 1,
  );
  return !holed && positionsOf(geometry).length <= MOST_HANDLES;
}

export function startSketch(
  map: MapLibre,
  { shape, method, from }: Brief,
  onDone: (geometry: Geometry) => void,
): Sketch {
  const adapter = new TerraDrawMapLibreGLAdapter({ map, coordinatePrecision: 7 });
  const draw = new TerraDraw({
    adapter,
    modes: modes(),
    undoRedo: { modeLevel: new TerraDrawModeUndoRedo() },
  });
  const canvas = map.getCanvas();
  const geometryOf = (id: string | number) => draw.getSnapshotFeature(id)?.geometry as Geometry;
  let finished = false;
  draw.start();

  const parts = (from ? partsOf(from) : []).map((part) => ({
    type: "Feature",
    id: draw.getFeatureId(),
    geometry: JSON.parse(
      JSON.stringify(part, (_, value) => (typeof value === "number" ? +value.toFixed(7) : value)),
    ),
    properties: { mode: MODES[shape].corners },
  })) satisfies GeoJSONStoreFeatures[];
  if (parts[0]) {
    draw.addFeatures(structuredClone(parts));
    draw.setMode("select");
    draw.selectFeature(parts[0].id);
  } else {
    draw.setMode(MODES[shape][method]);
    draw.on("finish", (id) => {
      finished = true;
      onDone(geometryOf(id));
    });
  }

  return {
    finish() {
      const reshaped = joined(parts.map(({ id }) => geometryOf(id)));
      // Untouched, it is handed back as it came rather than rounded.
      const untouched =
        String(reshaped?.coordinates) ===
        String(joined(parts.map((part) => part.geometry))?.coordinates);
      if (from && reshaped) onDone(untouched ? from : reshaped);
      // Terra Draw finishes on this key, and has no method that does the same.
      else canvas.dispatchEvent(new KeyboardEvent("keyup", { key: "Enter" }));
      return finished || !!from;
    },
    dropLastCorner: () => void draw.undo(),
    tapCentre() {
      const { left, top, width, height } = canvas.getBoundingClientRect();
      const centre = { clientX: left + width / 2, clientY: top + height / 2, isPrimary: true };
      for (const type of ["pointermove", "pointerdown", "pointerup"])
        canvas.dispatchEvent(new PointerEvent(type, centre));
    },
    stop() {
      draw.stop();
      map.dragPan.enable();
    },
  };
}

function modes() {
  const [ink, paper] = [token("accent"), token("surface")] as [HexColor, HexColor];
  const handle = (name: string, width: number) => ({
    [`${name}Color`]: paper,
    [`${name}Width`]: width,
    [`${name}OutlineColor`]: ink,
    [`${name}OutlineWidth`]: 2,
  });
  const corners = { ...handle("closingPoint", 7), ...handle("coordinatePoint", 4) };
  const area = {
    fillColor: ink,
    fillOpacity: 0.15,
    outlineColor: ink,
    outlineWidth: 3,
    ...corners,
  };
  const line = { lineStringColor: ink, lineStringWidth: 4, ...corners };
  const tapped = { pointerDistance: 16, showCoordinatePoints: true };
  const dragged = { drawInteraction: "click-drag", minDistance: 8 } as const;
  // The server repairs an outline that crosses itself, so nothing is refused here.
  const editable = {
    feature: {
      draggable: true,
      selfIntersectable: true,
      coordinates: { draggable: true, deletable: true, midpoints: { draggable: true } },
    },
  };
  return [
    new TerraDrawPolygonMode({ ...tapped, styles: area }),
    new TerraDrawLineStringMode({ ...tapped, styles: line }),
    new TerraDrawFreehandMode({ ...dragged, preventPointsNearClose: false, styles: area }),
    new TerraDrawFreehandLineStringMode({ ...dragged, styles: line }),
    new TerraDrawSelectMode({
      pointerDistance: 22,
      allowManualDeselection: false,
      keyEvents: null,
      flags: { polygon: editable, linestring: editable },
      styles: {
        selectedPolygonColor: ink,
        selectedPolygonFillOpacity: 0.15,
        selectedPolygonOutlineColor: ink,
        selectedLineStringColor: ink,
        ...handle("selectionPoint", 7),
        ...handle("midPoint", 3),
      },
    }),
  ];
}
