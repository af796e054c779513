import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ProblemError } from "../api/http";
import { Outbox } from "./outbox";

const note = (text) => ({ name: "note.add", body: { text } });

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("an action is tried for an hour with one key, and the next waits its turn", async () => {
  const tries = [];
  const back = Date.now() + 3_600_000;
  const outbox = new Outbox(async ({ key, body }) => {
    tries.push([body.text, key]);
    if (Date.now() < back) throw new TypeError("Failed to fetch");
    return body.text;
  });

  const answers = Promise.all([
    outbox.send("fire", note("First")),
    outbox.send("fire", note("Second")),
  ]);
  await vi.advanceTimersByTimeAsync(3_500_000);
  expect(outbox.waiting.get()).toHaveLength(2);
  await vi.advanceTimersByTimeAsync(200_000);

  expect(await answers).toEqual(["First", "Second"]);
  expect(new Set(tries.map(String)).size).toBe(2);
  expect(tries.filter(([text]) => text === "Second")).toEqual([tries.at(-1)]);
  expect(outbox.waiting.get()).toEqual([]);
});

test("a refusal is reported, and holds up nothing behind it", async () => {
  const outbox = new Outbox(async ({ body }) => {
    if (body.text === "First") throw new ProblemError({ status: 409, detail: "Closed" });
    return body.text;
  });

  const [first, second] = [outbox.send("fire", note("First")), outbox.send("fire", note("Second"))];

  await expect(first).rejects.toThrow("Closed");
  expect(await second).toBe("Second");
});

test("a Mayday goes ahead of an action that is stuck, and outlasts a fault of the server", async () => {
  let faults = 3;
  const outbox = new Outbox(async ({ name }) => {
    if (name === "note.add") throw new ProblemError({ status: 429, detail: "Too fast" });
    if (faults--) throw new ProblemError({ status: 500, detail: "A fault" });
    return name;
  });

  void outbox.send("fire", note("Stuck"));
  const mayday = outbox.send("fire", { name: "mayday.declare", body: {} });
  await vi.advanceTimersByTimeAsync(3000);

  expect(await mayday).toBe("mayday.declare");
  expect(outbox.waiting.get().map(({ name }) => name)).toEqual(["note.add"]);
});
