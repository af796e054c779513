import type { CrewMember } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { Chips, Toggles } from "../../ui/fields";
import { nameOf } from "./crews";

interface MembersProps {
  label: string;
  crew: CrewMember[];
  value: string[];
  onChange(members: string[]): void;
}

/** Where only some of them are inside, it says which. */
export function MemberToggles({ crew, ...field }: MembersProps) {
  const mixed = crew.some(({ point }) => point) && crew.some(({ point }) => !point);
  const worded = (member: CrewMember) =>
    nameOf(member) + (member.lost ? " (Mayday)" : mixed && member.point ? " (inside)" : "");
  const options = Object.fromEntries(crew.map((member) => [member.id, worded(member)]));
  return <Toggles {...field} options={options} />;
}

interface PointProps {
  label: string;
  value: string | undefined;
  onChange(point: string): void;
}

/** With one point of entry or none, there is nothing to ask. */
export function PointChips(field: PointProps) {
  const points = useRecords("entry_point");
  if (points.length < 2) return null;
  const options = Object.fromEntries(points.map(({ id, name }) => [id, name]));
  return <Chips {...field} name="point" options={options} />;
}
