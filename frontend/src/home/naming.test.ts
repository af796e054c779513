import { expect, test } from "vitest";
import { suggestedName } from "./naming";

test.each([
  ["flood", "712 Mill Street, Alder Bend", "Mill Street flood"],
  ["hazmat", "5th Avenue", "5th Avenue hazmat"],
  ["structure_fire", " ", "Structure fire"],
  ["other", "Depot", "Depot incident"],
])("a %s at %j is named %s", (type, address, name) => {
  expect(suggestedName(type, address)).toBe(name);
});
