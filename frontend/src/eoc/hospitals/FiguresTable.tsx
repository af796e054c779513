import "./figures.css";
import { TriangleAlert } from "lucide-react";
import {
  CATEGORIES,
  careAt,
  LIVING,
  placesLeft,
  type Receiving,
  STALE_MS,
} from "../../incident/medical/words";
import { useNow } from "../../sync/hooks";
import { roughly } from "../../ui/time";
import { useEverywhere } from "../picture";
import { type Figure, figuresOf } from "./figures";

/** Over the linked incidents that are open. */
export const useFigures = () => figuresOf(useEverywhere("hospital").map(({ record }) => record));

export function FiguresTable({ figures }: { figures: Figure[] }) {
  return (
    <table className="hospital-figures">
      <thead>
        <tr>
          <th scope="col">Places left</th>
          {LIVING.map((category) => (
            <th key={category} scope="col" className={`start ${category}`}>
              <abbr title={CATEGORIES[category]}>{CATEGORIES[category].slice(0, 3)}</abbr>
            </th>
          ))}
          <th scope="col">En route</th>
          <th scope="col">Age</th>
        </tr>
      </thead>
      <tbody>
        {figures.map(({ hospital, onTheWay }) => (
          <tr key={hospital.id}>
            <th scope="row">
              <strong className="prose">{hospital.name}</strong>
              <span className="soft">{careAt(hospital)}</span>
            </th>
            {LIVING.map((category) => (
              <Left key={category} places={placesLeft(hospital, category)} />
            ))}
            <td>{onTheWay}</td>
            <Age of={hospital} />
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Left({ places }: { places?: number }) {
  if (places === undefined) return <td>?</td>;
  if (places > 0) return <td className="figure-left">{places}</td>;
  return <td className="unmet">{places ? `${-places} over` : "Full"}</td>;
}

function Age({ of: { reported_at } }: { of: Receiving }) {
  const age = useNow(10_000) - Date.parse(reported_at ?? "");
  const doubtful = !(age < STALE_MS);
  return (
    <td className={doubtful ? "unmet" : undefined}>
      {reported_at && doubtful && <TriangleAlert role="img" aria-label="Old" />}
      {reported_at ? <time dateTime={reported_at}>{roughly(age)}</time> : "No figure"}
    </td>
  );
}
