import { expect, test } from "vitest";
import {
  anchorOf,
  aviationText,
  boundsOf,
  joined,
  partsOf,
  pointAt,
  wrappedShape,
} from "./geometry";
import { gridOver } from "./grid";

test("a pilot is given degrees and decimal minutes, which never reach 60", () => {
  expect(aviationText(pointAt(-77.0352, 38.8895))).toBe("38-53.370N 77-2.112W");
  expect(aviationText(pointAt(4.9999999, -9.9999999))).toBe("10-0.000S 5-0.000E");
});

test("a line drawn past the antimeridian is sent within ±180, and shown without going round", () => {
  const line = wrappedShape({ type: "LineString", coordinates: JSON.parse("[[179,1],[182,2]]") });

  expect(line.coordinates.flat()).toEqual([179, 1, -178, 2]);
  expect(boundsOf([line])).toEqual([179, 1, 182, 2]);
});

test("a horseshoe is labelled inside itself, not in its gap", () => {
  const ring = JSON.parse("[[0,0],[3,0],[3,3],[2,3],[2,1],[1,1],[1,3],[0,3],[0,0]]");

  const [x, y] = anchorOf({ type: "Polygon", coordinates: [ring] }).coordinates;

  expect(x < 1 || x > 2 || y < 1).toBe(true);
});

test("an area across the antimeridian is labelled inside itself", () => {
  const ring = JSON.parse("[[179,0],[-177,0],[-177,2],[179,2],[179,0]]");

  expect(anchorOf({ type: "Polygon", coordinates: [ring] }).coordinates).toEqual([-179, 1]);
});

test("a geometry of several parts comes apart and goes back together", () => {
  const roads = {
    type: "MultiLineString",
    coordinates: JSON.parse("[[[0,0],[1,1]],[[2,2],[5,5]]]"),
  };

  expect(joined(partsOf(roads))).toEqual(roads);
  expect(anchorOf(roads).coordinates).toEqual([3.5, 3.5]);
});

test("the grid's lines are at round figures, named for their side of the world", () => {
  const names = gridOver([-105.02, 39.99, -104.98, 40.01]).features.map(
    (line) => line.properties.name,
  );

  expect(names).toEqual(expect.arrayContaining(["105.01° W", "105.00° W", "40.00° N"]));
});
