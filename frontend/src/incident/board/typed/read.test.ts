import { describe, expect, it } from "vitest";

import type { Callable } from "../callable";
import { keyOf, wordsOf } from "../callSigns";
import { read } from "./read";
import type { Vocabulary } from "./reading";

const abbreviations = { engine: "e", ladder: "l", "battalion chief": "bc", medic: "m" };
const UNITS: Callable[] = [
  { id: "e11", agency: "FD", call_sign: "E11", status: "available" },
  { id: "e12", agency: "FD", call_sign: "Engine 12", status: "en_route" },
  { id: "l1", agency: "FD", call_sign: "L1", status: "assigned", element: "Division 2" },
  { id: "l1b", agency: "FD", call_sign: "L1 B", status: "assigned" },
  { id: "bc1", agency: "FD", call_sign: "BC1", status: "available" },
  { id: "7401", agency: "FD", call_sign: "7401", status: "available" },
  { id: "m3", agency: "FD", call_sign: "M3", status: "available" },
  { id: "their m3", agency: "HEALTH", call_sign: "M3", status: "available" },
  { id: "e14", agency: "FD", call_sign: "E14" },
];
const NAMES = [
  "Division A",
  "Division B",
  "Division 2",
  "Vent Group",
  "Market Staging",
  "Strike Team 1",
];

function vocabulary(names = NAMES, word = "Division"): Vocabulary {
  const known = new Map<string, Callable[]>();
  for (const unit of UNITS) {
    const key = keyOf(wordsOf(unit.call_sign), abbreviations);
    known.set(key, [...(known.get(key) ?? []), unit]);
  }
  return {
    abbreviations,
    known,
    elements: names.map((name) => ({ id: name, name })),
    settings: {
      division_word: word,
      floor_word: word,
      group_word: "Group",
      strategies: ["defensive"],
    },
    par: "par 1",
    points: [{ id: "side a", name: "Side A" }],
    newId: () => "new id",
  };
}

