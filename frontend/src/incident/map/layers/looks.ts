/** How a reference layer is drawn: with the catalogue's symbols, and more quietly than the incident. */
import type { ExpressionSpecification as Expression, LayerSpecification } from "maplibre-gl";
import type { MapSymbol } from "../../../api/types";
import { FONT, halo } from "../../../map/lettering";
import { colourOf } from "../../../map/symbology";
import { token } from "../../../ui/theme";
import type { Layer } from "./words";

/** From the bottom up. Every layer's areas lie under every layer's lines, and so on. */
export const HIGHLIGHT = "reference-highlight";
export const SHELVES = ["areas", "lines", "words", "points"] as const;
export type Shelf = (typeof SHELVES)[number];

/** The zooms from which its points get their symbol, and its features their name. */
const ZOOMS: Record<Layer["kind"], { symbols: number; names: number }> = {
  hydrants: { symbols: 15.5, names: 18 },
  buildings: { symbols: 24, names: 17 },
  addresses: { symbols: 24, names: 17 },
  streets: { symbols: 24, names: 14 },
  stations: { symbols: 7, names: 12 },
  hospitals: { symbols: 7, names: 11 },
  jurisdictions: { symbols: 24, names: 9 },
  other: { symbols: 15, names: 16 },
};

export function looksOf(
  source: string,
  { kind, category }: Layer,
  symbols: MapSymbol[],
): [Shelf, LayerSpecification][] {
  const zooms = ZOOMS[kind];
  const named: Expression = ["coalesce", ["get", "category"], category];
  const inks = symbols.flatMap((symbol) => [symbol.category, colourOf(symbol)]);
  const quiet = token("map-line");
  const plain = kind === "buildings" || kind === "streets" || kind === "addresses";
  const colour = plain ? quiet : (["match", named, ...inks, quiet] as unknown as Expression);
  const byZoom = (...stops: number[]): Expression => [
    "interpolate",
    ["linear"],
    ["zoom"],
    ...stops,
  ];
  const of = (name: string, ...types: string[]) => ({
    id: `${source}/${name}`,
    source,
    "source-layer": "features",
    filter: ["in", ["geometry-type"], ["literal", types]] as Expression,
  });
  // A building's address is on the basemap as often as not, and on its card in any case.
  const words: Expression =
    kind === "addresses" ? ["coalesce", ["get", "address"], ["get", "name"]] : ["get", "name"];
  const lettering = { "text-field": words, "text-font": FONT, "text-size": 11 };
  const outline = kind === "buildings" ? byZoom(14, 0.2, 17, 0.8) : byZoom(8, 0.8, 17, 2);
  const bounded = kind === "jurisdictions";
  const along = bounded ? ["LineString", "Polygon"] : ["LineString"];

  const looks: [Shelf, LayerSpecification | false][] = [
    [
      "areas",
      // A jurisdiction covers everything, so it is tapped by its boundary.
      !bounded && {
        ...of("areas", "Polygon"),
        type: "fill",
        paint: { "fill-color": colour, "fill-opacity": 0.12 },
      },
    ],
    [
      "areas",
      {
        id: `${source}/specks`,
        source,
        "source-layer": "specks",
        type: "circle",
        paint: { "circle-color": colour, "circle-radius": 1, "circle-opacity": 0.6 },
      },
    ],
    [
      "lines",
      {
        ...of("lines", "LineString", "Polygon"),
        type: "line",
        layout: { "line-join": "round" },
        paint: {
          "line-color": colour,
          "line-width": outline,
          "line-opacity": 0.8,
          ...(bounded && { "line-dasharray": [6, 2, 1, 2] }),
        },
      },
    ],
    [
      "words",
      {
        ...of("line-names", ...along),
        type: "symbol",
        minzoom: zooms.names,
        layout: { ...lettering, "symbol-placement": "line", "text-offset": [0, 0.8] },
        paint: halo("map-label"),
      },
    ],
    [
      "words",
      {
        ...of("names", "Point", ...(bounded ? [] : ["Polygon"])),
        type: "symbol",
        minzoom: zooms.names,
        layout: {
          ...lettering,
          "text-max-width": 8,
          "text-anchor": kind === "buildings" ? "center" : "top",
          "text-offset": [0, kind === "buildings" ? 0 : plain ? 0.5 : 1.5],
        },
        paint: halo("map-label"),
      },
    ],
    [
      "points",
      // Under each symbol, so that one with no room to be drawn still shows where it is.
      {
        ...of("dots", "Point"),
        type: "circle",
        paint: {
          "circle-color": colour,
          "circle-radius": byZoom(10, 1.2, 15, 2.5),
          "circle-stroke-color": token("map-ground"),
          "circle-stroke-width": byZoom(12, 0, 15, 0.8),
        },
      },
    ],
    [
      "points",
      zooms.symbols < 24 && {
        ...of("symbols", "Point"),
        type: "symbol",
        minzoom: zooms.symbols,
        layout: {
          "icon-image": named,
          "icon-allow-overlap": kind === "hydrants",
          "icon-padding": 0,
          "icon-size": byZoom(15, 0.55, 18, 0.8),
        },
      },
    ],
  ];
  return looks.filter((each): each is [Shelf, LayerSpecification] => !!each[1]);
}

export function highlightLayers(source: string): LayerSpecification[] {
  const accent = token("accent");
  return [
    {
      id: `${source}/outline`,
      type: "line",
      source,
      layout: { "line-join": "round", "line-cap": "round" },
      paint: { "line-color": accent, "line-width": 3 },
    },
    {
      id: `${source}/ring`,
      type: "circle",
      source,
      filter: ["==", ["geometry-type"], "Point"],
      paint: {
        "circle-radius": 18,
        "circle-color": accent,
        "circle-opacity": 0.2,
        "circle-stroke-color": accent,
        "circle-stroke-width": 2,
      },
    },
  ];
}
