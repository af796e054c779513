import { expect, test } from "vitest";
import { clock, lastAt, minutesAndSeconds, roughly, stopwatch, when } from "./time";

test("times are on a 24-hour clock in the incident's zone, across a change of clocks", () => {
  const moments = ["2026-03-08T07:05:00Z", "2026-03-08T08:59:00Z", "2026-03-08T09:00:00Z"];

  expect(moments.map((moment) => clock(moment, "America/Denver"))).toEqual([
    "00:05",
    "01:59",
    "03:00",
  ]);
});

test("a time is dated unless it is today where the incident is", () => {
  const now = Date.parse("2026-07-05T03:00:00Z");

  expect(when("2026-07-04T20:00:00Z", now, "America/Denver")).toBe("14:00");
  expect(when("2026-07-04T20:00:00Z", now, "Europe/London")).toBe("4 Jul 2026, 21:00");
});

test("lengths of time", () => {
  expect([-5, 247_000, 176_647_000].map(stopwatch)).toEqual(["0:00:00", "0:04:07", "2 d 1:04:07"]);
  expect([7000, 754_000, 3_607_000].map(minutesAndSeconds)).toEqual(["0:07", "12:34", "1:00:07"]);
  expect([59_000, 11_520_000, 432_000_000].map(roughly)).toEqual(["0 min", "3 h 12 min", "5 d"]);
});

test("a typed time is the last one that the incident's clocks showed", () => {
  const now = Date.parse("2026-03-08T09:10:30Z"); // 03:10 in Denver, whose clocks have just sprung.

  expect(lastAt("03:05", now, "America/Denver")).toBe("2026-03-08T09:05:00.000Z");
  expect(lastAt("155", now, "America/Denver")).toBe("2026-03-08T08:55:00.000Z");
  expect(lastAt("2350", now, "America/Denver")).toBe("2026-03-08T06:50:00.000Z");
  expect(lastAt("14:54", now, "Asia/Kathmandu")).toBe("2026-03-08T09:09:00.000Z");
  expect(lastAt("25:00", now, "America/Denver")).toBeUndefined();
});
