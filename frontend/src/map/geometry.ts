/** The little geometry that the screen needs. The server validates and repairs. */
import polylabel from "polylabel";
import type { Geometry, MapSymbol, Point } from "../api/types";

export type Shape = MapSymbol["shapes"][number];
export type LonLat = [number, number];
export type Bounds = [west: number, south: number, east: number, north: number];

export function shapeOf({ type }: Geometry): Shape {
  return type.endsWith("Point") ? "point" : type.endsWith("Polygon") ? "area" : "line";
}

export function positionsOf(geometry: Geometry): LonLat[] {
  const numbers = geometry.coordinates.flat(3);
  return Array.from(
    { length: numbers.length / 2 },
    (_, i) => numbers.slice(2 * i, 2 * i + 2) as LonLat,
  );
}

export function boundsOf(geometries: Geometry[]): Bounds | undefined {
  if (!geometries.length) return undefined;
  let [west, south, east, north] = [180, 90, -180, -90];
  for (const [lon, lat] of geometries.flatMap(positionsOf)) {
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  }
  return [west, south, east, north];
}

/** Where its symbol and label go: well inside an area, and halfway along a line. */
export function anchorOf(geometry: Geometry): Geometry {
  if (shapeOf(geometry) === "point") return geometry;
  const largest = partsOf(geometry).reduce((a, b) => (spanOf(b) > spanOf(a) ? b : a));
  if (largest.type === "Polygon") {
    // Coarsely, so that the centre of an ordinary shape is good enough and is kept.
    const [lon, lat] = polylabel(largest.coordinates as LonLat[][], spanOf(largest) / 25);
    return pointAt(lon, lat);
  }
  const line = positionsOf(largest);
  const middle = (line.length - 1) / 2;
  const [a, b] = [line[Math.floor(middle)], line[Math.ceil(middle)]] as [LonLat, LonLat];
  return pointAt((a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
}

export function partsOf(geometry: Geometry): Geometry[] {
  if (!geometry.type.startsWith("Multi")) return [geometry];
  const type = geometry.type.replace("Multi", "");
  return geometry.coordinates.map((coordinates) => ({ type, coordinates }) as Geometry);
}

export function joined(parts: Geometry[]): Geometry | undefined {
  const [first] = parts;
  if (!first || parts.length === 1) return first;
  return {
    type: `Multi${first.type}`,
    coordinates: parts.map((part) => part.coordinates),
  } as Geometry;
}

/** To about a centimetre. */
export function pointAt(lon: number, lat: number): Point {
  return { type: "Point", coordinates: [lon, lat].map((degrees) => Number(degrees.toFixed(7))) };
}

/** Latitude first, as people say it. */
export function positionText({ coordinates }: Point): string {
  return coordinates
    .toReversed()
    .map((degrees) => degrees.toFixed(5))
    .join(", ");
}

/** Decimal degrees, latitude first, with signs or with N, S, E and W. */
export function parsePosition(text: string): Point | undefined {
  const degrees = String.raw`([-+]?\d+(?:\.\d+)?)\s*°?\s*`;
  const pattern = new RegExp(`^\\s*${degrees}([NS]?)[\\s,;]+${degrees}([EW]?)\\s*$`);
  const found = pattern.exec(text.toUpperCase().replaceAll("−", "-"));
  if (!found) return undefined;
  const signed = (value = "", side = "") => (/[SW]/.test(side) ? -Math.abs(+value) : +value);
  const [lat, lon] = [signed(found[1], found[2]), signed(found[3], found[4])];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? pointAt(lon, lat) : undefined;
}

export function withinBounds({ coordinates: [lon = 0, lat = 0] }: Point, of: Geometry): boolean {
  const [west, south, east, north] = boundsOf([of]) as Bounds;
  return west <= lon && lon <= east && south <= lat && lat <= north;
}

export function spanOf(geometry: Geometry): number {
  const [west, south, east, north] = boundsOf([geometry]) as Bounds;
  return Math.hypot(east - west, north - south);
}
