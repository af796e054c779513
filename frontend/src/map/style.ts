/** What lies under an incident's own features: online tiles, the exercise's town, or a grid. */
import type { LayerSpecification, StyleSpecification } from "maplibre-gl";
import type { MapSetup } from "../api/types";
import { theme, token } from "../ui/theme";
import { FONT, halo } from "./lettering";
import { townLayers } from "./town";

export const BASEMAP = "basemap";
export const GRID = "grid";
export const NOTHING: GeoJSON.FeatureCollection = { type: "FeatureCollection", features: [] };

export function styleFor({ kind, url }: MapSetup["basemap"]): StyleSpecification {
  const ground: LayerSpecification = {
    id: "ground",
    type: "background",
    paint: { "background-color": token("map-ground") },
  };
  if (kind === "town") {
    const sources = { [BASEMAP]: { type: "geojson", data: location.origin + url } } as const;
    return { version: 8, sources, layers: [ground, ...townLayers(BASEMAP)] };
  }
  const style: StyleSpecification = {
    version: 8,
    sources: { [GRID]: { type: "geojson", data: NOTHING } },
    layers: [ground, ...gridLayers()],
  };
  if (kind === "tiles") {
    // Over the grid, which therefore shows wherever a tile is missing.
    style.sources[BASEMAP] = { type: "raster", tiles: [url], tileSize: 256, maxzoom: 19 };
    style.layers.push({ id: "tiles", type: "raster", source: BASEMAP, paint: mutedTiles() });
  }
  return style;
}

function gridLayers(): LayerSpecification[] {
  return [
    {
      id: "grid",
      type: "line",
      source: GRID,
      paint: { "line-color": token("map-line"), "line-opacity": 0.45 },
    },
    {
      id: "grid-names",
      type: "symbol",
      source: GRID,
      layout: {
        "symbol-placement": "line",
        "symbol-spacing": 420,
        "text-field": ["get", "name"],
        "text-font": FONT,
        "text-size": 11,
      },
      paint: halo("map-label"),
    },
  ];
}

/** Colour is kept for the incident. The dark theme turns the tiles' light and shade round. */
function mutedTiles() {
  if (theme.get() === "light") return { "raster-saturation": -0.45 };
  return {
    "raster-saturation": -0.6,
    "raster-brightness-min": 0.8,
    "raster-brightness-max": 0.04,
    "raster-hue-rotate": 180,
  };
}
