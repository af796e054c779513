import type { RecordOf } from "../../api/types";

export type Mission = RecordOf<"mission">;
export type Restriction = RecordOf<"flight_restriction">;
export type Airframe = RecordOf<"aircraft">["airframe"];

export const AIRFRAMES: Record<Airframe, string> = {
  helicopter: "Helicopter",
  fixed_wing: "Fixed-wing",
  drone: "Drone",
};

export const MISSION_KINDS: Record<Mission["kind"], string> = {
  medevac: "Medevac",
  water: "Water drops",
  retardant: "Retardant drops",
  reconnaissance: "Reconnaissance",
  search: "Search",
  rescue: "Rescue",
  passengers: "Passengers",
  cargo: "Cargo",
  other: "Other flight",
};

export const DATUMS: Record<Restriction["ceiling_datum"], string> = {
  agl: "Ground (AGL)",
  msl: "Sea level (MSL)",
};

const FEET_IN_A_NAUTICAL_MILE = 6076.12;

export const missionName = ({ number, kind }: Mission) =>
  `Mission ${number} · ${MISSION_KINDS[kind]}`;

/** Always three figures, as it is said on the radio. */
export const headingText = (degrees: number) => `${String(degrees).padStart(3, "0")}°`;

/** Pilots judge what is near in feet and what is far in nautical miles. Near is rounded down. */
export function rangeText(feet: number): string {
  if (feet >= FEET_IN_A_NAUTICAL_MILE / 2)
    return `${(feet / FEET_IN_A_NAUTICAL_MILE).toFixed(1)} NM`;
  const step = feet < 50 ? 1 : feet < 1000 ? 10 : 100;
  return `${(feet - (feet % step)).toLocaleString("en-US")} ft`;
}

export const numberFrom = (typed: string) => (typed ? Number(typed) : null);
