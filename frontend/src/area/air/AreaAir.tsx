import "../../incident/air/air.css";
import { TriangleAlert } from "lucide-react";
import { Link } from "wouter";
import { OverdueBadge } from "../../incident/air/AirPanels";
import {
  AircraftHeading,
  Bound,
  CheckInClock,
  RestrictionFacts,
  RestrictionStatus,
} from "../../incident/air/facts";
import { missionName } from "../../incident/air/words";
import { Empty } from "../../ui/Status";
import { useFleets, useOverdue } from "./fleets";

/** Every aircraft and flight restriction in the area. Each incident directs its own. */
export function AreaAir() {
  const fleets = useFleets();
  return (
    <div className="side-body stack">
      {!fleets.length && (
        <Empty title="Nothing is flying">
          <p>Each incident’s aircraft, missions and flight restrictions show here.</p>
        </Empty>
      )}
      {fleets.map(({ id, name, rank, fleet, restrictions, waiting, tables }) => (
        <section key={id} className="stack close" aria-label={`Air at ${name}`}>
          <h2 className="side-heading row">
            {rank ? (
              <Link href={`/incidents/${id}/air`} className="underlined prose">
                {rank}. {name}
              </Link>
            ) : (
              name
            )}
          </h2>
          {restrictions.map((each) => (
            <article key={each.id} className="card air-card" aria-label={each.title}>
              <header className="row">
                <h3 className="grow prose">{each.title}</h3>
                <RestrictionStatus restriction={each} />
              </header>
              <div>
                <RestrictionFacts restriction={each} />
              </div>
            </article>
          ))}
          {fleet.map((aircraft) => {
            const { unit, mission } = aircraft;
            return (
              <article
                key={unit.id}
                className="card air-card"
                aria-label={unit.call_sign}
                data-overdue={mission?.overdue}
              >
                <header className="row">
                  <AircraftHeading aircraft={aircraft} />
                </header>
                {mission && (
                  <div className="air-mission">
                    <p>{missionName(mission)}</p>
                    <Bound mission={mission} features={tables.feature} />
                    <CheckInClock mission={mission} />
                  </div>
                )}
              </article>
            );
          })}
          {waiting.map((mission) => (
            <p key={mission.id} className="air-caution">
              {missionName(mission)} waits for an aircraft{mission.urgent && ", urgently"}.
            </p>
          ))}
        </section>
      ))}
    </div>
  );
}

export function AreaAirBadge() {
  const { length } = useOverdue();
  return length > 0 && <OverdueBadge count={length} />;
}

export function OverdueBanners() {
  return useOverdue().map(({ incident, name, unit }) => (
    <div key={unit.id} className="advice notice-row row urgent" role="alert">
      <TriangleAlert />
      <p className="grow prose">
        <strong>{unit.call_sign} is overdue</strong> at {name}.
      </p>
      <Link href={`/incidents/${incident}/air`} className="button">
        Show it
      </Link>
    </div>
  ));
}
