/** What takes over the phone: the incident's alarms, and having walked into a zone. */
import { TriangleAlert } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import { Cover } from "../alarms/Cover";
import { ADVICE, ICONS, markSeen, titleOf, useOpenAlarms, useSoundingAlarms } from "../alarms/open";
import { raisedHere } from "../alarms/raising";
import { sound } from "../alarms/siren";
import type { Alarm, Feature } from "../api/types";
import { dotted } from "../api/words";
import { bearingTo, type LonLat, metresBetween, nearestOn } from "../map/geometry";
import { useOperation, useRecords, useStore, useTable } from "../sync/hooks";
import { Since } from "../ui/Since";
import { here } from "./locating";
import { CrewMayday } from "./mayday";
import { useNames, WayText } from "./Places";
import { zonesAt } from "./ways";

/** Someone who works along an edge is not warned afresh at each step over it. */
const CLEAR_FOR_MS = 60_000;
/** A position vaguer than this would be "near" everything. */
const MOST_DOUBT = 50;

export function Warnings() {
  const [[sounding], open, elements] = [useSoundingAlarms(), useOpenAlarms(), useTable("element")];
  const whereOf = ({ element }: Alarm) =>
    element ? (elements.get(element)?.name ?? "One part of the incident") : undefined;
  return (
    <>
      {open.length > 0 && (
        <section className="alarm-bars" aria-label="Open alarms">
          {open.map((alarm) => {
            const Icon = ICONS[alarm.kind];
            return (
              <p key={alarm.id} className={`alarm-bar alarm-colours row ${alarm.kind}`}>
                <Icon />
                <strong>{titleOf(alarm)}</strong>
                <span className="grow brief">{dotted(whereOf(alarm), alarm.message)}</span>
                <Since moment={alarm.raised_at} />
              </p>
            );
          })}
        </section>
      )}
      <Zones quiet={!!sounding} />
      {sounding && <Call key={sounding.id} alarm={sounding} where={whereOf(sounding)} />}
    </>
  );
}

function Call({ alarm, where }: { alarm: Alarm; where: string | undefined }) {
  const { id, kind, message, raised_at } = alarm;
  const own = raisedHere.has(id) && "MACS has your Mayday, and is sounding it on every screen.";
  return (
    <Cover
      kind={kind}
      icon={ICONS[kind]}
      title={titleOf(alarm)}
      since={raised_at}
      above={<Above />}
      takeIn="I have seen this"
      onTakeIn={() => markSeen(id)}
    >
      <p className="prose lead">{own || message || ADVICE[kind]}</p>
      {own && <p>Call it on the radio too.</p>}
      {kind !== "mayday" && <p>{where ?? "The whole incident"}</p>}
    </Cover>
  );
}

function Above() {
  const { name, exercise } = useOperation();
  return (
    <>
      <p className="grow prose">
        {exercise && <strong>EXERCISE · </strong>}
        {name}
      </p>
      <CrewMayday />
    </>
  );
}

/** `quiet` while an alarm has the screen. The warning follows it. */
function Zones({ quiet }: { quiet: boolean }) {
  const [reading, features, nameOf] = [useStore(here), useRecords("feature"), useNames()];
  const zones = useMemo(
    () => (reading ? zonesAt(features, reading.spot, Math.min(reading.accuracy, MOST_DOUBT)) : []),
    [features, reading],
  );
  const within = zones.filter(({ inside }) => inside).map(({ zone }) => zone);
  const [known, setKnown] = useState<string[]>([]);
  const entered = quiet ? undefined : within.find(({ id }) => !known.includes(id));
  const left = known.filter((id) => !within.some((zone) => zone.id === id)).join();
  useEffect(() => {
    const forget = () => setKnown((ids) => ids.filter((id) => !left.includes(id)));
    const timer = left ? setTimeout(forget, CLEAR_FOR_MS) : undefined;
    return () => clearTimeout(timer);
  }, [left]);
  const warning = !!entered;
  useEffect(() => (warning ? sound("safety_stop") : undefined), [warning]);

  const [gravest] = zones;
  if (!gravest || !reading) return null;
  const kindOf = ({ category }: Feature) => nameOf({ category, label: "" }).toLowerCase();
  return (
    <>
      <p
        className={`zone-bar alarm-colours row ${gravest.inside ? "evacuation" : ""}`}
        role="status"
      >
        <TriangleAlert />
        <strong className="grow">
          {gravest.inside ? "You are in" : "You are at the edge of"}: {nameOf(gravest.zone)}
        </strong>
      </p>
      {entered && (
        <Cover
          kind="evacuation"
          icon={TriangleAlert}
          title={kindOf(entered)}
          above={<Above />}
          takeIn="I have seen this"
          onTakeIn={() => setKnown([...known, ...within.map(({ id }) => id)])}
        >
          <p className="prose lead">You have entered: {nameOf(entered)}</p>
          {entered.remarks && <p className="prose">{entered.remarks}</p>}
          <Edge of={entered} from={reading.spot} />
        </Cover>
      )}
    </>
  );
}

/** The nearest way out need not be a safe one, so it is given as a fact and not as advice. */
function Edge({ of, from }: { of: Feature; from: LonLat }) {
  const edge = nearestOn(of.geometry, from);
  return (
    <p>
      Its nearest edge:
      <WayText way={{ metres: metresBetween(from, edge), bearing: bearingTo(from, edge) }} />
    </p>
  );
}
