import "./air.css";
import type { Feature } from "../../api/types";
import { useOperation, useRecords } from "../../sync/hooks";
import { Unrecorded } from "./Airspace";
import { RestrictionFacts, RestrictionStatus } from "./facts";
import { isSite } from "./picture";
import { BriefingLink, SiteStatus } from "./Sites";

/** What the map's card adds for a landing site, or for the outline of a flight restriction. */
export function AirTools({ feature }: { feature: Feature }) {
  const recorded = useRecords("flight_restriction").find((each) => each.feature === feature.id);
  if (useOperation().kind !== "incident") return null;
  if (isSite(feature))
    return (
      <div className="row">
        <BriefingLink site={feature} />
        <SiteStatus site={feature} />
      </div>
    );
  if (feature.category !== "tfr") return null;
  if (!recorded) return <Unrecorded outline={feature} />;
  return (
    <div>
      <RestrictionStatus restriction={recorded} />
      <RestrictionFacts restriction={recorded} />
    </div>
  );
}
