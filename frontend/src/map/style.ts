/** What lies under an incident's own features: a grid, and a basemap over that. */
import type {
  LayerSpecification,
  Map as MapLibre,
  SourceSpecification,
  StyleSpecification,
} from "maplibre-gl";
import { theme, token } from "../ui/theme";
import { type Offered, tilesOf, zoomsOf } from "./basemaps";
import { FONT, halo } from "./lettering";
import { streetLayers } from "./streets";

export const BASEMAP = "basemap";
export const GRID = "grid";
export const NOTHING: GeoJSON.FeatureCollection = { type: "FeatureCollection", features: [] };
// An unseen layer that keeps the basemap's place, under all that is added later.
const SHELF = "above-the-basemap";

export function bareStyle(): StyleSpecification {
  return {
    version: 8,
    sources: { [GRID]: { type: "geojson", data: NOTHING } },
    layers: [
      { id: "ground", type: "background", paint: { "background-color": token("map-ground") } },
      ...gridLayers(),
      { id: SHELF, type: "background", layout: { visibility: "none" } },
    ],
  };
}

/** Slides a basemap in under everything else, and returns what takes it out again. */
export function layBasemap(map: MapLibre, basemap: Offered): () => void {
  const layers: LayerSpecification[] = basemap.rules.length
    ? streetLayers(BASEMAP, basemap)
    : [
        {
          id: "tiles",
          type: "raster",
          source: BASEMAP,
          ...zoomsOf(basemap),
          paint: mutedTiles(basemap),
        },
      ];
  map.addSource(BASEMAP, sourceFor(basemap));
  for (const layer of layers) map.addLayer(layer, SHELF);
  return () => {
    for (const layer of layers) map.removeLayer(layer.id);
    map.removeSource(BASEMAP);
  };
}

function sourceFor(basemap: Offered): SourceSpecification {
  const { kind, min_zoom, max_zoom, tile_size } = basemap;
  if (kind === "town") return { type: "geojson", data: tilesOf(basemap) };
  const [west = -180, south = -90, east = 180, north = 90] = basemap.bounds;
  const bounds: [number, number, number, number] =
    west <= east ? [west, south, east, north] : [-180, south, 180, north];
  // Past `maxzoom`, MapLibre enlarges the last tiles that there are.
  const tiles = { tiles: [tilesOf(basemap)], minzoom: min_zoom, maxzoom: max_zoom, bounds };
  return kind === "vector"
    ? { type: "vector", ...tiles }
    : { type: "raster", ...tiles, tileSize: tile_size };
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

/** Colour is kept for the incident. The dark theme turns a drawn map's light and shade round. */
function mutedTiles({ imagery }: Offered) {
  if (imagery) return { "raster-saturation": -0.2, "raster-opacity": 0.75 };
  if (theme.get() === "light") return { "raster-saturation": -0.45, "raster-brightness-min": 0.15 };
  return {
    "raster-saturation": -0.6,
    "raster-brightness-min": 0.8,
    "raster-brightness-max": 0.04,
    "raster-hue-rotate": 180,
  };
}
