import { expect, test } from "vitest";
import { tilesAbove, tilesOver } from "./tiles";

const named = (tiles) => tiles.map(({ z, x, y }) => `${z}/${x}/${y}`);

test("a small area has one tile at each zoom, each inside the last", () => {
  const tiles = tilesOver([13.41, 52.52, 13.4101, 52.5201], 8, 10, 100);

  expect(named(tiles)).toEqual(["8/137/83", "9/275/167", "10/550/335"]);
  expect(tilesAbove(tiles[2]).slice(0, 2)).toEqual([tiles[1], tiles[0]]);
});

test("a large area stops at the last zoom that fits whole", () => {
  expect(tilesOver([-180, -90, 180, 90], 0, 14, 100)).toHaveLength(1 + 4 + 16 + 64);
});

test("an area across the antimeridian takes tiles from both ends", () => {
  expect(named(tilesOver([179, 10, 181, 11], 2, 2, 100))).toEqual(["2/3/1", "2/0/1"]);
});
