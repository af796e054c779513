import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ServerClock } from "./clock";

const at = (seconds: string) => `2026-03-01T12:00:${seconds}Z`;

beforeEach(() => void vi.useFakeTimers({ now: Date.parse("2020-01-01T00:00:00Z") }));
afterEach(() => void vi.useRealTimers());

test("an old entry does not tell the time", () => {
  const clock = new ServerClock();
  clock.passed(at("01.000"));
  expect(clock.timestamp()).toBeUndefined();

  clock.set(at("30.000"));
  clock.passed(at("02.000"));
  vi.advanceTimersByTime(2000);

  expect(clock.timestamp()).toBe(at("32.000"));
});

test("an entry moves a slow clock on, and a late heartbeat cannot take it back before that", () => {
  const clock = new ServerClock();
  clock.set(at("10.000"));

  clock.passed(at("15.000900"));
  vi.advanceTimersByTime(1000);
  expect(clock.timestamp()).toBe(at("16.001"));

  clock.set(at("12.000"));
  expect(clock.timestamp()).toBe(at("15.001"));
});

test("a heartbeat mends a jump in the device's own clock", () => {
  const clock = new ServerClock();
  clock.set(at("10.000"));
  vi.setSystemTime(Date.now() + 3_600_000);

  clock.set(at("15.000"));

  expect(clock.timestamp()).toBe(at("15.000"));
});
