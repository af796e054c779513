/** A basemap file's tiles: from this device where an area has been saved, and otherwise from MACS. */
import { type Api, isPassing, send } from "../../api/http";
import { BUILD } from "../../device/app";
import { discard, Locker } from "../../device/locker";
import { remembered } from "../../sync/remembered";
import { takingTurns } from "../turns";
import { type Tile, tilesAbove } from "./tiles";

export interface Edition {
  key: string;
  edition: string;
}

// A browser opens six connections to a server. A Mayday must never queue behind tiles for one.
const inTurn = takingTurns(2);
const lockerOf = ({ key, edition }: Edition) => new Locker(`basemap:${key}/${edition}`);
const nameOf = ({ z, x, y }: Tile) => `${z}/${x}/${y}`;

/** By locker. It saves asking the device for each tile when nothing was ever saved. */
export const savedBytes = remembered<Record<string, number>>("saved-tiles", {}, localStorage);

/** Empty where the one above is to be enlarged instead. */
export async function tileOf(api: Api, basemap: Edition, tile: Tile, signal: AbortSignal) {
  const locker = lockerOf(basemap);
  const saved = async (each: Tile) =>
    locker.owner in savedBytes.get() ? locker.get<ArrayBuffer>(nameOf(each)) : undefined;
  try {
    return (await saved(tile)) ?? (await fetchTile(api, basemap, tile, signal));
  } catch (error) {
    // A tile from far above would show next to nothing, and hide that the basemap is out of reach.
    const near = isPassing(error) && !signal.aborted ? tilesAbove(tile).slice(0, 3) : [];
    for (const each of near) if (await saved(each)) return new ArrayBuffer(0);
    throw error;
  }
}

/** Those that it already has are passed over, so a second try carries on from the first. */
export async function saveTiles(
  api: Api,
  basemap: Edition,
  tiles: Tile[],
  signal: AbortSignal,
  onSaved: () => void,
): Promise<boolean> {
  const locker = lockerOf(basemap);
  void navigator.storage?.persist?.();
  for (const tile of tiles) {
    if (!(await locker.get(nameOf(tile)))) {
      const data = await fetchTile(api, basemap, tile, signal);
      if (!(await locker.put(nameOf(tile), data))) return false;
      const before = savedBytes.get();
      savedBytes.set({ ...before, [locker.owner]: (before[locker.owner] ?? 0) + data.byteLength });
    }
    onSaved();
  }
  return true;
}

export async function forgetSavedTiles(): Promise<void> {
  await discard((owner) => owner.startsWith("basemap:"));
  savedBytes.set({});
}

/** The exercise's town is one small file, and is kept whenever it is shown. */
export async function townAt(url: string): Promise<GeoJSON.GeoJSON> {
  const locker = new Locker("town");
  const kept = await locker.get<GeoJSON.GeoJSON>(BUILD);
  if (kept) return kept;
  const town = await (await send(new Request(url))).json();
  void locker.put(BUILD, town);
  return town;
}

async function fetchTile(api: Api, { key, edition }: Edition, tile: Tile, signal: AbortSignal) {
  const { data } = await inTurn(() => {
    signal.throwIfAborted();
    return api.GET("/api/v1/basemaps/{basemap}/tiles/{z}/{x}/{y}/", {
      params: { path: { basemap: key, ...tile }, query: { edition } },
      parseAs: "arrayBuffer",
    });
  });
  return data ?? new ArrayBuffer(0);
}
