/** This phone's own position. */
import type { LonLat } from "../map/geometry";
import { Store } from "../sync/store";

/** Some phones say nothing while they stand still, so they are asked. */
const ASK_AGAIN_MS = 25_000;
const LOST_MS = 2 * 60_000;
const OPTIONS = { enableHighAccuracy: true, maximumAge: 5000 };

export interface Reading {
  spot: LonLat;
  /** By this device's clock. */
  at: number;
  accuracy: number;
  speed: number | null;
  course: number | null;
  altitude: number | null;
}

export const locating = new Store<"off" | "on" | "denied" | "insecure" | "pretended">(
  isSecureContext ? "off" : "insecure",
);
export const here = new Store<Reading | undefined>(undefined);

export const isFresh = ({ at }: Reading) =>
  locating.get() === "pretended" || Date.now() - at < LOST_MS;

/** The browser asks the person, unless they have already agreed. */
export function startLocating(): void {
  if (["on", "pretended"].includes(locating.get())) return;
  locating.set("on");
  const watch = navigator.geolocation.watchPosition(found, failed, OPTIONS);
  const timer = setInterval(() => {
    if (Date.now() - (here.get()?.at ?? 0) >= ASK_AGAIN_MS)
      navigator.geolocation.getCurrentPosition(found, failed, {
        ...OPTIONS,
        timeout: ASK_AGAIN_MS,
      });
  }, ASK_AGAIN_MS / 2);

  function failed(error: GeolocationPositionError) {
    if (error.code !== error.PERMISSION_DENIED) return;
    navigator.geolocation.clearWatch(watch);
    clearInterval(timer);
    here.set(undefined);
    locating.set("denied");
  }
}

/** In an exercise, whose ground may be far away, a tap on the map can stand in for the receiver. */
export function pretendToBeAt(spot: LonLat): void {
  here.set({ spot, at: Date.now(), accuracy: 5, speed: null, course: null, altitude: null });
}

/** Nobody is asked for their position before they have seen what it is for. */
export async function locateIfAllowed(): Promise<void> {
  if (locating.get() !== "off") return;
  const permission = await navigator.permissions?.query({ name: "geolocation" });
  if (permission?.state === "granted") startLocating();
}

function found({ coords, timestamp }: GeolocationPosition): void {
  if (locating.get() === "pretended") return;
  const { longitude, latitude, accuracy, speed, heading, altitude } = coords;
  // Phones give NaN or -1 for what they do not know.
  const known = (value: number | null) => (value !== null && value >= 0 ? value : null);
  const measured = { accuracy, speed: known(speed), course: known(heading), altitude };
  here.set({ spot: [longitude, latitude], at: Math.min(timestamp, Date.now()), ...measured });
}
