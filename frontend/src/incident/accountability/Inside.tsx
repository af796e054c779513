import { LifeBuoy, Pencil, Plus } from "lucide-react";
import { useMemo, useState } from "react";
import type { CrewMember, EntryPoint, Passport, Unit } from "../../api/types";
import { count } from "../../api/words";
import { useNow, useOperation, useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Since } from "../../ui/Since";
import { clock, roughly } from "../../ui/time";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { byCallSign, isOnScene } from "../organization/tree";
import { CrewButtons } from "./CrewButtons";
import { CrewTags } from "./CrewTags";
import { useUnitsInTrouble } from "./crews";
import { Group, UnitName } from "./Group";
import { EditPoint } from "./points";
import { AssignRit } from "./relief";

const AT_A_TIME = 30;

/** A crew, or those of it who are in one place. */
interface Party {
  unit: Unit;
  passport: Passport;
  point: string | null;
  since: string | null;
  size: number;
  /** Empty behind a share link. */
  members: CrewMember[];
}

function useParties(): Party[] {
  const [{ units }, passports, members] = [
    useOrganization(),
    useTable("passport"),
    useRecords("crew_member"),
  ];
  return useMemo(() => {
    const crews = new Map<string, CrewMember[]>();
    for (const member of members.toSorted((a, b) => a.number - b.number))
      crews.set(member.unit, [...(crews.get(member.unit) ?? []), member]);
    return byCallSign(units.filter(isOnScene)).flatMap((unit): Party[] => {
      const [passport, crew] = [passports.get(unit.id), crews.get(unit.id)];
      if (!passport) return [];
      const { inside, point, entered_at } = passport;
      if (!crew) {
        const outside = { unit, passport, point: null, since: null, members: [] };
        const rest = { ...outside, size: passport.crew - inside };
        const within = { ...outside, point, since: entered_at, size: inside };
        return inside ? (rest.size ? [within, rest] : [within]) : [rest];
      }
      return [...new Set(crew.map((each) => each.point))].map((point) => {
        const there = crew.filter((each) => each.point === point);
        const since = there.map((each) => each.entered_at).sort()[0] ?? null;
        return { unit, passport, point, since, size: there.length, members: there };
      });
    });
  }, [units, passports, members]);
}

/** The accountability board: who is in the hazard zone, where they went in, and since when. */
export function Inside() {
  const [parties, points, open] = [useParties(), useRecords("entry_point"), useOpen()];
  const { accountsFor, guards } = useOrganization();
  const [most, setMost] = useState(AT_A_TIME);
  const outside = parties.filter(({ point }) => !point);
  const standingBy = outside.filter(({ passport }) => passport.rit === "ready");
  const resting = outside.filter(({ passport }) => passport.resting && !passport.rit);
  const others = outside.filter((each) => !standingBy.includes(each) && !resting.includes(each));
  const rows = (some: Party[]) => some.map((party) => <Row key={party.unit.id} party={party} />);
  return (
    <>
      {points.map((point) => (
        <Point
          key={point.id}
          point={point}
          parties={parties.filter((each) => each.point === point.id)}
        />
      ))}
      {!points.length && (
        <Group
          title="Nobody is inside"
          note="A crew that enters the hazard zone shows here, at its point of entry, until it is out."
        />
      )}
      {accountsFor() && (
        <Button icon={Plus} className="beside" onPress={() => open(EditPoint, {})}>
          Add a point of entry
        </Button>
      )}
      <Group
        title="Rapid intervention"
        note={!standingBy.length && "No team is standing by."}
        tools={
          guards && (
            <Button icon={LifeBuoy} onPress={() => open(AssignRit, {})}>
              Assign RIT
            </Button>
          )
        }
      >
        {rows(standingBy)}
      </Group>
      {resting.length > 0 && <Group title="In rehab">{rows(resting)}</Group>}
      {others.length > 0 && <Group title="Outside">{rows(others.slice(0, most))}</Group>}
      {others.length > most && (
        <Button tone="quiet" onPress={() => setMost(most + AT_A_TIME)}>
          Show more of the {others.length}
        </Button>
      )}
    </>
  );
}

function Point({ point, parties }: { point: EntryPoint; parties: Party[] }) {
  const [{ accountsFor }, open] = [useOrganization(), useOpen()];
  const people = parties.reduce((sum, { size }) => sum + size, 0);
  const more = parties.some(({ passport }) => passport.uncounted) ? "+" : "";
  const facts = [
    people ? `${people}${more} inside, in ${count(parties.length, "crew")}` : "Nobody inside",
    point.officer ? `kept by ${point.officer}` : "no accountability officer",
  ];
  return (
    <Group
      title={point.name}
      note={facts.join(" · ")}
      tools={
        accountsFor() && (
          <Button
            tone="quiet"
            icon={Pencil}
            aria-label={`Edit ${point.name}`}
            onPress={() => open(EditPoint, { point })}
          />
        )
      }
    >
      {parties
        .toSorted((a, b) => (a.since ?? "").localeCompare(b.since ?? ""))
        .map((party) => (
          <Row key={party.unit.id} party={party} />
        ))}
    </Group>
  );
}

function Row({ party }: { party: Party }) {
  const { unit, passport, since, size, members } = party;
  const [{ boxes, accountsFor }, inTrouble] = [useOrganization(), useUnitsInTrouble()];
  const [points, now] = [useTable("entry_point"), useNow(20_000)];
  const { time_zone } = useOperation();
  const names = members.flatMap(({ name }) => name || []);
  const unnamed = size - names.length;
  const who = passport.uncounted
    ? "Not counted"
    : [
        ...names,
        ...(unnamed ? [`${unnamed} ${names.length ? "more" : "by head count"}`] : []),
      ].join(", ");
  const facts = [
    boxes.get(unit.element ?? "")?.element.name,
    unit.task,
    since && passport.position,
    passport.rit === "ready" && points.get(passport.rit_point ?? "")?.name,
    since && passport.make_up && "make-up passport",
    passport.resting && `resting for ${roughly(now - Date.parse(unit.since))}`,
    passport.air_at && `air reported at ${clock(passport.air_at, time_zone)}`,
  ];
  return (
    <li
      className={`row crew ${inTrouble.has(unit.id) ? "in-trouble" : ""}`}
      aria-label={unit.call_sign}
    >
      <div className="grow">
        <p className="row wrap heading">
          <UnitName unit={unit} />
          {since && <Since moment={since} label="Time inside" />}
          <CrewTags passport={passport} mayday={inTrouble.has(unit.id)} />
        </p>
        <p className="prose">{who}</p>
        <p className="soft prose">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      {accountsFor(unit) && <CrewButtons unit={unit} only={since ? "inside" : "outside"} />}
    </li>
  );
}
