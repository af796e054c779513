/** Reading passports and their members. A share link has the passports alone. */
import { useMemo } from "react";
import type { CrewMember, Passport, Unit } from "../../api/types";
import { useRecords, useTable } from "../../sync/hooks";
import { roughly } from "../../ui/time";

export const nameOf = ({ name, number }: CrewMember) => name || `Member ${number}`;

export function useCrew(unit: Pick<Unit, "id"> | undefined): CrewMember[] {
  const [members, id] = [useRecords("crew_member"), unit?.id];
  return useMemo(
    () => members.filter((each) => each.unit === id).sort((a, b) => a.number - b.number),
    [members, id],
  );
}

export function usePassport(unit: Pick<Unit, "id">): Passport | undefined {
  return useTable("passport").get(unit.id);
}

export function timeInside(passport: Passport | undefined, now: number): string | undefined {
  return passport?.entered_at ? roughly(now - Date.parse(passport.entered_at)) : undefined;
}

/** "7", and "7+" while a crew that was never counted is inside. */
export function headCount(passports: Passport[]): string {
  const sum = passports.reduce((total, { inside }) => total + inside, 0);
  return sum + (passports.some(({ inside, uncounted }) => inside && uncounted) ? "+" : "");
}

/** Those that an open Mayday is for. */
export function useUnitsInTrouble(): ReadonlySet<string | null> {
  const [maydays, alarms] = [useRecords("mayday"), useTable("alarm")];
  return useMemo(
    () => new Set(maydays.filter(({ id }) => !alarms.get(id)?.ended_at).map(({ unit }) => unit)),
    [maydays, alarms],
  );
}
