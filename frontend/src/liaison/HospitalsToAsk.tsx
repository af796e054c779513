import { Link } from "wouter";
import { useAccount } from "../api/queries";
import { count } from "../api/words";
import { useStanding } from "../incident/acting";
import { PatientCounts } from "../incident/medical/Counts";
import { added, STALE_MS, sum } from "../incident/medical/words";
import { usePlace } from "../incident/place";
import { useNow, useRecords } from "../sync/hooks";
import { roughly } from "../ui/time";

/** For a health or EMS agency, while patients wait at the scene and a figure is lacking or old. */
export function HospitalsToAsk() {
  const [own, { agencies }, { linkTo }] = [useStanding()?.agency, useAccount(), usePlace()];
  const [tallies, hospitals] = [useRecords("patient_tally"), useRecords("hospital")];
  const now = useNow(10_000);
  const kind = agencies.find(({ code }) => code === own)?.kind;
  const atTheScene = tallies.flatMap(({ untagged, places }) => [
    untagged,
    places.triage,
    places.treatment,
  ]);
  const waiting = { ...added(atTheScene), deceased: 0 };
  const doubtful = hospitals
    .map(({ id, name, reported_at }) => ({ id, name, age: now - Date.parse(reported_at ?? "") }))
    .filter(({ age }) => !(age < STALE_MS));
  if (kind !== "health" && kind !== "ems") return null;
  if (!sum(waiting) || (hospitals.length && !doubtful.length)) return null;
  return (
    <article className="card to-ask stack close" aria-label="Hospitals to ask">
      <strong>{count(sum(waiting), "patient is", "patients are")} still at the scene</strong>
      <PatientCounts counts={waiting} />
      <ul className="unmet prose">
        {!hospitals.length && <li>No hospital has said how many it can take.</li>}
        {doubtful.map(({ id, name, age }) => (
          <li key={id}>
            {name}: {Number.isNaN(age) ? "no figure yet" : `its figure is ${roughly(age)} old`}
          </li>
        ))}
      </ul>
      <Link href={linkTo("hospitals")} className="button primary">
        Enter what they can take
      </Link>
    </article>
  );
}
