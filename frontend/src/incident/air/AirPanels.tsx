import type { Panel } from "../place";

export const isOfAir = (panel: Panel) => ["air", "helispots", "airspace"].includes(panel);

/** Whether this incident has any use for the Air tab. */
export function useHasAir(): boolean {
  return false;
}

export function AirBadge() {
  return null;
}

export function AirPanels() {
  return null;
}
