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

/** Its east is past 180 if going across the antimeridian makes it narrower. */
export function boundsOf(geometries: Geometry[]): Bounds | undefined {
  if (!geometries.length) return undefined;
  let [west, south, east, north] = [180, 90, -180, -90];
  let [westAcross, eastAcross] = [360, 0];
  for (const [lon, lat] of geometries.flatMap(positionsOf)) {
    const onward = lon < 0 ? lon + 360 : lon;
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
    [westAcross, eastAcross] = [Math.min(westAcross, onward), Math.max(eastAcross, onward)];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  }
  const across = east - west > 180 && eastAcross - westAcross > 0 && eastAcross - westAcross < 180;
  return across ? [westAcross, south, eastAcross, north] : [west, south, east, north];
}

/** Where its symbol and label go: well inside an area, and halfway along a line. */
export function anchorOf(geometry: Geometry): Geometry {
  if (shapeOf(geometry) === "point") return geometry;
  const largest = partsOf(geometry).reduce((a, b) => (spanOf(b) > spanOf(a) ? b : a));
  if (largest.type === "Polygon") {
    // Left in two halves by the antimeridian, it would be searched as a sliver round the world.
    const [west] = boundsOf([largest]) as Bounds;
    const rings = (largest.coordinates as LonLat[][]).map((ring) =>
      ring.map(([lon, lat]): LonLat => [lon < west ? lon + 360 : lon, lat]),
    );
    // Coarsely, so that the centre of an ordinary shape is good enough and is kept.
    const [lon, lat] = polylabel(rings, spanOf(largest) / 25);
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
  return {
    type: "Point",
    coordinates: [wrapped(lon), lat].map((degrees) => Number(degrees.toFixed(7))),
  };
}

/** Latitude first, as people say it. */
export function positionText({ coordinates }: Point): string {
  return coordinates
    .toReversed()
    .map((degrees) => degrees.toFixed(5))
    .join(", ");
}

/** Degrees and decimal minutes, for pilots. Kept here so that it shows with no connection. */
export function aviationText({ coordinates: [lon = 0, lat = 0] }: Point): string {
  const one = (degrees: number, sides: string) => {
    const thousandths = Math.round(Math.abs(degrees) * 60_000);
    const minutes = ((thousandths % 60_000) / 1000).toFixed(3);
    return `${Math.floor(thousandths / 60_000)}-${minutes}${sides[degrees < 0 ? 1 : 0]}`;
  };
  return `${one(lat, "NS")} ${one(lon, "EW")}`;
}

/** The map runs on past the antimeridian, and the server's longitudes do not. */
export function wrapped(lon: number): number {
  return Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360);
}

export function wrappedShape(geometry: Geometry): Geometry {
  type Nested = number[] | Nested[];
  const wrap = (part: Nested): Nested =>
    typeof part[0] === "number"
      ? [wrapped(part[0]), part[1] as number]
      : (part as Nested[]).map(wrap);
  const beyond = positionsOf(geometry).some(([lon]) => Math.abs(lon) > 180);
  return beyond ? ({ ...geometry, coordinates: wrap(geometry.coordinates) } as Geometry) : geometry;
}

export function withinBounds({ coordinates: [lon = 0, lat = 0] }: Point, of: Geometry): boolean {
  const [west, south, east, north] = boundsOf([of]) as Bounds;
  const onward = lon < west ? lon + 360 : lon;
  return west <= onward && onward <= east && south <= lat && lat <= north;
}

/** By the even-odd rule, so a courtyard is outside. */
export function isInside([lon, lat]: LonLat, area: Geometry): boolean {
  const rings = partsOf(area).flatMap((part) => (part.type === "Polygon" ? part.coordinates : []));
  const crossed = (rings as LonLat[][]).flatMap((ring) =>
    ring.filter(([x, y], at) => {
      const [nextX, nextY] = ring[at + 1] ?? [x, y];
      return y > lat !== nextY > lat && lon < x + ((nextX - x) * (lat - y)) / (nextY - y);
    }),
  );
  return crossed.length % 2 === 1;
}

export function spanOf(geometry: Geometry): number {
  const [west, south, east, north] = boundsOf([geometry]) as Bounds;
  return Math.hypot(east - west, north - south);
}

const EARTH_METRES = 6_371_000;

/** Over a sphere, which is near enough to say what is close and what is far. */
export function metresBetween([x1 = 0, y1 = 0]: number[], [x2 = 0, y2 = 0]: number[]): number {
  const rad = Math.PI / 180;
  const across = Math.cos(y1 * rad) * Math.cos(y2 * rad) * Math.sin(((x2 - x1) * rad) / 2) ** 2;
  const chord = Math.sqrt(Math.sin(((y2 - y1) * rad) / 2) ** 2 + across);
  return 2 * EARTH_METRES * Math.asin(Math.min(1, chord));
}

/** Degrees from true north, at the start of the shortest way. */
export function bearingTo([x1 = 0, y1 = 0]: number[], [x2 = 0, y2 = 0]: number[]): number {
  const rad = Math.PI / 180;
  const [across, from, to] = [(x2 - x1) * rad, y1 * rad, y2 * rad];
  const north = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(across);
  return (Math.atan2(Math.sin(across) * Math.cos(to), north) / rad + 360) % 360;
}

/** The nearest spot on a point, a line or the edge of an area. The ground near by is taken as flat. */
export function nearestOn(geometry: Geometry, [lon, lat]: LonLat): LonLat {
  const narrowing = Math.cos((lat * Math.PI) / 180);
  const flat = ([x, y]: LonLat): LonLat => [wrapped(x - lon) * narrowing, y - lat];
  const paths = partsOf(geometry).flatMap((part) =>
    part.type === "Polygon" ? (part.coordinates as LonLat[][]) : [positionsOf(part)],
  );
  let best: LonLat = [Number.POSITIVE_INFINITY, 0];
  for (const path of paths.map((each) => each.map(flat))) {
    for (const [at, [x, y]] of path.entries()) {
      const [nextX, nextY] = path[at + 1] ?? [x, y];
      const [across, up] = [nextX - x, nextY - y];
      const along = Math.min(1, Math.max(0, -(x * across + y * up) / (across ** 2 + up ** 2 || 1)));
      const spot: LonLat = [x + along * across, y + along * up];
      if (Math.hypot(...spot) < Math.hypot(...best)) best = spot;
    }
  }
  return [wrapped(lon + best[0] / narrowing), lat + best[1]];
}
