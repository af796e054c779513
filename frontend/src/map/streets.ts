/** Draws a vector basemap. The server's rules say which of its features plays which part. */
import type {
  ExpressionSpecification as Expression,
  LayerSpecification,
  LineLayerSpecification,
  SymbolLayerSpecification,
} from "maplibre-gl";
import { token } from "../ui/theme";
import type { Offered } from "./basemaps";
import { BOLD_FONT, FONT, halo } from "./lettering";

type Rule = Offered["rules"][number];
type Look = Pick<LayerSpecification, "type" | "minzoom" | "maxzoom"> & {
  layout?: object;
  paint: object;
};

const GEOMETRY = { area: "Polygon", line: "LineString", point: "Point" };

/** About as wide as a street really is, but never too thin to see. */
function width(far: number, middle: number, near: number, edge = 0): Expression {
  const stops = [6, far / 3, 12, far + edge / 2, 15, middle + edge, 19, near + edge];
  return ["interpolate", ["exponential", 1.8], ["zoom"], ...stops];
}

function fill(colour: string): Look {
  return { type: "fill", paint: { "fill-color": token(colour) } };
}

function line(colour: string, paint: LineLayerSpecification["paint"], minzoom = 0): Look {
  const layout = paint?.["line-dasharray"] ? {} : { "line-cap": "round", "line-join": "round" };
  return { type: "line", minzoom, layout, paint: { "line-color": token(colour), ...paint } };
}

function dot(colour: string, minzoom: number): Look {
  const paint = {
    "circle-radius": ["interpolate", ["linear"], ["zoom"], 15.5, 2, 19, 5],
    "circle-color": token(colour),
    "circle-stroke-color": token("map-ground"),
    "circle-stroke-width": 1,
  };
  return { type: "circle", minzoom, paint };
}

function names(
  layout: SymbolLayerSpecification["layout"],
  { colour = "map-label", minzoom = 0, maxzoom = 24 } = {},
): Look {
  const lettering = { "text-font": FONT, "text-size": 11, ...layout };
  return { type: "symbol", minzoom, maxzoom, layout: lettering, paint: halo(colour) };
}

/** From the bottom up. Of the names, the last claims its room first. */
function looks(): [Rule["role"], Look][] {
  const along = { "symbol-placement": "line", "symbol-spacing": 340 } as const;
  const building = {
    "fill-color": token("map-building"),
    "fill-outline-color": token("map-building-edge"),
  };
  const uses = ["block", "field", "wood", "park", "works", "civic", "water"] as const;
  return [
    ...uses.map((use): [Rule["role"], Look] => [use, fill(`map-${use}`)]),
    ["building", { type: "fill", minzoom: 13, paint: building }],
    ["outline", line("map-building-edge", { "line-width": 0.8 })],
    ["waterway", line("map-water", { "line-width": width(1, 2.5, 10) })],
    [
      "path",
      line("map-building-edge", { "line-width": width(0.5, 1, 3), "line-dasharray": [3, 1.5] }, 13),
    ],
    ["street", line("map-street-edge", { "line-width": width(0.4, 3.5, 36, 1.5) }, 11)],
    ["main_street", line("map-street-edge", { "line-width": width(1.5, 6, 56, 1.5) })],
    ["street", line("map-street", { "line-width": width(0.4, 3.5, 36) }, 11)],
    ["main_street", line("map-main-street", { "line-width": width(1.5, 6, 56) })],
    ["line", line("map-line", { "line-width": 1 })],
    ["railway", line("map-line", { "line-width": width(0.6, 1.2, 2) })],
    ["railway", line("map-line", { "line-width": 6, "line-dasharray": [0.15, 2.5] }, 15)],
    ["boundary", line("map-line", { "line-width": 1.2, "line-dasharray": [5, 2, 1, 2] })],
    ["point", dot("map-line", 0)],
    ["hydrant", dot("map-water-label", 15.5)],
    ["house_number", names({ "text-size": 10 }, { minzoom: 17.5 })],
    ["line_name", names({ ...along, "symbol-spacing": 600, "text-offset": [0, 1] })],
    ["water_name", names({ ...along, "text-letter-spacing": 0.15 }, { colour: "map-water-label" })],
    ["street_name", names(along, { minzoom: 13.5 })],
    ["landmark", names({ "text-max-width": 7 }, { minzoom: 15 })],
    ["locality", names({ "text-size": 12, "text-padding": 12 }, { maxzoom: 16 })],
    ["place", names({ "text-font": BOLD_FONT, "text-size": 15 }, { maxzoom: 14.5 })],
  ];
}

export function streetLayers(source: string, { kind, rules }: Offered): LayerSpecification[] {
  function layerOf(rule: Rule, look: Look) {
    const tests: Expression[] = [];
    if (kind === "town") tests.push(["==", ["get", "layer"], rule.layer]);
    if (rule.shape) tests.push(["==", ["geometry-type"], GEOMETRY[rule.shape]]);
    if (rule.field)
      tests.push(["in", ["to-string", ["get", rule.field]], ["literal", rule.values]]);
    const words = look.type === "symbol" ? { "text-field": ["get", rule.label] } : {};
    return {
      ...look,
      source,
      ...(kind === "town" ? {} : { "source-layer": rule.layer }),
      filter: ["all", ...tests],
      layout: { ...look.layout, ...words },
      metadata: { role: rule.role },
    };
  }

  return looks()
    .flatMap(([role, look]) =>
      rules.filter((rule) => rule.role === role).map((rule) => layerOf(rule, look)),
    )
    .map((layer, index) => ({ ...layer, id: `${source}-${index}` }) as LayerSpecification);
}
