import type { Unit } from "../../api/types";
import { useRecords } from "../../sync/hooks";

export const carries = ({ kind }: Unit) => kind === "ambulance" || kind === "helicopter";

/** Those that are free come first, and of them the one that has waited longest. */
const ORDER: Unit["status"][] = ["available", "assigned", "in_transition", "en_route"];

/** The units that could be loaded now: none that has left with patients, or is out of service. */
export function useCarriers(): Unit[] {
  const gone = useRecords("transport").filter(({ leg }) => leg === "departed");
  return useRecords("unit")
    .filter(({ id, status }) => ORDER.includes(status) && !gone.some(({ unit }) => unit === id))
    .sort(
      (a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status) || a.since.localeCompare(b.since),
    );
}
