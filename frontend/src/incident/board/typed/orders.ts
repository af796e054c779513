/** Turns what was ordered of some units into actions. */
import type { ActionBody } from "../../../api/types";
import { UNIT_STATUSES } from "../../../api/words";
import type { Action } from "../../../sync/letters";
import type { Place } from "./places";
import { type Reading, unread, type Vocabulary } from "./reading";
import { isOnTheBoard, type Named } from "./units";

export type Verb = ActionBody<"unit.set_status">["status"] | "arrived" | "release";

interface Order {
  verb?: Verb;
  place?: Place;
  task: string;
  leads: boolean;
}

export function ordered(units: Named[], order: Order, vocabulary: Vocabulary): Reading {
  const { verb, place, task, leads } = order;
  const names = units.map((unit) => unit.call_sign + (unit.id ? "" : " (new)")).join(", ");
  const [first] = units;
  if (!verb && !place && !task && first && isOnTheBoard(first) && first.status !== "en_route") {
    return { words: `Find ${first.call_sign}`, actions: [], find: first.id };
  }
  const absent = units.find((unit) => !isOnTheBoard(unit));
  if (absent && verb === "release") return unread(`${absent.call_sign} is not on this incident.`);

  const held = place?.element?.leader;
  if (leads && place && held?.since && first) {
    return {
      words: `Hand ${place.name} over to ${first.call_sign}…`,
      actions: [],
      handOver: { position: held, to: first.call_sign },
    };
  }

  const element = place && (place.element?.id ?? vocabulary.newId());
  const actions: Action[] = [];
  if (place && !place.element) {
    actions.push({
      name: "element.add",
      body: { id: element, role: place.role ?? "division", name: place.name },
    });
  }
  for (const unit of units) actions.push(...actionsFor(unit, order, element, vocabulary));
  if (leads && first) {
    actions.push({
      name: "position.fill",
      body: { element, ...officerOf(first) },
    });
  }
  const doing =
    verb && { ...UNIT_STATUSES, arrived: "On scene", release: "Released" }[verb].toLowerCase();
  const where =
    place && `${leads ? "to lead" : "to"} ${place.name}${place.element ? "" : " (new)"}`;
  const said = [names, doing ?? (!place && !task && "on scene"), where].filter(Boolean).join(" ");
  return { words: task ? `${said}, task: ${task}` : said, actions };
}

function actionsFor(
  unit: Named,
  { verb, task }: Order,
  element: string | undefined,
  vocabulary: Vocabulary,
): Action[] {
  const { call_sign, agency, home } = unit;
  const id = unit.id ?? vocabulary.newId();
  if (verb === "release") return [{ name: "unit.release", body: { id } }];
  const status = verb === "arrived" ? undefined : verb;
  // A unit new to MACS is given its id here only when a second action must refer to it.
  const arriving = {
    id: unit.id || status ? id : undefined,
    call_sign,
    agency,
    home,
    element,
    task: task || undefined,
  };
  if (!isOnTheBoard(unit) && status === "en_route")
    return [{ name: "unit.dispatch", body: { ...arriving, id: unit.id } }];
  if (!isOnTheBoard(unit) || (unit.status === "en_route" && !status && !element)) {
    const then: Action[] = status ? [{ name: "unit.set_status", body: { id, status } }] : [];
    return [{ name: "unit.check_in", body: arriving }, ...then];
  }
  if (element)
    return [{ name: "unit.assign", body: { id, element, status, task: task || undefined } }];
  const actions: Action[] = task ? [{ name: "unit.set_task", body: { id, task } }] : [];
  if (status) actions.unshift({ name: "unit.set_status", body: { id, status } });
  return actions.length ? actions : [{ name: "unit.check_in", body: arriving }];
}

export function officerOf({ id, call_sign, agency, status }: Named) {
  return id && status ? { unit: id } : { call_sign, agency };
}
