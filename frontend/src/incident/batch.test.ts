import { expect, test } from "vitest";
import { ProblemError } from "../api/http";
import type { Action } from "../sync/letters";
import { carryOut } from "./batch";

const LINE: Action[] = [
  { name: "element.add", body: { id: "my id", role: "division", name: "Division 1" } },
  { name: "unit.assign", body: { id: "e11", element: "my id" } },
];

function refusingTheFirst(members: object) {
  const sent: Action[] = [];
  async function send(action: Action) {
    if (sent.push(action) > 1) return;
    throw new ProblemError({ type: "", title: "", status: 409, detail: "No", ...members });
  }
  return { sent, send };
}

test("a lane that someone else has just made is used in place of a new one", async () => {
  const { sent, send } = refusingTheFirst({ conflict: "name-taken", current: { id: "theirs" } });

  await carryOut(LINE, send);

  expect(sent.slice(1)).toEqual([{ name: "unit.assign", body: { id: "e11", element: "theirs" } }]);
});

test("any other refusal ends the line", async () => {
  const { sent, send } = refusingTheFirst({ rule: "chart-shape" });

  await expect(carryOut(LINE, send)).rejects.toThrow("No");

  expect(sent).toHaveLength(1);
});
