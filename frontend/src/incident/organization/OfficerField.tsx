/** Naming an officer: by unit, with one tap where it is a likely one, and by name or account. */
import { useState } from "react";
import type { Position, Unit } from "../../api/types";
import { Select, TextField, Toggles } from "../../ui/fields";
import { useCallSigns } from "../board/callable";
import { useColleagues } from "../colleagues";
import { useOrganization } from "./context";
import { callSignsById, isOnScene } from "./tree";

const MOST_CHIPS = 10;

export interface OfficerChoice {
  unit?: string;
  typed: string;
  officer: string;
  person: string;
}

export function useOfficer(first: Partial<OfficerChoice> = {}) {
  const [choice, setChoice] = useState<OfficerChoice>({
    typed: "",
    officer: "",
    person: "",
    ...first,
  });
  const [{ units }, { find }] = [useOrganization(), useCallSigns()];
  const typed = choice.typed.trim().replace(/^\p{L}{1,3}\W?\d+$/u, (short) => short.toUpperCase());
  const known = typed ? find(typed) : undefined;
  const unit = units.find(
    ({ id, status }) => status !== "released" && id === (typed ? known?.id : choice.unit),
  );
  const byCallSign =
    typed && !unit ? { call_sign: known?.call_sign ?? typed, agency: known?.agency } : {};
  return {
    field: {
      choice,
      onChange: (part: Partial<OfficerChoice>) => setChoice({ ...choice, ...part }),
    },
    body: {
      unit: unit?.id,
      ...byCallSign,
      officer: choice.officer,
      person: choice.person || undefined,
    },
    name: unit?.call_sign || typed || choice.officer.trim() || (choice.person && "the officer"),
    onScene: !!unit && isOnScene(unit),
    isChief: unit?.kind === "chief",
  };
}

interface Props {
  label: string;
  choice: OfficerChoice;
  onChange(part: Partial<OfficerChoice>): void;
  /** Its holder is not offered, and its element's units come first. A seat takes its agency's. */
  position?: Position;
}

export function OfficerField({ label, choice, onChange, position }: Props) {
  const { units, boxes, commander, fellows, staff, directs } = useOrganization();
  const posts = [
    commander,
    ...fellows,
    ...staff,
    ...[...boxes.values()].map(({ leader }) => leader),
  ];
  const busy = new Set(posts.map((each) => each?.unit));
  const promise = (unit: Unit) =>
    8 * Number(unit.id === choice.unit) +
    4 * Number(!busy.has(unit.id)) +
    2 * Number(unit.kind === "chief") +
    3 * Number(!!position?.element && unit.element === position.element);
  const likely = units
    .filter((unit) => unit.status !== "released" && unit.id !== position?.unit && directs(unit))
    .filter((unit) => !position?.agency || unit.agency === position.agency)
    .sort((a, b) => promise(b) - promise(a))
    .slice(0, MOST_CHIPS);
  return (
    <Toggles
      single
      label={label}
      options={callSignsById(likely)}
      value={choice.unit && !choice.typed ? [choice.unit] : []}
      onChange={([unit]) => onChange({ unit, typed: "" })}
    >
      <input
        className="input"
        aria-label="Another unit"
        placeholder={likely.length ? "Another" : "Call sign"}
        autoCapitalize="characters"
        maxLength={40}
        value={choice.typed}
        onChange={(event) => onChange({ typed: event.target.value })}
      />
    </Toggles>
  );
}

interface NameProps extends Pick<Props, "choice" | "onChange"> {
  /** Only its accounts are offered. */
  agency?: string | null;
}

export function NameFields({ choice, onChange, agency }: NameProps) {
  const people = useColleagues().filter((each) => !agency || each.agency === agency);
  return (
    <div className="fields">
      <TextField
        label="Officer's name (optional)"
        name="officer"
        maxLength={150}
        value={choice.officer}
        onChange={(event) => onChange({ officer: event.target.value })}
      />
      <Select
        label="Signs in as"
        name="person"
        options={{
          "": "No account",
          ...Object.fromEntries(people.map((each) => [each.id, `${each.name}, ${each.agency}`])),
        }}
        value={choice.person}
        onChange={(person) => onChange({ person })}
      />
    </div>
  );
}
