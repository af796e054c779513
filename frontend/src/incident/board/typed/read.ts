/** Reads a typed line such as `e11 l1 div a search`, and says what it understood. */
import type { ActionBody } from "../../../api/types";
import { BENCHMARKS, capitalized, entriesOf, ordinal, STRATEGIES } from "../../../api/words";
import { type Word, wordsOf } from "../callSigns";
import { officerOf, ordered, type Verb } from "./orders";
import { placeAt } from "./places";
import { JOINERS, type Reading, textOf, unread, type Vocabulary } from "./reading";
import { alarm, ofACrew } from "./safety";
import { meant } from "./slips";
import { isOnTheBoard, type Named, unitAt } from "./units";

const VERBS: [RegExp, Verb][] = [
  [/^(en route|enroute|responding|dispatch(ed)?)\b/, "en_route"],
  [/^(on scene|onscene|arrived|check(ed)? in)\b/, "arrived"],
  [/^(released?|cancel(l?ed)?)$/, "release"],
  [/^(out of service|oos)\b/, "out_of_service"],
  [/^(avail(able)?)\b/, "available"],
  [/^(on deck|ondeck)\b/, "on_deck"],
  [/^(level (1|one))\b/, "level_one"],
  [/^(in transition|moving)\b/, "in_transition"],
];
const LEADS = new Set(["lead", "leads", "sup", "supervisor"]);
const STAFF: [RegExp, ActionBody<"position.fill">["role"], string][] = [
  [/^safety( officer)?$/, "safety_officer", "Safety Officer"],
  [/^(pio|information officer)$/, "information_officer", "Public Information Officer"],
  [/^liaison( officer)?$/, "liaison_officer", "Liaison Officer"],
  [/^support officer$/, "support_officer", "Support Officer"],
  [/^senior advisor$/, "senior_advisor", "Senior Advisor"],
];

export function read(line: string, vocabulary: Vocabulary): Reading {
  const words = wordsOf(line);
  if (!words.length) return unread("");
  return (
    alarm(line, words, vocabulary) ??
    declaration(words, vocabulary) ??
    aboutUnits(line, words, vocabulary)
  );
}

/** A strategy, an alarm, a benchmark or a call for a PAR. */
function declaration(words: Word[], vocabulary: Vocabulary): Reading | undefined {
  const text = textOf(words);
  if (text === "par") return { words: "Call a PAR", actions: [{ name: "par.start", body: {} }] };
  const strategy = vocabulary.settings.strategies.find(
    (each) => STRATEGIES[each].toLowerCase() === text,
  );
  if (strategy) {
    return {
      words: `Declare ${text}`,
      actions: [{ name: "command.declare_strategy", body: { strategy } }],
    };
  }
  const level = Number(/^(\d\d?)( st| nd| rd| th)? alarm$/.exec(text)?.[1]);
  if (level) {
    return {
      words: `${ordinal(level)} alarm`,
      actions: [{ name: "command.set_alarm", body: { alarm: level } }],
    };
  }
  for (const [kind, name] of entriesOf(BENCHMARKS)) {
    if (!` ${text} `.includes(` ${name.toLowerCase()} `)) continue;
    const where = wordsOf(text.replace(name.toLowerCase(), "")).filter(
      (word) => !JOINERS.has(word.text),
    );
    const place = where.length ? placeAt(where, vocabulary) : undefined;
    if (where.length && !(place?.element && place.length === where.length)) continue;
    const body = { kind, element: place?.element?.id };
    return {
      words: place ? `${name} in ${place.name}` : name,
      actions: [{ name: "benchmark.mark", body }],
    };
  }
  return undefined;
}

