import { expect, test } from "vitest";
import { usngOf } from "./usng";

// As `macs locate` gives them, with the odd zones of Norway and Svalbard.
test.each([
  [[-77.0352, 38.8895], "18S UJ 2348 0648"],
  [[151.2153, -33.8568], "56H LH 3490 5228"],
  [[5.32, 60.39], "32V KN 9723 0051"],
  [[15.63, 78.22], "33X WG 1435 8299"],
  [[-157.86, 21.31], "4Q FJ 1823 5688"],
  [[179.99, -16.8], "60K ZG 1872 4016"],
])("%j is %s on the phone too", (spot, reference) => {
  expect(usngOf(spot)).toBe(reference);
});

test("near a pole it gives degrees", () => {
  expect(usngOf([10, 88])).toBe("88.00000, 10.00000");
});
