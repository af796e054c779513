import { useMemo } from "react";
import { useLocation } from "wouter";
import { useHospitals } from "../admin/hospitals/queries";
import { pathOf } from "../api/paths";
import { drawnBeyond, LANDMARKS } from "../area/beyond";
import { all, useOverseen } from "../area/overseen";
import IncidentMap from "../incident/map/IncidentMap";
import { usePlace } from "../incident/place";
import { useMapSetup } from "../map/setup";
import { CLOSURES, useEverywhere, useSupported } from "./picture";

/** Where crews stage and land is of no use at this scale. */
const TACTICAL = ["command_post", "staging", "helispot", "landing_zone"];
const SHOWN = [...LANDMARKS.filter((each) => !TACTICAL.includes(each)), ...CLOSURES];

/** The EOC's own map, with every incident, shelter and hospital on it. A tap on one opens it. */
export default function EocMap() {
  const [overseen, supported, symbols] = [useOverseen(), useSupported(), useMapSetup()?.symbols];
  const [[, navigate], shelters, { linkTo }] = [
    useLocation(),
    useEverywhere("shelter"),
    usePlace(),
  ];
  const [boards, hospitals] = [linkTo("boards", ""), useHospitals()];

  const beyond = useMemo(() => {
    const ids = supported.map(({ operation }) => operation.id);
    const { owners, drawn, catalogue } = drawnBeyond(overseen, ids, symbols ?? [], SHOWN);
    const symbol = catalogue.get("shelter");
    for (const { id, name, location, status } of shelters.map(({ record }) => record)) {
      if (symbol && status !== "closed") drawn.push({ id, symbol, name, geometry: location });
    }
    const sign = catalogue.get("hospital");
    const outlying = (hospitals ?? []).flatMap(({ id, name, location }) =>
      sign ? [{ id, symbol: sign, name, geometry: location }] : [],
    );
    const pins = supported.flatMap(({ operation: { id, name }, tables, rank }) =>
      all(tables, "incident").map(({ location }) => ({
        id,
        name: rank ? `${rank}. ${name}` : name,
        point: location,
      })),
    );
    function onTap(id: string) {
      const owner = supported.find(({ operation }) => operation.id === owners.get(id));
      navigate(owner ? pathOf(owner.operation) : boards);
    }
    return { label: "EOC map", pins, drawn, outlying, onTap };
  }, [overseen, supported, symbols, shelters, hospitals, navigate, boards]);

  return <IncidentMap beyond={beyond} />;
}
