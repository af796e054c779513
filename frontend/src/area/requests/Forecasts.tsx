import { Fragment } from "react";
import { all, useOverseen } from "../overseen";
import { kindOf, usePlaces } from "../picture";

const HOURS = [12, 24, 48, 72] as const;

/** What the incidents expect to need, added up by kind, with each one's share under it. */
export function Forecasts() {
  const [places, overseen] = [usePlaces(), useOverseen()];
  const rows = places.flatMap(({ id, name }) =>
    all(overseen.get(id), "forecast").map((each) => ({ ...each, name })),
  );
  if (!rows.length) return null;
  return (
    <table className="card figures">
      <caption>Forecast needs</caption>
      <thead>
        <tr>
          <td />
          {HOURS.map((hours) => (
            <th key={hours} scope="col">
              {hours} h
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...new Set(rows.map(kindOf))].sort().map((kind) => {
          const shares = rows.filter((each) => kindOf(each) === kind);
          return (
            <Fragment key={kind}>
              <tr className="sum">
                <th scope="row">{kind}</th>
                {HOURS.map((hours) => (
                  <td key={hours}>
                    {shares.reduce((sum, each) => sum + each[`in_${hours}_hours`], 0) || "–"}
                  </td>
                ))}
              </tr>
              {shares.map((share) => (
                <tr key={share.id} className="soft">
                  <th scope="row">{share.name}</th>
                  {HOURS.map((hours) => (
                    <td key={hours}>{share[`in_${hours}_hours`] || "–"}</td>
                  ))}
                </tr>
              ))}
            </Fragment>
          );
        })}
      </tbody>
    </table>
  );
}
