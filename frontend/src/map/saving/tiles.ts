/** Which tiles cover an area. */
import type { Bounds } from "../geometry";

export interface Tile {
  z: number;
  x: number;
  y: number;
}

const NORTHMOST = 85.051;

function spanAt([west, south, east, north]: Bounds, z: number) {
  const across = 2 ** z;
  const column = (lon: number) => Math.floor(((lon + 180) / 360) * across);
  const row = (lat: number) => {
    const radians = (Math.max(-NORTHMOST, Math.min(NORTHMOST, lat)) * Math.PI) / 180;
    return Math.floor(((1 - Math.asinh(Math.tan(radians)) / Math.PI) / 2) * across);
  };
  const [left, top] = [column(west), row(north)];
  return { left, top, wide: Math.min(across, column(east) - left + 1), tall: row(south) - top + 1 };
}

/** Of every zoom from `first`, and as close in towards `last` as `most` tiles allow. */
export function tilesOver(area: Bounds, first: number, last: number, most: number): Tile[] {
  const tiles: Tile[] = [];
  for (let z = first; z <= last; z++) {
    const { left, top, wide, tall } = spanAt(area, z);
    if (tiles.length + wide * tall > most) break;
    for (let at = 0; at < wide * tall; at++) {
      // The map runs on past the antimeridian, and the columns start again.
      const x = (((left + (at % wide)) % 2 ** z) + 2 ** z) % 2 ** z;
      tiles.push({ z, x, y: top + Math.floor(at / wide) });
    }
  }
  return tiles;
}

/** Those that it is part of, the nearest first. */
export function tilesAbove({ z, x, y }: Tile): Tile[] {
  return Array.from({ length: z }, (_, up) => ({
    z: z - up - 1,
    x: x >> (up + 1),
    y: y >> (up + 1),
  }));
}
