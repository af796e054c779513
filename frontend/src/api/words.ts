/** What people read in place of the API's code names. A new value fails the type check here. */
import type {
  Agency,
  Alarm,
  Audience,
  Mayday,
  Par,
  Participant,
  RecordOf,
  Schemas,
  Settings,
  Standing,
  Unit,
} from "./types";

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

export const UNIT_STATUSES: Record<Unit["status"] | Exclude<Unit["standby"], "">, string> = {
  en_route: "En route",
  level_one: "Level one",
  available: "Available",
  on_deck: "On deck",
  in_transition: "In transition",
  assigned: "Assigned",
  out_of_service: "Out of service",
  released: "Released",
};

export const STRATEGIES: Record<Settings["strategies"][number], string> = {
  offensive: "Offensive",
  defensive: "Defensive",
  rescue_in_progress: "Rescue in progress",
  transition: "Transition",
};

export const BENCHMARKS: Record<RecordOf<"benchmark">["kind"], string> = {
  primary_search: "Primary search",
  all_clear: "All clear",
  under_control: "Under control",
  secondary_search: "Secondary search",
  loss_stopped: "Loss stopped",
};

export const PAR_CAUSES: Record<Par["cause"], string> = {
  ordered: "Called by hand",
  timer: "Timer",
  mayday: "Mayday",
  defensive: "Going defensive",
  hazardous_event: "Hazardous event",
  evacuation: "Evacuation",
  under_control: "Under control",
  command_unreachable: "Command unreachable",
  all_clear: "All clear",
  channel_change: "Change of channel",
};

export const ALARM_KINDS: Record<Alarm["kind"], string> = {
  evacuation: "Evacuation",
  mayday: "Mayday",
  emergency_traffic: "Emergency traffic",
  safety_stop: "Safety stop",
};

export const NATURES: Record<Exclude<Mayday["nature"], "">, string> = {
  lost: "Lost",
  trapped: "Trapped",
  down: "Down",
  out_of_air: "Out of air",
  missing: "Missing",
};

export const OUTCOMES: Record<Exclude<Mayday["outcome"], "">, string> = {
  rescued: "Rescued",
  self_rescued: "Got out unaided",
  accounted_for: "Accounted for",
  recovered: "Recovered",
  false_alarm: "False alarm",
};

export const TOPICS: Record<keyof Schemas["Briefing"], string> = {
  conditions: "Conditions",
  plan: "Plan",
  progress: "Progress",
  safety: "Safety",
  deployment: "Deployment",
  needs: "Needs",
};

/** The keys and words of one of the tables above, in its order. */
export function entriesOf<K extends string>(words: Partial<Record<K, string>>): [K, string][] {
  return Object.entries(words) as [K, string][];
}

export function ordinal(number: number): string {
  const endings: Record<string, string> = { one: "st", two: "nd", few: "rd" };
  return number + (endings[new Intl.PluralRules("en", { type: "ordinal" }).select(number)] ?? "th");
}

export const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** Those that are not blank, on one line. */
export const dotted = (...parts: (string | number | false | null | undefined)[]) =>
  parts.filter(Boolean).join(" · ");

export const naturally = new Intl.Collator("en", { numeric: true }).compare;

interface Owned {
  audience: Audience;
  agency: string | null;
}

/** "PD only" for a restricted record, and nothing for any other. */
export function restriction({ audience, agency }: Owned): string | undefined {
  if (audience.level !== "agencies") return undefined;
  const codes = [agency, ...(audience.agencies ?? [])].filter(Boolean);
  return `${[...new Set(codes)].sort().join(", ")} only`;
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
