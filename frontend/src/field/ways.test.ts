import { expect, test } from "vitest";
import { navigationTo, wayTo, zonesAt } from "./ways";

const ring = (west, south, side) => [
  [west, south],
  [west + side, south],
  [west + side, south + side],
  [west, south + side],
  [west, south],
];
const zone = (category, ...rings) => ({
  category,
  geometry: { type: "Polygon", coordinates: rings },
});
const found = (...args) => zonesAt(...args).map(({ zone, inside }) => [zone.category, inside]);

test("the way to a line is to its nearest part, not to a corner", () => {
  const wire = {
    type: "LineString",
    coordinates: [
      [0.001, 59],
      [0.001, 61],
    ],
  };

  const { metres, bearing } = wayTo(wire, [0, 60]);

  expect(metres).toBeCloseTo(55.6, 0);
  expect(bearing).toBeCloseTo(90, 1);
});

test("the way across the antimeridian is the short one", () => {
  const { metres, bearing } = wayTo({ type: "Point", coordinates: [179.999, 0] }, [-179.999, 0]);

  expect([Math.round(metres), Math.round(bearing)]).toEqual([222, 270]);
});

test("the gravest zone comes first, a courtyard is outside, and a cold zone is no danger", () => {
  const hot = zone("hot_zone", ring(0, 0, 0.01), ring(0.004, 0.004, 0.002));
  const all = [zone("downwind_zone", ring(0, 0, 0.02)), zone("cold_zone", ring(0, 0, 0.1)), hot];

  expect(found(all, [0.001, 0.001], 5)).toEqual([
    ["hot_zone", true],
    ["downwind_zone", true],
  ]);
  expect(found([hot], [0.005, 0.005], 5)).toEqual([]);
});

test("a spot that is not sure enough to be outside is at the edge", () => {
  const [hot, outside] = [zone("hot_zone", ring(0, 0, 0.01)), [-0.0002, 0.005]];

  expect(found([hot], outside, 30)).toEqual([["hot_zone", false]]);
  expect(found([hot], outside, 10)).toEqual([]);
});

test("each kind of phone gets the address that its navigation opens", () => {
  expect(navigationTo([-105, 40], "Android 15")).toBe(
    "geo:40.000000,-105.000000?q=40.000000,-105.000000",
  );
  expect(navigationTo([-105, 40], "iPhone OS 18")).toBe("maps://?daddr=40.000000,-105.000000");
});
