import { expect, test } from "vitest";
import type { Entry } from "../../api/types";
import { matches, NO_FILTER, termsOf } from "./filters";

const SUMMARIES = ["E2 assigned to Division 1", "Engine 2 released", "E21 assigned to Division 12"];

test.each([
  ["engine 2", [0, 1]],
  ["e-2", [0, 1]],
  ["div 1", [0]],
  ["ASSIGN e21", [2]],
  ["(.*", [0, 1, 2]],
])("searching for %s", (search, expected) => {
  const terms = termsOf(search, { engine: "e" });
  const entries = SUMMARIES.map(
    (summary) => ({ summary, action: "", actor: { name: "" } }) as Entry,
  );

  const found = entries.flatMap((entry, index) =>
    matches(entry, NO_FILTER, terms, []) ? index : [],
  );

  expect(found).toEqual(expected);
});
