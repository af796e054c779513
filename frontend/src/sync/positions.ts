/** Where units are, and where this page has seen them lately. */
import type { Fix } from "../api/types";
import type { PositionNews } from "./frames";

const TAIL_MS = 3 * 60_000;

export interface Mover extends Fix {
  /** Oldest first, ending with where it is. */
  tail: [longitude: number, latitude: number, at: number][];
}

export type Movers = ReadonlyMap<string, Mover>;

export function moved(before: Movers, { positions, gone, whole }: PositionNews): Movers {
  const now = new Map(whole ? [] : before);
  for (const id of gone) now.delete(id);
  for (const fix of positions) {
    const at = Date.parse(fix.at);
    const [was, { longitude, latitude }] = [before.get(fix.id), fix];
    const still = was?.longitude === longitude && was.latitude === latitude;
    const earlier = was?.tail.slice(0, still ? -1 : undefined) ?? [];
    const tail = earlier.filter(([, , then]) => then < at && at - then < TAIL_MS);
    now.set(fix.id, { ...fix, tail: [...tail, [longitude, latitude, at]] });
  }
  return now;
}
