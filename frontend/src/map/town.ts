/** Draws the exercise's generated town. */
import type {
  ExpressionSpecification as Expression,
  LayerSpecification,
  SymbolLayerSpecification,
} from "maplibre-gl";
import { token } from "../ui/theme";
import { BOLD_FONT, FONT, halo } from "./lettering";

const only = (layer: string): Expression => ["==", ["get", "layer"], layer];

/** About as wide as the street really is, but never too thin to see. */
function streetWidth(edge: number): Expression {
  const at = (main: number, minor: number): Expression => [
    "case",
    ["get", "main"],
    main + edge,
    minor + edge,
  ];
  return [
    "interpolate",
    ["exponential", 1.8],
    ["zoom"],
    12,
    at(1.5, 0.4),
    15,
    at(6, 4),
    19,
    at(64, 48),
  ];
}

export function townLayers(source: string): LayerSpecification[] {
  const from = (id: string, layer = id) => ({ id: `town-${id}`, source, filter: only(layer) });
  const uses = ["wood", "field", "park", "works", "civic"].flatMap((use) => [
    use,
    token(`map-${use}`),
  ]);

  function names(
    layer: string,
    layout: SymbolLayerSpecification["layout"],
    { colour = "map-label", minzoom = 0, maxzoom = 24 } = {},
  ): LayerSpecification {
    return {
      ...from(`${layer}-names`, layer),
      type: "symbol",
      minzoom,
      maxzoom,
      layout: { "text-field": ["get", "name"], "text-font": FONT, "text-size": 11, ...layout },
      paint: halo(colour),
    };
  }

  const along = { "symbol-placement": "line", "symbol-spacing": 340 } as const;
  return [
    {
      ...from("land"),
      type: "fill",
      paint: {
        "fill-color": [
          "match",
          ["get", "use"],
          "lot",
          token("map-works"),
          ...uses,
          token("map-block"),
        ] as Expression,
      },
    },
    { ...from("water"), type: "fill", paint: { "fill-color": token("map-water") } },
    {
      ...from("street-edges", "street"),
      type: "line",
      layout: { "line-cap": "round" },
      paint: { "line-color": token("map-street-edge"), "line-width": streetWidth(1.5) },
    },
    {
      ...from("street"),
      type: "line",
      layout: { "line-cap": "round", "line-sort-key": ["case", ["get", "main"], 1, 0] },
      paint: {
        "line-color": ["case", ["get", "main"], token("map-main-street"), token("map-street")],
        "line-width": streetWidth(0),
      },
    },
    {
      ...from("railway"),
      type: "line",
      paint: { "line-color": token("map-line"), "line-width": 1.5 },
    },
    {
      ...from("sleepers", "railway"),
      type: "line",
      minzoom: 13,
      paint: { "line-color": token("map-line"), "line-width": 7, "line-dasharray": [0.15, 2] },
    },
    {
      ...from("building"),
      type: "fill",
      minzoom: 13,
      paint: {
        "fill-color": token("map-building"),
        "fill-outline-color": token("map-building-edge"),
      },
    },
    {
      ...from("jurisdiction"),
      type: "line",
      paint: { "line-color": token("map-line"), "line-dasharray": [5, 2, 1, 2], "line-width": 1.2 },
    },
    {
      ...from("hydrant"),
      type: "circle",
      minzoom: 15.5,
      paint: {
        "circle-radius": ["interpolate", ["linear"], ["zoom"], 15.5, 2, 19, 5],
        "circle-color": token("map-water-label"),
        "circle-stroke-color": token("map-ground"),
        "circle-stroke-width": 1,
      },
    },
    names("building", { "text-field": ["get", "number"], "text-size": 10 }, { minzoom: 17.5 }),
    names(
      "hydrant",
      { "text-field": "Hydrant", "text-size": 10, "text-anchor": "left", "text-offset": [0.7, 0] },
      { minzoom: 17.5, colour: "map-water-label" },
    ),
    names("jurisdiction", { ...along, "text-offset": [0, 1] }),
    names(
      "railway",
      { ...along, "symbol-spacing": 700, "text-offset": [0, -1.1] },
      { minzoom: 14 },
    ),
    names("river", { ...along, "text-letter-spacing": 0.15 }, { colour: "map-water-label" }),
    names("street", along, { minzoom: 14.5 }),
    names("landmark", { "text-max-width": 7 }, { minzoom: 14 }),
    names("place", { "text-font": BOLD_FONT, "text-size": 17 }, { maxzoom: 14.5 }),
  ];
}
