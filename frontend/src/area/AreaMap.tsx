import { useMemo } from "react";
import { useLocation } from "wouter";
import IncidentMap from "../incident/map/IncidentMap";
import { useMapSetup } from "../map/setup";
import { useRecords } from "../sync/hooks";
import { AircraftLayer } from "./air/AircraftLayer";
import { drawnBeyond } from "./beyond";
import { all, useOverseen } from "./overseen";
import { useArea, usePlaces } from "./picture";

/** The area's own map, with every incident on it. A tap on one opens it. */
export default function AreaMap() {
  const [overseen, places, area, symbols] = [
    useOverseen(),
    usePlaces(),
    useArea(),
    useMapSetup()?.symbols,
  ];
  const [[, navigate], entries] = [useLocation(), useRecords("area_incident")];

  const beyond = useMemo(() => {
    const { owners, drawn, catalogue } = drawnBeyond(
      overseen,
      places.map(({ id }) => id),
      symbols ?? [],
    );
    const base = catalogue.get("base");
    if (base)
      drawn.push({ id: area.id, symbol: base, geometry: area.location, name: area.base || "Base" });
    const ranked = places.flatMap(({ id, name, rank }) =>
      all(overseen.get(id), "incident").map(({ location }) => ({
        id,
        name: `${rank}. ${name}`,
        point: location,
      })),
    );
    const waiting = entries
      .filter(({ stage }) => stage !== "joined")
      .map(({ id, name, location, stage }) => ({
        id,
        name: `${name} (${stage})`,
        point: location,
      }));
    const onTap = (id: string) => owners.has(id) && navigate(`/incidents/${owners.get(id)}`);
    return {
      label: "Area map",
      pins: [...ranked, ...waiting],
      drawn,
      onTap,
      children: <AircraftLayer />,
    };
  }, [overseen, places, area, symbols, entries, navigate]);

  return <IncidentMap beyond={beyond} />;
}
