import type { LayerSpecification } from "maplibre-gl";
import { useEffect, useMemo } from "react";
import type { Point } from "../../../api/types";
import { sourceOf, useLayers, useMap } from "../../../map/context";
import type { Bounds } from "../../../map/geometry";
import { MapCanvas } from "../../../map/MapCanvas";
import { Pins } from "../../../map/Pins";
import { token } from "../../../ui/theme";
import { unwrapped } from "../layers/words";
import type { Preview } from "./upload";

const SOURCE = "preview";

export default function PreviewMap({ preview, incident }: { preview: Preview; incident?: Point }) {
  const pins = useMemo(
    () => (incident ? [{ id: "incident", name: "The incident", point: incident }] : []),
    [incident],
  );

  function extent(): Bounds {
    const [west, south, east, north] = unwrapped(preview.bounds ?? []);
    const [x = west, y = south] = incident?.coordinates ?? [];
    return [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
  }

  return (
    <MapCanvas label="Preview of the file" extent={extent}>
      <Sample geometries={preview.sample} />
      <Pins pins={pins} />
    </MapCanvas>
  );
}

function Sample({ geometries }: { geometries: Preview["sample"] }) {
  const map = useMap();
  useLayers(SOURCE, looks);
  useEffect(() => {
    const features = geometries.map(
      (geometry): GeoJSON.Feature => ({ type: "Feature", geometry, properties: {} }),
    );
    void sourceOf(map, SOURCE).setData({ type: "FeatureCollection", features });
  }, [map, geometries]);
  return null;
}

function looks(source: string): LayerSpecification[] {
  const accent = token("accent");
  return [
    {
      id: "preview-areas",
      type: "fill",
      source,
      filter: ["==", ["geometry-type"], "Polygon"],
      paint: { "fill-color": accent, "fill-opacity": 0.15 },
    },
    {
      id: "preview-lines",
      type: "line",
      source,
      layout: { "line-join": "round", "line-cap": "round" },
      paint: { "line-color": accent, "line-width": 2 },
    },
    {
      id: "preview-points",
      type: "circle",
      source,
      // From far away a small area has no size, so its corners stand for it.
      filter: ["any", ["==", ["geometry-type"], "Point"], ["<", ["zoom"], 8]],
      paint: {
        "circle-color": accent,
        "circle-radius": ["interpolate", ["linear"], ["zoom"], 10, 2.5, 16, 4.5],
        "circle-stroke-color": token("surface"),
        "circle-stroke-width": 0.8,
      },
    },
  ];
}