describe("a typed line", () => {
  it.each(["e11 div a", "E11 Division A", "engine 11 to alpha", "e-11 a", "E 11, sector a"])(
    "%s assigns E11 to Division A",
    (line) => {
      expect(read(line, vocabulary()).actions).toEqual([
        { name: "unit.assign", body: { id: "e11", element: "Division A" } },
      ]);
    },
  );

  it.each([
    [
      "e11 l1 and 7401 div 2 search rooms 1-4",
      "E11, L1, 7401 to Division 2, task: Search rooms 1-4",
      "assign assign assign",
    ],
    ["e11 vent", "E11 to Vent Group", "assign"],
    ["e11 staging", "E11 to Market Staging", "assign"],
    ["e11 strike team 1", "E11 to Strike Team 1", "assign"],
    ["e11 pull ceilings", "E11, task: Pull ceilings", "set_task"],
    ["e11 in attic", "E11, task: In attic", "set_task"],
    ["e11 on deck a", "E11 on deck to Division A", "assign"],
    ["e11 oos", "E11 out of service", "set_status"],
    ["e11 release", "E11 released", "release"],
    ["e11 release the hose line", "E11, task: Release the hose line", "set_task"],
    ["e12", "Engine 12 on scene", "check_in"],
    ["e14 en route", "E14 en route", "dispatch"],
    ["e14 level 1", "E14 level one", "check_in set_status"],
    ["medic 9 e15 div b", "M9 (new), E15 (new) to Division B", "check_in check_in"],
    ["brush 4 staging", "Brush 4 (new) to Market Staging", "check_in"],
    ["e11 div c", "E11 to Division C (new)", "add assign"],
    ["e11 rehab", "E11 to Rehab (new)", "add assign"],
    ["battalion chief 1 leads div a", "BC1 to lead Division A", "assign fill"],
    ["l1 b", "L1 to Division B", "assign"],
    ["l1b a", "L1 B to Division A", "assign"],
    ["health m3 a", "M3 to Division A", "assign"],
    ["defensive", "Declare defensive", "declare_strategy"],
    ["2nd alarm", "2nd alarm", "set_alarm"],
    ["div 2 all clear", "All clear in Division 2", "mark"],
    ["under control", "Under control", "mark"],
    ["e11 primary search", "E11, task: Primary search", "set_task"],
    ["e11", "Find E11", ""],
    ["e11 roof sector", "E11 to Roof Division (new)", "add assign"],
    ["e11 salvage group", "E11 to Salvage Group (new)", "add assign"],
    ["e11 charlie", "E11 to Division C (new)", "add assign"],
    ["bc1 div 2 sup", "BC1 to lead Division 2", "assign fill"],
    ["bc1 safety", "BC1 is Safety Officer", "fill"],
    ["bc1 takes command", "BC1 establishes command…", ""],
    ["l1 all clear", "All clear in Division 2", "mark"],
    ["l1 primary search complete", "Primary search in Division 2", "mark"],
    ["e11 all clear", "Say where, or type only “all clear” for the whole incident.", ""],
    ["e11 l1 par", "PAR for E11, L1", "answer"],
    ["e11 in", "E11 into the hazard zone at Side A", "enter"],
    ["e11 l1 in at side a", "E11, L1 into the hazard zone at Side A", "enter enter"],
    ["e11 in a", "E11 to Division A", "assign"],
    ["e11 out", "E11 out of the hazard zone", "exit"],
    ["e11 out of service", "E11 out of service", "set_status"],
    ["e14 in", "E14 is not on the board. Check it in first.", ""],
    ["e11 air 50%", "E11 has 50% air", "report"],
    ["e11 air 2200", "Give air as a percentage of a full cylinder.", ""],
    ["e11 low on air", "E11 is LOW ON AIR", "report"],
    ["e11 position 2nd floor, side C", "E11 is at: 2nd floor, side C", "report"],
    ["mayday mayday mayday", "Declare a MAYDAY", "declare"],
    ["e11 mayday", "Declare a MAYDAY for E11", "declare"],
    ["Mayday, E11 basement stairs", "Declare a MAYDAY for E11: basement stairs", "declare"],
    ["mayday over", "End an alarm from its card, under Safety.", ""],
    ["evacuate", "Order EVERYONE to evacuate", "evacuate"],
    ["e11 evacuate the neighbours", "E11, task: Evacuate the neighbours", "set_task"],
    ["emergency traffic: wires down", "Sound EMERGENCY TRAFFIC: wires down", "emergency_traffic"],
    ["safety stop", "Call a SAFETY STOP", "safety_stop"],
    ["e11 rehba", "Did you mean “rehab”? If it is a task, put “task” before it.", ""],
    ["e11 divison 2", "Did you mean “division”? If it is a task, put “task” before it.", ""],
    ["e11 relase", "Did you mean “release”? If it is a task, put “task” before it.", ""],
    ["e11 task rehba", "E11, task: Rehba", "set_task"],
    ["e11 rit", "E11, task: RIT", "set_task"],
    ["e11 div 2 l1 div a", "Give one order to a line.", ""],
    ["m3 a", "Which one? Type FD M3 or HEALTH M3.", ""],
    ["e99 release", "E99 is not on this incident.", ""],
    ["div 2", "Start with a call sign, as in: e11 div a", ""],
  ])("%s reads as %s", (line, words, verbs) => {
    const reading = read(line, vocabulary());

    expect(reading.words).toBe(words);
    expect(reading.actions.map(({ name }) => name.split(".")[1]).join(" ")).toBe(verbs);
  });

  it("uses the incident's own word, whichever is typed", () => {
    const phoenix = vocabulary(["Sector A"], "Sector");

    expect(read("e11 div a", phoenix).words).toBe("E11 to Sector A");
    expect(read("e11 div 3", phoenix).words).toBe("E11 to Sector 3 (new)");
  });

  it("declares a Mayday for a unit that is not on the board, by what was typed", () => {
    expect(read("mayday e14", vocabulary()).actions).toEqual([
      { name: "mayday.declare", body: { call_sign: "E14", position: "" } },
    ]);
  });

  it("asks where a crew went in, once there are two ways", () => {
    const points = ["Side A", "Lobby control"].map((name) => ({ id: name, name }));

    expect(read("e11 in", { ...vocabulary(), points }).actions).toEqual([]);
    expect(read("e11 in lobby", { ...vocabulary(), points }).actions).toEqual([
      { name: "crew.enter", body: { id: "e11", point: "Lobby control" } },
    ]);
  });

  it("asks rather than guesses between two places", () => {
    const reading = read("e11 staging", vocabulary(["Staging 1", "Staging 2"]));

    expect(reading).toEqual({ words: "Which one? Staging 1 or Staging 2.", actions: [] });
  });
});
