import type { Point } from "../../../api/types";
import { positionsOf } from "../../../map/geometry";
import type { Preview } from "./upload";

const EARTH_KM = 6371;
const FAR_KM = 50;

/** In words, how far the file lies from the incident, if that suggests a mistake. */
export function farFrom(incident: Point, { bounds, sample }: Pick<Preview, "bounds" | "sample">) {
  const [x = 0, y = 0] = incident.coordinates;
  const [west = 0, south = 0, east = 0, north = 0] = bounds ?? [];
  const between = west <= east ? west <= x && x <= east : west <= x || x <= east;
  if (between && south <= y && y <= north) return undefined;

  const rad = Math.PI / 180;
  let km = Number.POSITIVE_INFINITY;
  for (const [lon, lat] of sample.flatMap(positionsOf)) {
    const across = Math.cos(y * rad) * Math.cos(lat * rad) * Math.sin(((lon - x) * rad) / 2) ** 2;
    const chord = Math.sqrt(Math.sin(((lat - y) * rad) / 2) ** 2 + across);
    km = Math.min(km, 2 * EARTH_KM * Math.asin(Math.min(1, chord)));
  }
  if (km < FAR_KM) return undefined;
  const [far, unit] = navigator.language === "en-US" ? [km / 1.609344, "miles"] : [km, "km"];
  return `${far.toLocaleString("en", { maximumSignificantDigits: 2 })} ${unit}`;
}
