/** The air as an incident's records have it. The area command reads each of its incidents so too. */
import { useMemo } from "react";
import type { Feature, RecordOf, Unit } from "../../api/types";
import { naturally } from "../../api/words";
import { useRecords, useTable } from "../../sync/hooks";
import type { Tables } from "../../sync/picture";
import { useOrganization } from "../organization/context";
import type { Airframe, Mission, Restriction } from "./words";

export interface Aircraft {
  id: string;
  unit: Unit;
  /** Unknown for a unit that still has a mission, though it is no longer listed as an aircraft. */
  airframe?: Airframe;
  details?: RecordOf<"aircraft">;
  /** The one that it has now. */
  mission?: Mission;
}

export const AIR_ROLES: string[] = [
  "air_branch",
  "air_tactical_group",
  "air_support_group",
  "helibase",
  "helispot",
];

export const isSite = ({ category }: Feature) =>
  ["helibase", "helispot", "landing_zone"].includes(category);
export const isUnderWay = ({ status }: Mission) =>
  ["assigned", "airborne", "landed"].includes(status);
export const isStanding = ({ feature, ended }: Restriction) => !!feature && !ended;
export const siteName = ({ label }: Feature) => label || "Helibase";

/** Every helicopter on the board, and any other unit that has been described as an aircraft. */
export function fleetOf(tables: Pick<Tables, "unit" | "aircraft" | "mission">): Aircraft[] {
  const underWay = [...tables.mission.values()].filter(isUnderWay);
  const fleet = [...tables.unit.values()].flatMap((unit): Aircraft[] => {
    const [{ id, kind, status }, details] = [unit, tables.aircraft.get(unit.id)];
    const airframe = kind === "helicopter" ? kind : details?.airframe;
    const mission = underWay.find((each) => each.unit === id);
    if (!(airframe || mission) || status === "released") return [];
    return [{ id, unit, airframe, details, mission }];
  });
  const late = ({ mission }: Aircraft) => Number(!!mission?.overdue);
  return fleet.sort((a, b) => late(b) - late(a) || naturally(a.unit.call_sign, b.unit.call_sign));
}

export function useFleet(): Aircraft[] {
  const [unit, aircraft, mission] = [useTable("unit"), useTable("aircraft"), useTable("mission")];
  return useMemo(() => fleetOf({ unit, aircraft, mission }), [unit, aircraft, mission]);
}

export function useSites(): Feature[] {
  const features = useRecords("feature");
  return useMemo(
    () => features.filter(isSite).sort((a, b) => naturally(siteName(a), siteName(b))),
    [features],
  );
}

/** Whether to offer what is for the air operations branch and Command. The server still decides. */
export function useRunsTheAir(): boolean {
  const { hasSay, mine } = useOrganization();
  return hasSay() || mine.some(({ role }) => AIR_ROLES.includes(role));
}
