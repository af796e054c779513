/** What is said of an aircraft and of a restriction, on an incident's screen and an area's. */
import { Drone, Helicopter, Plane } from "lucide-react";
import type { Feature } from "../../api/types";
import { dotted, UNIT_STATUSES } from "../../api/words";
import { useNow, useOperation, useRecords } from "../../sync/hooks";
import { Since, Until } from "../../ui/Since";
import { when } from "../../ui/time";
import { When } from "../../ui/When";
import { NoticeRow } from "../notices/NoticeRow";
import { type Aircraft, siteName } from "./picture";
import { AIRFRAMES, type Mission, type Restriction } from "./words";

const ICONS = { helicopter: Helicopter, fixed_wing: Plane, drone: Drone };

export function AircraftHeading({ aircraft }: { aircraft: Aircraft }) {
  const { unit, airframe, details } = aircraft;
  const [Icon, type] = [
    ICONS[airframe ?? "fixed_wing"],
    /^\d/.test(unit.type) ? `Type ${unit.type}` : unit.type,
  ];
  const plain = airframe === "helicopter" && (type || details?.model);
  return (
    <>
      <Icon />
      <div className="grow prose">
        <h3>{unit.call_sign}</h3>
        <p className="soft">
          {dotted(
            type,
            !plain && airframe && AIRFRAMES[airframe],
            details?.model,
            details?.tail_number,
          )}
        </p>
      </div>
      <AircraftStatus aircraft={aircraft} />
    </>
  );
}

function AircraftStatus({ aircraft: { unit, mission } }: { aircraft: Aircraft }) {
  if (mission?.overdue) return <span className="tag life">OVERDUE</span>;
  if (mission?.status === "airborne") return <span className="tag solid">In the air</span>;
  if (mission?.status === "landed") return <span className="tag">On the ground</span>;
  if (!mission && unit.status === "assigned") return <span className="tag">No mission</span>;
  const status = mission && unit.status === "available" ? "assigned" : unit.status;
  const tone = status === "available" ? "good" : status === "out_of_service" ? "caution" : "";
  return <span className={`tag ${tone}`}>{UNIT_STATUSES[status]}</span>;
}

interface BoundProps {
  mission: Mission;
  features: ReadonlyMap<string, Feature>;
}

/** Where it is going or stands. Nothing if nobody has said. */
export function Bound({ mission: { site, destination, eta, status }, features }: BoundProps) {
  const feature = features.get(site ?? "");
  const place = feature ? siteName(feature) : site ? "a restricted site" : destination;
  if (!place && !eta) return null;
  return (
    <p className="prose">
      {place && (
        <>
          {status === "landed" ? "At" : "To"} <strong>{place}</strong>
        </>
      )}
      {eta && (
        <>
          {place ? ", arriving" : "Arriving"} <When at={eta} />
        </>
      )}
    </p>
  );
}

export function CheckInClock({ mission }: { mission: Mission }) {
  const { due_at, heard_at, overdue, report } = mission;
  if (!due_at || !heard_at) return null;
  return (
    <p className={overdue ? "air-overdue prose" : "soft prose"}>
      {overdue ? (
        <>
          Overdue by <Since moment={due_at} />
        </>
      ) : (
        <>
          Checks in within <Until moment={due_at} />
        </>
      )}{" "}
      · last heard <When at={heard_at} />
      {report && `: ${report}`}
    </p>
  );
}

export function RestrictionStatus({ restriction }: { restriction: Restriction }) {
  const [{ status, ended, starts_at }, now] = [restriction, useNow(10_000)];
  if (status === "cancelled") return <span className="tag">Cancelled</span>;
  if (ended) return <span className="tag">Ended</span>;
  if (status === "requested") return <span className="tag caution">Requested</span>;
  if (Date.parse(starts_at) > now + 10_000)
    return <span className="tag">Issued, starts later</span>;
  return <span className="tag solid">In effect</span>;
}

export function RestrictionFacts({ restriction }: { restriction: Restriction }) {
  const { radius, heights, starts_at, ends_at, contact } = restriction;
  const [{ time_zone }, now] = [useOperation(), useNow(60_000)];
  const at = (moment: string) => when(moment, now, time_zone);
  return (
    <>
      <p>
        {radius ? `${radius} NM radius` : "As outlined"}, <strong>{heights}</strong>
      </p>
      <p className="soft">
        From {at(starts_at)} until {ends_at ? at(ends_at) : "further notice"}
      </p>
      {contact && <p className="soft prose">Contact: {contact}</p>}
    </>
  );
}

/** The notices about one site or outline, beside it. */
export function AdviceOn({ subject }: { subject: string | null }) {
  return useRecords("notice")
    .filter((each) => subject && each.subject === subject && !each.settled_at)
    .map((notice) => <NoticeRow key={notice.id} notice={notice} inPlace />);
}
