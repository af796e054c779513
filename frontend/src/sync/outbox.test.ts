import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ProblemError } from "../api/http";
import { Outbox } from "./outbox";

const note = (text) => ({ name: "note.add", body: { text } });

function lockerOf(kept = new Map()) {
  return {
    kept,
    all: async () => [...kept.values()],
    put: async (name, value) => !!kept.set(name, value),
    remove: async (name) => void kept.delete(name),
  };
}

const outboxOf = (perform, locker = lockerOf(), upload = undefined) =>
  new Outbox({ perform, upload }, locker);
const offline = () => Promise.reject(new TypeError("Failed to fetch"));
const queue = (outbox, action, more = {}) =>
  outbox.send("fire", action, { words: action.body.text ?? action.name, ...more }).catch(() => {});

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("an action is tried for an hour with one key, and the next waits its turn", async () => {
  const tries = [];
  const back = Date.now() + 3_600_000;
  const outbox = outboxOf(async ({ key, body }) => {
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
  const outbox = outboxOf(async ({ body }) => {
    if (body.text === "First") throw new ProblemError({ status: 409, detail: "Closed" });
    return body.text;
  });

  const [first, second] = [outbox.send("fire", note("First")), outbox.send("fire", note("Second"))];

  await expect(first).rejects.toThrow("Closed");
  expect(await second).toBe("Second");
});

test("a Mayday goes ahead of an action that is stuck, and outlasts a fault of the server", async () => {
  let faults = 3;
  const outbox = outboxOf(async ({ name }) => {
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

test("after a restart a Mayday goes first, then the old work in order, then the new", async () => {
  const [locker, sent] = [lockerOf(), []];
  const before = outboxOf(offline, locker);
  for (const each of [note("First"), note("Second"), { name: "mayday.declare", body: {} }])
    void queue(before, each);
  await vi.advanceTimersByTimeAsync(10);
  before.close();
  const keys = before.waiting.get().map(({ key }) => key);

  const after = outboxOf(async ({ words, key }) => {
    // The Mayday is slow, so that anything which did not wait for it would land first.
    await new Promise((done) => setTimeout(done, words === "mayday.declare" ? 500 : 1));
    sent.push([words, key]);
  }, locker);
  void queue(after, note("Third"));
  await vi.advanceTimersByTimeAsync(1000);

  expect(sent.map(([words]) => words)).toEqual(["mayday.declare", "First", "Second", "Third"]);
  expect(sent.slice(0, 3).map(([, key]) => key)).toEqual([keys[2], keys[0], keys[1]]);
  expect(locker.kept.size).toBe(0);
});

test("a refusal that nobody is there to see is kept until a person decides", async () => {
  const locker = lockerOf();
  const refusing = () => Promise.reject(new ProblemError({ status: 409, detail: "Closed" }));
  const before = outboxOf(refusing, locker);
  await queue(before, note("In a form"), { attended: () => true });
  await queue(before, note("Left behind"));

  const perform = vi.fn(async () => "Done");
  const after = outboxOf(perform, locker);
  await vi.advanceTimersByTimeAsync(10);
  expect(after.refused.get()).toMatchObject([{ words: "Left behind", refusal: "Closed" }]);
  expect(perform).not.toHaveBeenCalled();

  after.sendAgain(after.refused.get()[0]);
  await vi.advanceTimersByTimeAsync(10);
  expect(perform.mock.calls).toMatchObject([[{ body: { text: "Left behind" } }]]);
  expect([after.refused.get(), locker.kept.size]).toEqual([[], 0]);
});

test("a sign-in that has ended refuses nothing", async () => {
  const locker = lockerOf();
  const outbox = outboxOf(() => Promise.reject(new ProblemError({ status: 401 })), locker);

  void queue(outbox, note("Kept"));
  await vi.advanceTimersByTimeAsync(60_000);

  expect([...locker.kept.values()]).toMatchObject([{ words: "Kept" }]);
  expect(outbox.refused.get()).toEqual([]);
});

test("a photo is uploaded once however often its action is tried, and holds up nothing", async () => {
  const [sent, upload] = [[], vi.fn(async () => "stored")];
  let failures = 3;
  const perform = async ({ name, body }) =>
    name === "field.attach_photo" && failures-- ? offline() : sent.push(body.file ?? body.text);
  const outbox = outboxOf(perform, lockerOf(), upload);

  void queue(outbox, note("Hazard"));
  void queue(outbox, { name: "field.attach_photo", body: { file: "" } }, { photo: {} });
  void queue(outbox, note("PAR"));
  await vi.advanceTimersByTimeAsync(10_000);

  expect(sent).toEqual(["Hazard", "PAR", "stored"]);
  expect(upload).toHaveBeenCalledOnce();
});

test("one that is discarded while it waits is never sent", async () => {
  const perform = vi.fn(offline);
  const outbox = outboxOf(perform);
  void queue(outbox, note("Slip"));
  await vi.advanceTimersByTimeAsync(10);

  outbox.discard(outbox.waiting.get()[0].key);
  await vi.advanceTimersByTimeAsync(60_000);

  expect(perform).toHaveBeenCalledOnce();
  expect(outbox.refused.get()).toEqual([]);
});

test("a device that can keep nothing says so, and still sends", async () => {
  const outbox = outboxOf(async () => "Sent", { ...lockerOf(), put: async () => false });

  expect(await queue(outbox, note("Note"))).toBe("Sent");
  expect(outbox.keeping.get()).toBe(false);
});

test("what another tab left behind is taken up, and what has been sent is not sent again", async () => {
  const [locker, perform] = [lockerOf(), vi.fn(async () => "Sent")];
  const [gone, open] = [outboxOf(offline, locker), outboxOf(perform, locker)];
  await vi.advanceTimersByTimeAsync(10);
  void queue(gone, { name: "mayday.declare", body: {} });
  gone.close();
  const stale = [...locker.kept];

  await open.restore();
  await vi.advanceTimersByTimeAsync(10);
  for (const each of stale) locker.kept.set(...each);
  await open.restore();
  await vi.advanceTimersByTimeAsync(10);

  expect(perform.mock.calls).toMatchObject([[{ name: "mayday.declare" }]]);
});

test("who a casualty is waits in the page, and is never kept on the device", async () => {
  const locker = lockerOf();
  const outbox = outboxOf(offline, locker);

  queue(outbox, { name: "patient.identify", body: { id: "1", kin: "Ann Vale" } });
  queue(outbox, { name: "casualty.record", body: { harm: "dead", name: "Jo Vale" } });
  queue(outbox, { name: "casualty.record", body: { harm: "injured" } });
  queue(outbox, { name: "patient.triage", body: { tag: "7", category: "minor" } });
  await vi.advanceTimersByTimeAsync(100);

  expect(outbox.waiting.get()).toHaveLength(4);
  expect([...locker.kept.values()].map(({ body }) => body.harm ?? body.tag)).toEqual([
    "injured",
    "7",
  ]);
});
