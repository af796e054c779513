/** What the EMS branch's screens select from the picture. */
import { useMemo } from "react";
import type { Feature } from "../../api/types";
import { naturally } from "../../api/words";
import { useIncident, usePicture, useRecords, useTable } from "../../sync/hooks";
import { useMay, useStanding } from "../acting";
import { BY_URGENCY, type Patient, PLACES, type Tally } from "./words";

export const AREAS: Feature["category"][] = [
  "triage_area",
  "treatment_immediate",
  "treatment_delayed",
  "treatment_minor",
  "ambulance_loading",
  "morgue",
];
export const TREATMENT_AREAS: Feature["category"][] = [
  "treatment_area",
  "treatment_immediate",
  "treatment_delayed",
  "treatment_minor",
  "medical",
];

export const isWaiting = ({ place, category }: Patient) =>
  (place === "triage" || place === "treatment") && category !== "deceased";

/** The most urgent first and, among equals, whoever was found first. */
export const byUrgency = (a: Patient, b: Patient) =>
  BY_URGENCY.indexOf(a.category) - BY_URGENCY.indexOf(b.category) || a.entered_seq - b.entered_seq;

export const tagsOf = (patients: Patient[]) =>
  `${patients.length > 1 ? "tags" : "tag"} ${patients
    .map(({ tag }) => tag)
    .sort(naturally)
    .join(", ")}`;

export function useTally(group: Tally["group"] = "civilian"): Tally | undefined {
  return useRecords("patient_tally").find((each) => each.group === group);
}

/** How many of the most urgent have yet to be loaded. */
export function useImmediateWaiting(): number {
  return useRecords("patient_tally").reduce(
    (sum, { untagged, places }) =>
      sum + untagged.immediate + places.triage.immediate + places.treatment.immediate,
    0,
  );
}

export function useWaitingPatients(): Patient[] {
  const patients = useRecords("patient");
  return useMemo(() => patients.filter(isWaiting).sort(byUrgency), [patients]);
}

export function useCustody() {
  const [[custody], standing, may] = [useRecords("patient_custody"), useStanding(), useMay()];
  const kind = useRecords("participant").find(({ agency }) => agency === standing?.agency)?.kind;
  const caring = kind === "health" || kind === "ems";
  const usual = caring || (kind === "fire" && standing?.participation === "jurisdictional");
  const sees = custody ? custody.agencies.includes(standing?.agency ?? "") : usual;
  return {
    custody,
    caring,
    /** Each patient, and not only counts. */
    sees,
    reads: sees && standing?.role !== "observer",
    /** Another fire department's crews tag patients too, though they do not see the list. */
    tags: may("patient.triage") && (sees || caring || kind === "fire" || !custody),
  };
}

/** Whether this incident has any use for the Medical tab. */
export function useHasMedical(): boolean {
  const { type } = useIncident();
  const used = usePicture(({ tables }) => tables.patient_tally.size + tables.hospital.size > 0);
  const branch = useRecords("element").some(({ role }) => role === "ems_branch");
  return used || branch || type === "mass_casualty";
}

/** Such as "In M1, to Mercy". */
export function useWhereabouts(): (patient: Patient) => string {
  const [trips, hospitals, areas] = [
    useTable("transport"),
    useTable("hospital"),
    useTable("feature"),
  ];
  return ({ place, transport, hospital, area }) => {
    const [trip, name] = [trips.get(transport ?? ""), hospitals.get(hospital ?? "")?.name];
    if (place === "hospital") return `At ${name}`;
    if (place !== "ambulance") return areas.get(area ?? "")?.label || PLACES[place];
    if (trip?.leg === "loading") return `Loading in ${trip.call_sign}`;
    return `In ${trip?.call_sign}, to ${name}`;
  };
}