function aboutUnits(line: string, words: Word[], vocabulary: Vocabulary): Reading {
  const units: Named[] = [];
  let rest = words;
  for (;;) {
    const from = rest[0]?.text === "and" ? rest.slice(1) : rest;
    const found = unitAt(from, vocabulary, units.length === 0);
    if (!found) break;
    if (found.units.length > 1) {
      const choices = found.units.map((each) => `${each.home || each.agency} ${each.call_sign}`);
      return unread(`Which one? Type ${choices.join(" or ")}.`);
    }
    units.push(...found.units);
    rest = from.slice(found.length);
  }
  if (!units.length) return unread("Start with a call sign, as in: e11 div a");

  return (
    ofACrew(line, units, rest, vocabulary) ??
    report(units, textOf(rest), vocabulary) ??
    order(line, units, rest, vocabulary)
  );
}

/** What units say of themselves, rather than what they are told. */
function report(units: Named[], text: string, vocabulary: Vocabulary): Reading | undefined {
  const { par, commander, elements } = vocabulary;
  const names = units.map((unit) => unit.call_sign).join(", ");
  if (/^(has |have )?par$/.test(text)) {
    if (!par) return unread("No PAR is open. Type par to call one.");
    if (!units.every(isOnTheBoard)) return unread("Only a unit on the board can answer.");
    const body = { id: par, units: units.flatMap(({ id }) => id ?? []) };
    return { words: `PAR for ${names}`, actions: [{ name: "par.answer", body }] };
  }
  const [unit] = units;
  if (!unit || units.length > 1) return undefined;
  if (/^((takes|taking|has|is|assumes) )?(command|ic)$/.test(text)) {
    const position = commander?.since ? commander : undefined;
    const words = position ? `Transfer command to ${names}…` : `${names} establishes command…`;
    return { words, actions: [], handOver: { position, to: names } };
  }
  const [, role, title] = STAFF.find(([pattern]) => pattern.test(text)) ?? [];
  if (role) {
    return {
      words: `${names} is ${title}`,
      actions: [{ name: "position.fill", body: { role, ...officerOf(unit) } }],
    };
  }
  // "Primary search" alone is a task, and a benchmark only once it is complete.
  const reached = /^(.*) complete$/.exec(text)?.[1] ?? (text.endsWith("search") ? "" : text);
  const [kind, name] =
    entriesOf(BENCHMARKS).find(([, each]) => each.toLowerCase() === reached) ?? [];
  if (!kind) return undefined;
  const element = elements.find(({ id }) => id === unit.element);
  if (!element) return unread(`Say where, or type only “${reached}” for the whole incident.`);
  return {
    words: `${name} in ${element.name}`,
    actions: [{ name: "benchmark.mark", body: { kind, element: element.id, unit: unit.id } }],
  };
}

function order(line: string, units: Named[], words: Word[], vocabulary: Vocabulary): Reading {
  const [pattern, verb] = VERBS.find(([each]) => each.test(textOf(words))) ?? [];
  let rest = words.slice(wordsOf(pattern?.exec(textOf(words))?.[0] ?? "").length);
  const leadsFirst = LEADS.has(rest[0]?.text ?? "");
  const from = rest.slice(Number(leadsFirst || JOINERS.has(rest[0]?.text ?? "")));
  const place = placeAt(from, vocabulary);
  if (place?.rivals) return unread(`Which one? ${place.rivals.join(" or ")}.`);
  if (place) rest = from.slice(place.length);
  const leadsLast = !!place && LEADS.has(textOf(rest));
  if (rest[0]?.text === "task") {
    rest = rest.slice(1);
  } else if (!leadsLast) {
    const slip = !place && meant(from, vocabulary);
    if (slip) return unread(`Did you mean “${slip}”? If it is a task, put “task” before it.`);
    if (unitAt(rest, vocabulary, false)?.units.some(({ id }) => id))
      return unread("Give one order to a line.");
  }
  const said = rest[0] && !leadsLast ? line.slice(rest[0].at).trim() : "";
  const task = /^(rit|ric|irit|iric)$/i.test(said) ? said.toUpperCase() : capitalized(said);
  return ordered(
    units,
    { verb, place, task, leads: leadsLast || (!!place && leadsFirst) },
    vocabulary,
  );
}
