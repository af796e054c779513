import { afterEach, expect, test, vi } from "vitest";
import { LiveSocket } from "./socket";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

// The browser tests cut real sockets. An hour is too long for them, so this one is a stand-in.
test("after an hour with no server it is still trying every few seconds", () => {
  vi.useFakeTimers();
  const tries = [];
  vi.stubGlobal(
    "WebSocket",
    class {
      constructor() {
        tries.push(Date.now());
        setTimeout(() => this.onclose?.());
      }
      close() {}
    },
  );

  new LiveSocket("ws://127.0.0.1/", [], { lost() {} }).connect();
  vi.advanceTimersByTime(3_600_000);

  expect(Date.now() - tries.at(-1)).toBeLessThan(5100);
  expect(tries.length).toBeLessThan(1500);
});
