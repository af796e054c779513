import { expect, test } from "vitest";
import type { Feature, Geometry } from "../../../api/types";
import { pointAt } from "../../../map/geometry";
import { floorFor } from "./indoors";

const area = (corners: string): Geometry => ({
  type: "Polygon",
  coordinates: [JSON.parse(corners)],
});
const ell = area("[[0,0],[4,0],[4,2],[2,2],[2,4],[0,4],[0,0]]");
const onFloorTwo = (category: string, geometry: Geometry) =>
  floorFor(category, geometry, "2", [{ category: "building", geometry: ell } as Feature]);

test("only what is within the walls goes on the floor that is showing", () => {
  expect(onFloorTwo("hazard", pointAt(1, 3))).toBe("2");
  expect(onFloorTwo("command_post", pointAt(3, 3))).toBe("");
});

test("a zone that reaches past the walls stays on the ground, and a search area does not", () => {
  const spilling = area("[[-1,-1],[3,-1],[3,3],[-1,3],[-1,-1]]");

  expect(onFloorTwo("collapse_zone", spilling)).toBe("");
  expect(onFloorTwo("search_area", spilling)).toBe("2");
  expect(onFloorTwo("hot_zone", area("[[0.5,0.5],[3,0.5],[1,1.5],[0.5,0.5]]"))).toBe("2");
});
