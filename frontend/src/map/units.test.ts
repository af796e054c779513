import { expect, test } from "vitest";
import { areaText, compassPoint, distanceText } from "./units";

test.each([
  [30.48, "100 ft", "30 m"],
  [1609.344, "1 mi", "1.61 km"],
  [42_195, "26.2 mi", "42.2 km"],
])("%d metres", (metres, us, metric) => {
  expect([distanceText(metres, "us"), distanceText(metres, "metric")]).toEqual([us, metric]);
});

test.each([
  [240, "2,583 sq ft", "240 m²"],
  [25_899_881, "6,400 acres", "2,590 ha"],
])("%d square metres", (square, us, metric) => {
  expect([areaText(square, "us"), areaText(square, "metric")]).toEqual([us, metric]);
});

test("a bearing just short of north is north", () => {
  expect([350, 44, 200].map(compassPoint)).toEqual(["N", "NE", "S"]);
});
