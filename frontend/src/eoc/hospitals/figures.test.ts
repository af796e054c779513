import { expect, test } from "vitest";
import type { Receiving } from "../../incident/medical/words";
import { figuresOf } from "./figures";

const record = (name: string, reported_at: string | null, minor: number) =>
  ({ id: name, name, reported_at, on_the_way: { immediate: 1, delayed: 0, minor } }) as Receiving;

test("a hospital has its latest figure, and everyone who is on their way to it", () => {
  const latest = record("Mercy", "2026-07-04T16:05:00.5Z", 2);
  const others = [record("Mercy", "2026-07-04T16:05:00Z", 0), record("Mercy", null, 1)];
  const unasked = record("Basin", null, 0);

  expect(figuresOf([latest, ...others, unasked])).toEqual([
    { hospital: unasked, onTheWay: 1 },
    { hospital: latest, onTheWay: 6 },
  ]);
});
