import { expect, test } from "vitest";
import { matching } from "./finding";

const SYMBOLS = [
  { name: "Electrical hazard", aliases: "wires down" },
  { name: "Hazard", aliases: "" },
  { name: "Planned dozer line", aliases: "bulldozer" },
  { name: "Podium", aliases: "" },
  { name: "Distribution point", aliases: "POD" },
];

test.each([
  ["hazard", ["Hazard", "Electrical hazard"]],
  ["  DOZ, plan ", ["Planned dozer line"]],
  ["wires", ["Electrical hazard"]],
  ["pod", ["Distribution point", "Podium"]],
  ["(zard", []],
])("%j finds %j", (typed, names) => {
  expect(matching(SYMBOLS, typed).map(({ name }) => name)).toEqual(names);
});
