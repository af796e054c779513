import "./patients.css";
import { count } from "../api/words";
import { PatientCounts } from "../incident/medical/Counts";
import { added, sum, type Tally } from "../incident/medical/words";

/** The counts of one incident or of several, with responders apart. Nothing if there are none. */
export function Patients({ tallies }: { tallies: Tally[] }) {
  if (!tallies.length) return null;
  const totalOf = (group: Tally["group"]) =>
    added(tallies.filter((each) => each.group === group).map(({ total }) => total));
  const responders = sum(totalOf("responder"));
  return (
    <p className="overseen-patients">
      <PatientCounts counts={totalOf("civilian")} />
      {responders > 0 && <span className="tag">+ {count(responders, "responder")}</span>}
    </p>
  );
}
