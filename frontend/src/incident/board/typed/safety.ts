/** Reads the lines that sound an alarm, and those that take a crew in and out. */
import type { Action } from "../../../sync/letters";
import { type Word, wordsOf } from "../callSigns";
import { type Reading, textOf, unread, type Vocabulary } from "./reading";
import { isOnTheBoard, type Named, unitAt } from "./units";

const CALLED_OFF = /\b(clear(ed)?|over|end(ed)?|cancel(l?ed)?)$/;

/** Whatever else is on the line, the call itself is never misread as a task. */
export function alarm(line: string, words: Word[], vocabulary: Vocabulary): Reading | undefined {
  const text = textOf(words);
  const [call] = /\b(may ?day|emergency traffic)\b|^(evacuate|safety stop)\b/.exec(text) ?? [];
  if (!call) return undefined;
  const said = line.replace(new RegExp(`${call.replace(" ", "\\W+")}[\\s,.:!]*`, "gi"), "").trim();
  if (CALLED_OFF.test(text) && wordsOf(said).length <= 2)
    return unread("End an alarm from its card, under Safety.");
  const message = said ? `: ${said}` : "";
  if (call.startsWith("may")) {
    const rest = wordsOf(said);
    const found = unitAt(rest, vocabulary, false);
    const [unit] = found?.units ?? [];
    const position = said.slice(rest[found?.length ?? 0]?.at ?? said.length);
    const known = found?.units.length === 1 && unit && isOnTheBoard(unit);
    const body = { ...(known ? { unit: unit.id } : { call_sign: unit?.call_sign }), position };
    const words = [`Declare a MAYDAY${unit ? ` for ${unit.call_sign}` : ""}`, position];
    return { words: words.filter(Boolean).join(": "), actions: [{ name: "mayday.declare", body }] };
  }
  const [name, what] =
    call === "evacuate"
      ? (["alarm.evacuate", "Order EVERYONE to evacuate"] as const)
      : call === "safety stop"
        ? (["alarm.safety_stop", "Call a SAFETY STOP"] as const)
        : (["alarm.emergency_traffic", "Sound EMERGENCY TRAFFIC"] as const);
  return { words: what + message, actions: [{ name, body: { message: said } }] };
}

/** `e11 in`, `e11 in side c`, `e11 out`, `e11 air 50`, `e11 low air`, `e11 position 2nd floor`. */
export function ofACrew(
  line: string,
  units: Named[],
  words: Word[],
  { points }: Vocabulary,
): Reading | undefined {
  const text = textOf(words);
  const names = units.map((unit) => unit.call_sign).join(", ");
  const each = (said: string, action: (id: string) => Action): Reading => {
    const absent = units.find((unit) => !isOnTheBoard(unit));
    if (absent) return unread(`${absent.call_sign} is not on the board. Check it in first.`);
    return { words: `${names} ${said}`, actions: units.map(({ id = "" }) => action(id)) };
  };

  const [, way, where] = /^(in|inside|entering|out|outside)(?: (?:at )?(.+))?$/.exec(text) ?? [];
  const fitting = points.filter(({ name }) => ` ${textOf(wordsOf(name))} `.includes(` ${where} `));
  // A bare letter after `in` is a division, as in `e11 in a`.
  if (way && (!where || (fitting.length === 1 && where.length > 1))) {
    const [point] = where ? fitting : way.startsWith("out") ? [] : points;
    const body = (id: string) => ({ id, point: point?.id });
    const at = point ? ` at ${point.name}` : "";
    if (way.startsWith("out"))
      return each(`out of the hazard zone${at}`, (id) => ({ name: "crew.exit", body: body(id) }));
    if (!where && points.length > 1)
      return unread(`In where? Add ${points.map(({ name }) => name).join(" or ")}.`);
    return each(`into the hazard zone${at}`, (id) => ({ name: "crew.enter", body: body(id) }));
  }

  if (/^low (on )?air$/.test(text))
    return each("is LOW ON AIR", (id) => ({ name: "crew.report", body: { id, low_air: true } }));
  const figure = /^air (\d+)$|^(\d+) air$/.exec(text);
  if (figure) {
    const air = Number(figure[1] ?? figure[2]);
    if (air > 100) return unread("Give air as a percentage of a full cylinder.");
    return each(`has ${air}% air`, (id) => ({ name: "crew.report", body: { id, air } }));
  }
  if (/^(position|pos) ./.test(text)) {
    const position = line.slice(words[1]?.at).trim();
    return each(`is at: ${position}`, (id) => ({ name: "crew.report", body: { id, position } }));
  }
  return undefined;
}
