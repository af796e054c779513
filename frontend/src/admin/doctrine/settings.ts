/** How a profile's settings are grouped and worded on the screen. */
import type { Settings } from "../../api/types";

export type Name = Exclude<keyof Settings, "strategies" | "due_order">;

export interface Setting {
  label: string;
  kind: "text" | "number" | Record<string, string>;
  /** What leaving it blank means, where it may be. */
  blank?: string;
}

const SECTIONS = { operations: "Operations", planning: "Planning", logistics: "Logistics" };
const minutes = (label: string): Setting => ({ label, kind: "number", blank: "Off" });

export const GROUPS = {
  Words: {
    division_word: { label: "Element for a side or area", kind: "text" },
    floor_word: { label: "Element for a floor", kind: "text" },
    group_word: { label: "Element for a task", kind: "text" },
    element_leader: { label: "Its leader", kind: "text" },
    branch_leader: { label: "A branch's leader", kind: "text" },
    finance_section: { label: "The fourth section", kind: "text" },
    sides: {
      label: "Sides are named by",
      kind: { letter: "Letter", compass: "Compass, or letter" },
    },
  },
  Command: {
    investigative_mode: { label: "Mode while investigating", kind: "text", blank: "Not used" },
    mobile_mode: { label: "Mode while with the crew", kind: "text", blank: "Not used" },
    stationary_mode: { label: "Mode at a post", kind: "text" },
    command_expected_from: { label: "Companies that need command", kind: "number" },
    company_transfers: { label: "Company-level transfers", kind: "number", blank: "Any number" },
    delegation: {
      label: "Delegation for an outside team",
      kind: { expected: "Expected", required: "Required" },
    },
  },
  Organization: {
    companies_per_element: { label: "Companies in an element", kind: "number" },
    companies_per_element_defensive: { label: "The same, when defensive", kind: "number" },
    chief_for_element_at: { label: "Companies that need a chief", kind: "number", blank: "Never" },
    reports_advise_above: { label: "Direct reports: advise above", kind: "number" },
    reports_urgent_above: { label: "Direct reports: urgent above", kind: "number", blank: "Never" },
    staging_reports_to: { label: "Staging reports to", kind: SECTIONS },
    accountability_under: { label: "Accountability sits under", kind: SECTIONS },
  },
  Safety: {
    rit_for: {
      label: "One rapid intervention team for",
      kind: { incident: "The incident", each_point_of_entry: "Each point of entry" },
    },
    low_air_percent: { label: "Air is low at, per cent", kind: "number" },
  },
  "Times, in minutes": {
    par_minutes: minutes("PAR every"),
    work_before_rehab_minutes: minutes("Work before rehab"),
    mobile_command_minutes: minutes("Mobile command, at most"),
    progress_report_minutes: minutes("Progress report every"),
    staging_within_minutes: minutes("Staging from the scene, at most"),
  },
} satisfies Record<string, Partial<Record<Name, Setting>>>;
