import type { Feature, Geometry } from "../../../api/types";
import { anchorOf, isInside, positionsOf } from "../../../map/geometry";

export function isZone(category = ""): boolean {
  return /_(zone|perimeter)$/.test(category);
}

/**
 * What is placed inside a building goes on the floor that is showing. What is outside, on none.
 * A zone that reaches outside is on none either, so that it still warns those on the ground.
 */
export function floorFor(category: string, geometry: Geometry, floor: string, features: Feature[]) {
  const spots = positionsOf(isZone(category) ? geometry : anchorOf(geometry));
  const holds = (each: Feature) =>
    each.category === "building" && spots.every((spot) => isInside(spot, each.geometry));
  return floor && category !== "building" && features.some(holds) ? floor : "";
}
