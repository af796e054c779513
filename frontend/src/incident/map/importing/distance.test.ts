import { expect, test } from "vitest";
import { pointAt } from "../../../map/geometry";
import { farFrom } from "./distance";

const at = (lon: number, lat: number) => ({
  bounds: [lon, lat, lon, lat],
  sample: [pointAt(lon, lat)],
});

test("a file that has lost its minus sign is far, and one in the next town is not", () => {
  expect(farFrom(pointAt(-105, 40), at(105, 40))).toMatch(/^(6,600 miles|11,000 km)$/);
  expect(farFrom(pointAt(-105, 40), at(-105.2, 40.1))).toBeUndefined();
});

test("the antimeridian is no distance, and neither is a file that surrounds the incident", () => {
  expect(farFrom(pointAt(179.99, -17), at(-179.99, -17))).toBeUndefined();
  expect(farFrom(pointAt(180, 0), { ...at(170, 9), bounds: [170, -9, -170, 9] })).toBeUndefined();
});
