import type { Feature } from "../../api/types";
import { When } from "../../ui/When";
import { siteName, useFleet } from "./picture";

/** Those on the ground there, and then those inbound in their turn. */
export function LandingOrder({ site }: { site: Feature }) {
  const here = useFleet()
    .flatMap(({ unit, mission }) => (mission?.site === site.id ? [{ unit, mission }] : []))
    .sort((a, b) => (a.mission.turn ?? 0) - (b.mission.turn ?? 0));
  if (!here.length) return null;
  return (
    <ol className="air-order" aria-label={`Landing order at ${siteName(site)}`}>
      {here.map(({ unit, mission: { id, turn, eta, status, urgent, overdue } }) => (
        <li key={id} className="row">
          <span className="air-turn tabular">{turn ?? "Pad"}</span>
          <strong className="grow prose">{unit.call_sign}</strong>
          {overdue && <span className="tag life">OVERDUE</span>}
          {urgent && !overdue && <span className="tag caution">URGENT</span>}
          <span className="soft">
            {eta ? <When at={eta} /> : status === "landed" ? "On the ground" : "No time given"}
          </span>
        </li>
      ))}
    </ol>
  );
}
