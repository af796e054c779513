/** What is usually said at each type of incident, so that a report is mostly taps. */
import type { RecordOf } from "../../api/types";

export interface Phrases {
  /** Goes before the scene: "two-story" house. */
  size: string[];
  scene: string[];
  conditions: string[];
  /** Each follows "We are". */
  actions: string[];
  water: string[];
  safety: string[];
  tasks: string[];
}

const ANY: Phrases = {
  size: [],
  scene: [],
  conditions: ["nothing evident", "people at risk", "a worsening situation", "a stable situation"],
  actions: ["investigating", "securing the scene", "starting a rescue", "evacuating"],
  water: [],
  safety: ["traffic", "wires down", "crowds", "weather"],
  tasks: [
    "Recon",
    "Rescue",
    "Search",
    "Evacuation",
    "Perimeter",
    "Traffic control",
    "Patient care",
  ],
};

const CASUALTIES: Partial<Phrases> = {
  scene: ["two-car collision", "multi-vehicle collision", "bus crash", "crowd incident"],
  conditions: ["minor injuries", "several patients", "ten or more patients", "entrapment"],
  actions: ["starting triage", "extricating", "blocking traffic", "treating patients"],
  safety: ["traffic", "leaking fuel", "wires down", "an unsecured scene"],
  tasks: ["Triage", "Treatment", "Transport", "Extrication", "Litter bearing", "Traffic control"],
};

const BY_TYPE: Partial<Record<RecordOf<"incident">["type"], Partial<Phrases>>> = {
  structure_fire: {
    size: ["one-story", "two-story", "three-story", "high-rise"],
    scene: ["house", "apartment building", "store", "warehouse", "school"],
    conditions: [
      "nothing showing",
      "smoke showing",
      "a working fire",
      "heavy fire",
      "people trapped",
    ],
    actions: ["investigating", "attacking", "searching", "protecting exposures"],
    water: ["own hydrant", "second-due engine", "tank water", "tender shuttle"],
    safety: ["wires down", "collapse risk", "basement fire", "gas leak"],
    tasks: [
      "Fire attack",
      "Backup line",
      "Water supply",
      "Primary search",
      "Secondary search",
      "Ventilation",
      "Rapid intervention",
      "Exposures",
      "Utilities",
      "Salvage",
      "Overhaul",
    ],
  },
  wildland_fire: {
    size: ["quarter-acre", "one-acre", "five-acre", "large"],
    scene: ["grass fire", "brush fire", "timber fire"],
    conditions: ["slow spread", "rapid spread", "spotting", "homes threatened"],
    actions: ["anchoring and flanking", "defending homes", "scouting", "evacuating"],
    water: ["tank water", "tender shuttle", "drafting"],
    safety: ["shifting wind", "power lines", "steep ground", "one way out"],
    tasks: ["Hose lay", "Hand line", "Holding", "Structure defense", "Lookout", "Mop-up"],
  },
  hazmat: {
    scene: ["tanker truck", "rail car", "plant", "gas line"],
    conditions: ["no visible release", "a liquid spill", "a vapor cloud", "people down"],
    actions: ["isolating the area", "identifying the product", "evacuating", "setting up decon"],
    safety: ["unknown product", "fire risk", "shifting wind", "runoff"],
    tasks: ["Entry", "Backup", "Decon", "Air monitoring", "Diking", "Evacuation", "Perimeter"],
  },
  mass_casualty: CASUALTIES,
  traffic_collision: CASUALTIES,
};

export function phrasesFor(type: RecordOf<"incident">["type"]): Phrases {
  return { ...ANY, ...BY_TYPE[type] };
}

export function sidesIn(sides: "letter" | "compass"): string[] {
  return sides === "compass"
    ? ["north", "east", "south", "west"].map((point) => `the ${point} side`)
    : [..."ABCD"].map((letter) => `side ${letter}`);
}
