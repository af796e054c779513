import type { RecordOf } from "../api/types";

export type Desk = RecordOf<"desk">;
type Functions = Partial<Record<Desk["function"], string>>;

const IN_A_JIC = {
  lead_pio: "Lead PIO",
  pio: "Agency PIO",
  media_relations: "Media Relations",
  monitoring: "Monitoring and Rumours",
  translation: "Translation",
} satisfies Functions;

const IN_AN_EOC: Record<Exclude<Desk["function"], keyof typeof IN_A_JIC>, string> = {
  director: "EOC Director",
  deputy_director: "Deputy Director",
  operations: "Operations",
  planning: "Planning",
  logistics: "Logistics",
  finance: "Finance",
  liaison: "Liaison",
  public_information: "Public Information",
  agency: "Agency Representative",
  esf_1: "ESF 1 Transportation",
  esf_2: "ESF 2 Communications",
  esf_3: "ESF 3 Public Works and Engineering",
  esf_4: "ESF 4 Firefighting",
  esf_5: "ESF 5 Information and Planning",
  esf_6: "ESF 6 Mass Care and Human Services",
  esf_7: "ESF 7 Logistics",
  esf_8: "ESF 8 Public Health and Medical",
  esf_9: "ESF 9 Search and Rescue",
  esf_10: "ESF 10 Oil and Hazardous Materials",
  esf_11: "ESF 11 Agriculture and Natural Resources",
  esf_12: "ESF 12 Energy",
  esf_13: "ESF 13 Public Safety and Security",
  esf_14: "ESF 14 Business and Infrastructure",
  esf_15: "ESF 15 External Affairs",
};

/** Several people may each have one of these. */
export const SHARED: Desk["function"][] = ["agency", "pio", "translation"];

export const functionsOf = (kind: string): Functions => (kind === "jic" ? IN_A_JIC : IN_AN_EOC);
