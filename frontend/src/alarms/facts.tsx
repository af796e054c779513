/** What is known of an alarm: in a line, and in full. */
import type { ReactNode } from "react";
import type { Alarm, Mayday } from "../api/types";
import { NATURES } from "../api/words";
import { headCount } from "../incident/accountability/crews";
import { useOrganization } from "../incident/organization/context";
import { type Box, byCallSign } from "../incident/organization/tree";
import { useOperation, useRecords, useTable } from "../sync/hooks";
import { Since } from "../ui/Since";
import { clock } from "../ui/time";
import { ADVICE } from "./open";

export function whoOf({ who, names, call_sign }: Mayday): string {
  const people = [...new Set([...names, who])].filter(Boolean).join(", ");
  return [call_sign, people].filter(Boolean).join(": ");
}

/** An element that has gone, or that this viewer may not see, still is not the whole incident. */
function useNameOf(element: string | null | undefined): string | undefined {
  const { boxes } = useOrganization();
  return element ? (boxes.get(element)?.element.name ?? "An element not shown here") : undefined;
}

export function useGist(alarm: Alarm): string {
  const [mayday, where] = [useTable("mayday").get(alarm.id), useNameOf(alarm.element)];
  const parts = mayday
    ? [
        whoOf(mayday) || "Caller not yet known",
        mayday.nature && NATURES[mayday.nature],
        mayday.position,
      ]
    : [where, alarm.message || ADVICE[alarm.kind]];
  return parts.filter(Boolean).join(" · ");
}

export function Facts({ alarm }: { alarm: Alarm }) {
  const [mayday, where] = [useTable("mayday").get(alarm.id), useNameOf(alarm.element)];
  if (mayday) return <OfAMayday mayday={mayday} open={!alarm.ended_at} />;
  return (
    <div className="alarm-message">
      <p className="prose lead">{alarm.message || ADVICE[alarm.kind]}</p>
      {alarm.kind !== "mayday" && <p>{where ?? "The whole incident"}</p>}
      {alarm.kind === "evacuation" && !alarm.ended_at && <StillInside alarm={alarm} />}
    </div>
  );
}

/** Of those whom an evacuation is for. */
export function StillInside({ alarm }: { alarm: Alarm }) {
  const [{ units, boxes }, passports] = [useOrganization(), useTable("passport")];
  const isUnder = (box?: Box): boolean =>
    !!box && (box.element.id === alarm.element || isUnder(box.above));
  const everywhere = !boxes.has(alarm.element ?? "");
  const crews = byCallSign(units).filter(
    ({ id, element }) =>
      passports.get(id)?.inside && (everywhere || isUnder(boxes.get(element ?? ""))),
  );
  const people = headCount(crews.flatMap(({ id }) => passports.get(id) ?? []));
  return (
    <p className={`still-inside ${crews.length ? "some" : ""}`}>
      {crews.length
        ? `${people} still inside: ${crews.map(({ call_sign }) => call_sign).join(", ")}`
        : "The board shows nobody inside."}
    </p>
  );
}

function OfAMayday({ mayday, open }: { mayday: Mayday; open: boolean }) {
  const [{ time_zone }, element] = [useOperation(), useNameOf(mayday.element)];
  const [passport, points] = [useTable("passport").get(mayday.unit ?? ""), useTable("entry_point")];
  const maydays = useTable("mayday");
  const isThis = (id: string | null | undefined): boolean =>
    !!id && (id === mayday.id || isThis(maydays.get(id)?.merged_into));
  const beacon = useRecords("tak_beacon").find(({ id }) => isThis(id));
  const { air, air_at, nature, members, names } = mayday;
  // A Mayday overtakes other work on its way, so the crew's entry may have been recorded after it.
  const point = mayday.point || (open && points.get(passport?.point ?? "")?.name);
  const entered = mayday.entered_at ?? (open ? passport?.entered_at : null);
  const unnamed = members.length - names.length;
  const howMany = passport?.uncounted ? "number not known" : `${unnamed} not named`;
  const who = [whoOf(mayday), unnamed > 0 && !mayday.who && howMany];
  const rescuers = useOrganization().boxes.get(mayday.rescue ?? "")?.units ?? [];
  return (
    <dl className="alarm-facts">
      <Fact term="Who" lead>
        {[who.filter(Boolean).join(", "), nature && NATURES[nature].toLowerCase()]
          .filter(Boolean)
          .join(" — ")}
      </Fact>
      <Fact term="Last position" lead>
        {mayday.position}
      </Fact>
      <Fact term="Last assignment">{[element, mayday.task].filter(Boolean).join(": ")}</Fact>
      <Fact term="Point of entry">
        {point && entered && (
          <>
            {point}, at {clock(entered, time_zone)}{" "}
            {open && (
              <>
                (<Since moment={entered} /> ago)
              </>
            )}
          </>
        )}
      </Fact>
      <Fact term="Air">
        {air_at && `${air === null ? "LOW" : `${air}%`} at ${clock(air_at, time_zone)}`}
      </Fact>
      <Fact term="Declared by">{mayday.declared_by}</Fact>
      {beacon && (
        <Fact term="TAK beacon">
          {beacon.cancelled_at
            ? `Cancelled on the device at ${clock(beacon.cancelled_at, time_zone)}`
            : "Not cancelled"}
        </Fact>
      )}
      {mayday.needs && <Fact term="Needs">{mayday.needs}</Fact>}
      {open && rescuers.length > 0 && (
        <Fact term="Sent to the rescue">
          {rescuers
            .map((unit) => `${unit.call_sign} at ${clock(unit.since, time_zone)}`)
            .join(", ")}
        </Fact>
      )}
      {mayday.unread && <Fact term="Also sent with the call">{mayday.unread}</Fact>}
    </dl>
  );
}

function Fact({ term, lead, children }: { term: string; lead?: boolean; children: ReactNode }) {
  return (
    <div className={lead ? "lead" : undefined}>
      <dt className="soft">{term}</dt>
      <dd className={children ? "prose" : "unknown"}>{children || "Not known"}</dd>
    </div>
  );
}
