import { useOperation, useSync } from "../sync/hooks";
import { lastAt } from "../ui/time";

const HALF_A_DAY_MS = 12 * 3_600_000;

/** Reads the time of a late entry. One a little ahead of the clock is a slip, not yesterday. */
export function useTypedTime(): (typed: string) => { at?: string; fault?: string } {
  const [sync, { time_zone, opened_at }] = [useSync(), useOperation()];
  return (typed) => {
    const at = lastAt(typed.trim(), sync.clock.now(), time_zone);
    if (!at) return { fault: "Give a time on the 24-hour clock, such as 14:05." };
    const early =
      Date.parse(at) < Math.min(Date.parse(opened_at), sync.clock.now() - HALF_A_DAY_MS);
    return early ? { fault: `It is not yet ${typed.trim()}.` } : { at };
  };
}
