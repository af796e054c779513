import { useMemo } from "react";
import { fleetOf, isStanding } from "../../incident/air/picture";
import { useFollower, usePicture } from "../../sync/hooks";
import { all, useOverseen } from "../overseen";
import { usePlaces } from "../picture";

/** The air of each incident in order, and then of the base. One that has none is left out. */
export function useFleets() {
  const [places, overseen] = [usePlaces(), useOverseen()];
  const [{ id: base }, own] = [useFollower(), usePicture((picture) => picture.tables)];
  return useMemo(
    () =>
      [...places, { id: base, name: "Base", rank: 0 }].flatMap((place) => {
        const tables = place.id === base ? own : overseen.get(place.id);
        if (!tables) return [];
        const fleet = fleetOf(tables);
        const restrictions = all(tables, "flight_restriction").filter(isStanding);
        const waiting = all(tables, "mission").filter(({ status }) => status === "requested");
        const some = fleet.length + restrictions.length + waiting.length > 0;
        return some ? [{ ...place, fleet, restrictions, waiting, tables }] : [];
      }),
    [places, overseen, base, own],
  );
}

export function useOverdue() {
  return useFleets().flatMap(({ id, name, fleet }) =>
    fleet
      .filter(({ mission }) => mission?.overdue)
      .map(({ unit }) => ({ incident: id, name, unit })),
  );
}
