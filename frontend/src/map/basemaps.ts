/** Which basemap is shown, and how its tiles reach the map. */
import { addProtocol, type Map as MapLibre } from "maplibre-gl";
import type { Api } from "../api/http";
import type { Schemas } from "../api/types";
import { Store } from "../sync/store";
import { tileOf, townAt } from "./saving/saved";

export type Offered = Schemas["OfferedBasemap"];
export const NONE = "none";
const KEY = "macs.basemap";
const MOST_OVERZOOM = 7;
const PROTOCOL = "macs-basemap";
const TOWN = "macs-town";

/** The key of the one that was last chosen on this device. */
export const chosenBasemap = new Store(localStorage.getItem(KEY));
chosenBasemap.subscribe(() => localStorage.setItem(KEY, chosenBasemap.get() ?? ""));

interface View {
  lng: number;
  lat: number;
  zoom: number;
}

export function viewOf(map: MapLibre): View {
  return { ...map.getCenter(), zoom: map.getZoom() };
}

/** The zooms at which it is of use. A picture enlarged much further is one flat colour. */
export function zoomsOf({ kind, min_zoom, max_zoom, tile_size }: Offered) {
  // MapLibre's zooms are those of 512-pixel tiles, and it takes the nearest pictures.
  const early = kind === "vector" ? 0 : Math.log2(512 / tile_size) + 0.5;
  const last = kind === "vector" ? 24 : Math.min(24, max_zoom + MOST_OVERZOOM);
  return { minzoom: Math.max(0, min_zoom - early), maxzoom: last };
}

/** Why it has nothing to show of a view, if it has nothing. */
export function lack(basemap: Offered, view: View) {
  const { minzoom, maxzoom } = zoomsOf(basemap);
  if (!covers(basemap, view)) return "place";
  return Math.max(0, view.zoom) < minzoom || view.zoom >= maxzoom ? "zoom" : undefined;
}

function covers({ bounds }: Offered, { lng, lat }: View): boolean {
  const [west = -180, south = -90, east = 180, north = 90] = bounds;
  const within = west <= east ? west <= lng && lng <= east : west <= lng || lng <= east;
  return within && south <= lat && lat <= north;
}

/** The chosen one or, until one is chosen, the best that shows the view. Nothing means a grid. */
export function basemapFor(offered: Offered[], chosen: string | null, view: View) {
  if (chosen === NONE) return undefined;
  return offered.find(({ key }) => key === chosen) ?? offered.find((each) => !lack(each, view));
}

export function tilesOf({ kind, key, url, edition }: Offered): string {
  if (kind === "town") return `${TOWN}:/${url}`;
  return kind === "service" ? url : `${PROTOCOL}://${key}/{z}/{x}/{y}/${edition}`;
}

/** A file's tiles go through the API client, which signs them as the person or the share link. */
export function fetchTilesThrough(api: Api): void {
  addProtocol(PROTOCOL, async ({ url }, { signal }) => {
    const [key = "", z, x, y, edition = ""] = url.split("/").slice(2);
    const tile = { z: Number(z), x: Number(x), y: Number(y) };
    const data = await tileOf(api, { key, edition }, tile, signal);
    // Told this, MapLibre enlarges the tile above, and reports no fault.
    if (!data.byteLength) throw Object.assign(new Error("There is no such tile."), { status: 404 });
    return { data };
  });
  addProtocol(TOWN, async ({ url }) => ({ data: await townAt(url.replace(`${TOWN}://`, "/")) }));
}
