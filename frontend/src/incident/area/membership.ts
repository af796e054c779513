/** What an incident knows of its area command. */
import type { RecordOf, Unit } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { useLead } from "../complex/links";
import { useTableOf } from "../elsewhere";

export type Membership = RecordOf<"area_membership">;

/** Its own or, for a part of a complex, its lead's. An invitation is not one. */
export function useMembership(): Membership | undefined {
  const leads = useTableOf(useLead()?.overseer, "area_membership");
  return [...useRecords("area_membership"), ...(leads?.values() ?? [])].find(
    ({ joined }) => joined,
  );
}

export const useInvitation = () => useRecords("area_membership").find(({ joined }) => !joined);

export function covers(
  mark: Membership["critical"][number],
  unit: Pick<Unit, "id" | "kind" | "type">,
): boolean {
  return mark.unit
    ? mark.unit === unit.id
    : mark.kind === unit.kind && [unit.type, ""].includes(mark.type);
}

export function isCritical(unit: Unit, membership: Membership | undefined): boolean {
  return !!membership?.critical.some((mark) => covers(mark, unit));
}
