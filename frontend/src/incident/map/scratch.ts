/** Marks that only this person sees, and only for now: a found place, a line being measured. */
import type { LayerSpecification } from "maplibre-gl";
import type { Geometry } from "../../api/types";
import { useLayers, useShown } from "../../map/context";
import { token } from "../../ui/theme";

function layers(source: string): LayerSpecification[] {
  const [ink, paper] = [token("accent"), token("surface")];
  return [
    {
      id: "scratch-area",
      type: "fill",
      source,
      filter: ["==", ["geometry-type"], "Polygon"],
      paint: { "fill-color": ink, "fill-opacity": 0.15 },
    },
    { id: "scratch-line", type: "line", source, paint: { "line-color": ink, "line-width": 3 } },
    {
      id: "scratch-points",
      type: "circle",
      source,
      filter: ["==", ["geometry-type"], "Point"],
      paint: {
        "circle-radius": 6,
        "circle-color": paper,
        "circle-stroke-color": ink,
        "circle-stroke-width": 4,
      },
    },
  ];
}

export function useScratch(shapes: Geometry[]): void {
  useLayers("scratch", layers);
  useShown("scratch", JSON.stringify(shapes), () =>
    shapes.map((geometry) => ({ geometry, properties: {} })),
  );
}
