/** What people read in place of the API's code names. A new value fails the type check here. */
import type { Agency, Audience, Participant, RecordOf, Standing, Unit } from "./types";

export const AGENCY_KINDS: Record<Agency["kind"], string> = {
  fire: "Fire",
  police: "Police",
  health: "Health",
  ems: "EMS",
  emergency_management: "Emergency management",
  public_works: "Public works",
  utility: "Utility",
  other: "Other",
};

export const ROLES: Record<Standing["role"], string> = {
  observer: "Observer",
  member: "Member",
  admin: "Administrator",
};

export const PARTICIPATIONS: Record<Participant["participation"], string> = {
  assisting: "Assisting",
  cooperating: "Cooperating",
  jurisdictional: "Jurisdictional",
};

export const INCIDENT_TYPES: Record<RecordOf<"incident">["type"], string> = {
  structure_fire: "Structure fire",
  wildland_fire: "Wildland fire",
  hazmat: "Hazmat",
  mass_casualty: "Mass casualty",
  traffic_collision: "Collision",
  technical_rescue: "Technical rescue",
  search: "Search",
  flood: "Flood",
  severe_weather: "Severe weather",
  law_enforcement: "Police incident",
  planned_event: "Planned event",
  other: "Other",
};

export const UNIT_KINDS: Record<Unit["kind"], string> = {
  engine: "Engine",
  ladder: "Ladder",
  rescue: "Rescue",
  chief: "Chief",
  hazmat: "Hazmat",
  tender: "Tender",
  crew: "Crew",
  ambulance: "Ambulance",
  patrol: "Patrol",
  helicopter: "Helicopter",
  other: "Other",
};

interface Owned {
  audience: Audience;
  agency: string;
}

/** "PD only" for a restricted record, and nothing for any other. */
export function restriction({ audience, agency }: Owned): string | undefined {
  if (audience.level !== "agencies") return undefined;
  return `${[...new Set([agency, ...(audience.agencies ?? [])])].sort().join(", ")} only`;
}

export function seenBy(record: Owned): string {
  const wide = { public: "The public", viewers: "Everyone", participants: "All agencies" };
  return record.audience.level === "agencies"
    ? (restriction(record) ?? "")
    : wide[record.audience.level];
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number} ${number === 1 ? one : many}`;
}
