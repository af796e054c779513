/** What is said of a unit's or a device's position. */
import type { Fix } from "../../api/types";
import { ageOf } from "../../ui/time";
import { compassPoint, distanceText, MILE, type Units } from "../units";

/** A phone reports at least twice a minute, and a TAK client at rest about once. */
const OLD_MS = 2 * 60_000;
/** In metres a second. Slower than this, a course is only the wander of the receiver. */
const MOVING = 1;
const SOURCES = { phone: "a phone", vehicle: "the vehicle", tak: "TAK" };

export const isOld = ({ at }: Fix, now: number) => now - Date.parse(at) > OLD_MS;
export const headingOf = ({ speed = 0, course }: Fix) => (speed >= MOVING ? course : undefined);

export function factsOf(fix: Fix, now: number, units: Units): string[] {
  const { at, accuracy, speed = 0, source } = fix;
  const heading = headingOf(fix);
  const pace =
    units === "us" ? `${Math.round((speed * 3600) / MILE)} mph` : `${Math.round(speed * 3.6)} km/h`;
  return [
    `${ageOf(now - Date.parse(at))} ago, from ${SOURCES[source]}`,
    accuracy === undefined ? "" : `within ${distanceText(accuracy, units)}`,
    heading === undefined || isOld(fix, now) ? "" : `${pace} ${compassPoint(heading)}`,
  ].filter(Boolean);
}
