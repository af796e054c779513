import type { RecordOf, Schemas } from "../../api/types";
import { dotted } from "../../api/words";

export type Patient = RecordOf<"patient">;
export type Trip = RecordOf<"transport">;
export type Tally = RecordOf<"patient_tally">;
export type Receiving = RecordOf<"hospital">;
export type Category = Patient["category"];
export type Living = keyof Schemas["LivingCounts"];
export type Counts = Partial<Record<Category, number>>;

export const LIVING: Living[] = ["immediate", "delayed", "minor"];
export const BY_URGENCY: Category[] = [...LIVING, "deceased"];
export const CATEGORIES: Record<Category, string> = {
  immediate: "Immediate",
  delayed: "Delayed",
  minor: "Minor",
  deceased: "Deceased",
};
export const PLACES: Record<Patient["place"], string> = {
  triage: "Triage",
  treatment: "Treatment",
  ambulance: "Transport",
  hospital: "Hospital",
  morgue: "Morgue",
  released: "Released",
};
export const NEEDS: Record<Patient["needs"][number], string> = {
  burn: "Burns",
  pediatric: "Child",
};

/** A hospital's figure that is older than this is marked as one to ask for again. */
export const STALE_MS = 30 * 60_000;

export const sum = (counts: Counts) => Object.values(counts).reduce((a, b) => a + b, 0);

export function added(all: Counts[]): Record<Category, number> {
  const total = (category: Category) => all.reduce((a, each) => a + (each[category] ?? 0), 0);
  const [immediate = 0, delayed = 0, minor = 0, deceased = 0] = BY_URGENCY.map(total);
  return { immediate, delayed, minor, deceased };
}

export const countsOf = (patients: Patient[]) =>
  added(patients.map(({ category }) => ({ [category]: 1 })));

/** Below zero, more have been sent than it can take. Undefined until it has given a figure. */
export function placesLeft({ capacity, taken }: Receiving, category: Living): number | undefined {
  return capacity ? capacity[category] - taken[category] : undefined;
}

type Care = Pick<Receiving, "trauma_level" | "burn" | "pediatric" | "helipad">;

export const careAt = ({ trauma_level, burn, pediatric, helipad }: Care) =>
  dotted(
    trauma_level && `Level ${["I", "II", "III", "IV", "V"][trauma_level - 1]} trauma`,
    burn && "Burn",
    pediatric && "Pediatric",
    helipad && "Helipad",
  );
