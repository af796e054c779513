/** The layers that draw positions. An old one is hollow and grey, and says how old it is. */
import type { ExpressionSpecification as Expression, LayerSpecification } from "maplibre-gl";
import { token } from "../../ui/theme";
import { BOLD_FONT, FONT, halo } from "../lettering";

const METRES_ROUND = 40_075_017;
const LAST_ZOOM = 22;

/** An agency's colour, by its kind. Blank for a kind that has none of its own. */
export const inkOf = (kind: string) => token(`agency-${kind === "ems" ? "health" : kind}`);

/** For the property `reach`, which `accuracyLayer` draws to scale. */
export function reachOf(metres: number, latitude: number): number {
  const round = METRES_ROUND * Math.cos((latitude * Math.PI) / 180);
  return (metres * 512 * 2 ** LAST_ZOOM) / round;
}

export function accuracyLayer(id: string, source: string): LayerSpecification {
  const reach: Expression = ["get", "reach"];
  return {
    id,
    type: "circle",
    source,
    filter: ["has", "reach"],
    paint: {
      "circle-radius": ["interpolate", ["exponential", 2], ["zoom"], 0, 0, LAST_ZOOM, reach],
      "circle-color": ["get", "colour"],
      "circle-opacity": 0.1,
      "circle-stroke-color": ["get", "colour"],
      "circle-stroke-opacity": 0.4,
      "circle-stroke-width": 1,
    },
  };
}

export function moverLayers(source: string): LayerSpecification[] {
  const its = (name: string): Expression => ["get", name];
  const [colour, old, selected] = [its("colour"), its("old"), its("selected")];
  const isPoint: Expression = ["==", ["geometry-type"], "Point"];
  return [
    accuracyLayer("mover-accuracy", source),
    {
      id: "trails",
      type: "line",
      source,
      layout: { "line-cap": "round", "line-join": "round" },
      paint: {
        "line-color": colour,
        "line-width": ["case", selected, 3.5, 2.5],
        "line-opacity": ["case", selected, 0.85, 0.4],
        "line-dasharray": [0.1, 1.8],
      },
    },
    {
      id: "headings",
      type: "symbol",
      source,
      filter: ["has", "heading"],
      layout: {
        "text-field": "▲",
        "text-font": FONT,
        "text-size": 11,
        "text-offset": [0, -1.15],
        "text-rotate": ["get", "heading"],
        "text-allow-overlap": true,
        "text-ignore-placement": true,
      },
      paint: { "text-color": colour },
    },
    {
      id: "movers",
      type: "circle",
      source,
      filter: isPoint,
      paint: {
        "circle-radius": ["case", selected, 9, old, 5, 6.5],
        "circle-color": ["case", old, token("map-ground"), colour],
        "circle-stroke-color": ["case", old, colour, token("surface")],
        "circle-stroke-width": 2,
      },
    },
    {
      id: "mover-names",
      type: "symbol",
      source,
      filter: isPoint,
      layout: {
        "text-field": ["get", "name"],
        "text-font": BOLD_FONT,
        "text-size": 12,
        "text-variable-anchor": ["left", "right", "top", "bottom"],
        "text-radial-offset": 1,
        "symbol-sort-key": ["case", selected, 0, old, 1, 2],
      },
      paint: { ...halo("ink", 2), "text-color": colour },
    },
  ];
}
