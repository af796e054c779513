import { expect, test } from "vitest";
import { applied, tablesOf, withdraws } from "./picture";

const note = (id, text) => ({ type: "note", id, record: text ? { id, text } : null });
const entry = (seq, ...changes) => ({ seq, changes, withheld: false });
const start = {
  through: 2,
  entries: [],
  tables: tablesOf({ note: [{ id: "a", text: "First" }], unit: [] }),
};

test("entries add, replace and remove records, and leave the old picture as it was", () => {
  const next = applied(
    start,
    [entry(3, note("b", "New")), entry(5, note("a"), note("b", "Edited"))],
    6,
  );

  expect([...next.tables.note.values()]).toEqual([{ id: "b", text: "Edited" }]);
  expect(next.through).toBe(6);
  expect([...start.tables.note.keys()]).toEqual(["a"]);
});

test("a table that no entry touched is the same object, so its screens do not redraw", () => {
  expect(applied(start, [entry(3, note("b", "New"))], 3).tables.unit).toBe(start.tables.unit);
});

test("an entry that the picture already holds is ignored", () => {
  expect(applied(start, [entry(1, note("a", "Stale"))], 1)).toEqual(start);
});

test("a record of a type that a newer server has added does no harm", () => {
  const next = applied(start, [entry(3, { type: "drone", id: "d", record: { id: "d" } })], 3);

  expect(next.tables.note).toBe(start.tables.note);
});

test("a withdrawal is told from a removal", () => {
  expect(withdraws(entry(3, note("a")))).toBe(false);
  expect(withdraws({ ...entry(3, note("a")), withheld: true })).toBe(true);
});
