import type { Point } from "../../../api/types";
import { metresBetween, positionsOf } from "../../../map/geometry";
import type { Preview } from "./upload";

const FAR_KM = 50;

/** In words, how far the file lies from the incident, if that suggests a mistake. */
export function farFrom(incident: Point, { bounds, sample }: Pick<Preview, "bounds" | "sample">) {
  const [x = 0, y = 0] = incident.coordinates;
  const [west = 0, south = 0, east = 0, north = 0] = bounds ?? [];
  const between = west <= east ? west <= x && x <= east : west <= x || x <= east;
  if (between && south <= y && y <= north) return undefined;

  const km = sample
    .flatMap(positionsOf)
    .reduce((least, each) => Math.min(least, metresBetween([x, y], each) / 1000), Infinity);
  if (km < FAR_KM) return undefined;
  const [far, unit] = navigator.language === "en-US" ? [km / 1.609344, "miles"] : [km, "km"];
  return `${far.toLocaleString("en", { maximumSignificantDigits: 2 })} ${unit}`;
}
