/** Which floor the map shows. A feature that is on no one floor always shows. */
import { useMemo } from "react";
import type { Feature } from "../../../api/types";
import { useFollower, useRecords, useStore } from "../../../sync/hooks";
import { remembered } from "../../../sync/remembered";

const chosen = remembered<Record<string, string>>("floors", {});

export function floorName(floor: string): string {
  if (floor === "roof") return "Roof";
  if (!floor.startsWith("B")) return `Floor ${floor}`;
  return floor === "B1" ? "Basement" : `Basement ${floor.slice(1)}`;
}

/** Each key starts with a space, since one that looks like a number would be put first. */
export function floorOptions(floors: string[]): Record<string, string> {
  return Object.fromEntries(floors.map((floor) => [` ${floor}`, floorName(floor)]));
}

function height(floor: string): number {
  return floor === "roof" ? Number.POSITIVE_INFINITY : Number(floor.replace("B", "-"));
}

/** From the lowest basement to the roof. */
export function floorsOf({ details: { floors = 1, basements = 0 } }: Feature): string[] {
  const upTo = (count: number) => Array.from({ length: count }, (_, i) => `${i + 1}`);
  const below = upTo(basements).map((level) => `B${level}`);
  return [...below.toReversed(), ...upTo(floors), "roof"];
}

/** Top first, as in a lift. None until a building has several, or a feature is on one. */
export function useFloors(): string[] {
  const features = useRecords("feature");
  return useMemo(() => {
    const floors = new Set<string>();
    for (const feature of features) {
      if (feature.floor) floors.add(feature.floor);
      if (hasStoreys(feature)) for (const floor of floorsOf(feature)) floors.add(floor);
    }
    return [...floors].sort((a, b) => height(b) - height(a));
  }, [features]);
}

/** Blank for all floors. */
export function useFloor(): [string, (floor: string) => void] {
  const { id } = useFollower();
  const floor = useStore(chosen)[id] ?? "";
  const choose = (next: string) => chosen.set({ ...chosen.get(), [id]: next });
  return [useFloors().includes(floor) ? floor : "", choose];
}

function hasStoreys({ details: { floors = 1, basements = 0 } }: Feature): boolean {
  return floors + basements > 1;
}

export function FloorSelector() {
  const [floors, [floor, choose]] = [useFloors(), useFloor()];
  if (!floors.length) return null;
  return (
    <select
      className="input"
      aria-label="Floor shown"
      data-chosen={!!floor}
      value={floor}
      onChange={(event) => choose(event.target.value)}
    >
      <option value="">All floors</option>
      {floors.map((each) => (
        <option key={each} value={each}>
          {floorName(each)}
        </option>
      ))}
    </select>
  );
}
