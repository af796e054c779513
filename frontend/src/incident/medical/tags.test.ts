import { expect, test } from "vitest";
import { keyOf } from "./tags";

test.each([
  ["A-007", "a-7"],
  ["#0042", "42"],
  ["000", "0"],
  ["１２", "12"],
  ["1-23", "1-23"],
  ["--", ""],
])("the key of %s is %s", (tag, key) => {
  expect(keyOf(tag)).toBe(key);
});
