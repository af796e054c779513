import { naturally } from "../../api/words";
import { isEmpty, stationName, useWorked } from "../worked";

export function Stations() {
  const stations = [...(useWorked().stations ?? [])].sort(
    (a, b) => Number(isEmpty(b)) - Number(isEmpty(a)) || naturally(stationName(a), stationName(b)),
  );
  if (!stations.length) return null;
  return (
    <>
      <h2 className="side-heading row">Left in quarters</h2>
      <ul className="card" aria-label="Stations">
        {stations.map((station) => (
          <li key={stationName(station)} className="card-row tight row">
            <span className="station prose">{stationName(station)}</span>
            <span className="grow soft prose">
              {station.home.map(({ call_sign }) => call_sign).join(", ")}
            </span>
            {isEmpty(station) ? (
              <span className="tag caution">Empty</span>
            ) : (
              station.away > 0 && <span className="soft">{station.away} out</span>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
