import { expect, test } from "vitest";
import { anchorOf, joined, parsePosition, partsOf, positionText } from "./geometry";
import { gridOver } from "./grid";

test.each(["43.05, -120.25", " 43.05 -120.25 ", "43.05°N 120.25°W", "43.05 n, −120.25 w"])(
  "%s is read",
  (text) => {
    expect(positionText(parsePosition(text))).toBe("43.05000, -120.25000");
  },
);

test.each(["", "43.05", "-120.25, 43.05", "43,05 120,25", "Mill Street"])(
  "%j is not a position",
  (text) => {
    expect(parsePosition(text)).toBeUndefined();
  },
);

test("a horseshoe is labelled inside itself, not in its gap", () => {
  const ring = JSON.parse("[[0,0],[3,0],[3,3],[2,3],[2,1],[1,1],[1,3],[0,3],[0,0]]");

  const [x, y] = anchorOf({ type: "Polygon", coordinates: [ring] }).coordinates;

  expect(x < 1 || x > 2 || y < 1).toBe(true);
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
