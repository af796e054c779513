import { expect, test } from "vitest";
import { outline, type RosterUnit, searcher } from "./describing";

function unit(call_sign: string, fields: Partial<RosterUnit>): RosterUnit {
  const blank = { type: "", station: "", personnel: null, crew: [], qualifications: [] };
  return { id: call_sign, call_sign, kind: "engine", ...blank, ...fields };
}

const search = searcher([
  unit("E11", { type: "1", station: "1", personnel: 4, crew: ["José Peña"] }),
  unit("E12", { type: "3", station: "Station 12", personnel: 1 }),
  unit("M4", { kind: "ambulance", station: "4", qualifications: ["Paramedic"] }),
]);

test.each([
  ["", "E11 E12 M4"],
  ["e-11", "E11"],
  ["engine 12", "E12"],
  ["e1", "E11 E12"],
  ["station 1", "E11"],
  ["station 4", "M4"],
  ["type 3 engine", "E12"],
  ["pena", "E11"],
  ["para", "M4"],
])("searching for %j finds %s", (query, found) => {
  expect(search(query).map(({ call_sign }) => call_sign)).toEqual(found.split(" "));
});

test("an outline leaves out what is not known, but not a crew of none", () => {
  expect(outline(unit("E1", { personnel: 0 }))).toBe("Engine · 0 people");
});
