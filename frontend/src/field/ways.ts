/** How far things are from this phone, which of them are dangerous, and which are worth going to. */
import type { Feature, Geometry } from "../api/types";
import {
  anchorOf,
  bearingTo,
  isInside,
  type LonLat,
  metresBetween,
  nearestOn,
  positionsOf,
} from "../map/geometry";

type Category = Feature["category"];

/** An area of one of these is not to be entered unawares. The gravest are first. */
const ZONES: Category[] = [
  "hot_zone",
  "collapse_zone",
  "isolation_zone",
  "hazmat",
  "downwind_zone",
  "hazard",
];
const HAZARDS: Category[] = [
  ...ZONES,
  "electrical_hazard",
  "gas_leak",
  "flooded_area",
  "threat",
  "suspicious_device",
  "spot_fire",
];
const DESTINATIONS: Category[] = [
  "staging",
  "helispot",
  "landing_zone",
  "helibase",
  "safety_zone",
  "command_post",
  "check_in",
  "base",
  "rehab",
  "decon",
  "casualty_collection",
  "drop_point",
];

export const isHazard = ({ category }: Feature) => HAZARDS.includes(category);
export const isDestination = ({ category }: Feature) => DESTINATIONS.includes(category);

export interface Way {
  /** To its nearest part. Zero from inside an area. */
  metres: number;
  bearing: number;
}

export function wayTo(geometry: Geometry, from: LonLat): Way {
  if (isInside(from, geometry)) return { metres: 0, bearing: 0 };
  const nearest = nearestOn(geometry, from);
  return { metres: metresBetween(from, nearest), bearing: bearingTo(from, nearest) };
}

/** The zones that a spot is in, or that it may be in, given how sure it is. The gravest are first. */
export function zonesAt(features: Feature[], spot: LonLat, accuracy: number) {
  return features
    .filter(
      ({ category, geometry }) => ZONES.includes(category) && geometry.type.endsWith("Polygon"),
    )
    .map((zone) => ({ zone, metres: wayTo(zone.geometry, spot).metres }))
    .filter(({ metres }) => metres <= accuracy)
    .map(({ zone, metres }) => ({ zone, inside: metres === 0 }))
    .sort(
      (a, b) =>
        Number(b.inside) - Number(a.inside) ||
        ZONES.indexOf(a.zone.category) - ZONES.indexOf(b.zone.category),
    );
}

export function spotOf(geometry: Geometry): LonLat {
  return positionsOf(anchorOf(geometry))[0] ?? [0, 0];
}

/** Apple's devices do not take a `geo:` address, and open their own maps from this one. */
export function navigationTo([lon, lat]: LonLat, agent = navigator.userAgent): string {
  const place = `${lat.toFixed(6)},${lon.toFixed(6)}`;
  return /iPhone|iPad|Macintosh/.test(agent) ? `maps://?daddr=${place}` : `geo:${place}?q=${place}`;
}
