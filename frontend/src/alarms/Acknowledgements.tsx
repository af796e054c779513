/** Who has said that they heard an alarm, and who has not. */
import { Check, Clock } from "lucide-react";
import type { Acknowledgement, Alarm } from "../api/types";
import { naturally } from "../api/words";
import { useAct, useMay, useStanding } from "../incident/acting";
import { useOrganization } from "../incident/organization/context";
import { useOperation, useRecords, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { clock } from "../ui/time";
import { titleOf } from "./open";

const ORDER: Acknowledgement["party"][] = ["command", "agency", "element", "unit"];

interface Party extends Acknowledgement {
  name: string;
  /** This person is that party. */
  own: boolean;
  /** They may record it, if only from what they heard on the radio. */
  recordable: boolean;
}

export function useParties(alarm: Alarm): Party[] {
  const [rows, units] = [useRecords("acknowledgement"), useTable("unit")];
  const [{ boxes, mine, hasSay, accountsFor, guards }, standing] = [
    useOrganization(),
    useStanding(),
  ];
  const may = useMay()("alarm.acknowledge") && !alarm.ended_at;
  const inTheField = mine.length > 0 && mine.every(({ element }) => element);

  function described(row: Acknowledgement): [name: string, own: boolean, recordable: boolean] {
    const { party, subject } = row;
    if (party === "command") return ["Command", hasSay() && !inTheField, hasSay()];
    if (party === "agency") return [subject, subject === standing?.agency, guards];
    const [unit, element] = [units.get(subject), boxes.get(subject)?.element];
    if (unit)
      return [unit.call_sign, !hasSay() && unit.agency === standing?.agency, accountsFor(unit)];
    const leads = mine.some((position) => position.element === subject);
    return [
      element?.name ?? "Another element",
      leads,
      accountsFor() || (!!element && hasSay(element)),
    ];
  }

  return rows
    .filter((row) => row.alarm === alarm.id)
    .map((row) => {
      const [name, own, recordable] = described(row);
      return { ...row, name, own: may && own, recordable: may && (own || recordable) };
    })
    .sort((a, b) => ORDER.indexOf(a.party) - ORDER.indexOf(b.party) || naturally(a.name, b.name));
}

export function Acknowledgements({ alarm }: { alarm: Alarm }) {
  const [parties, { time_zone }, { act }] = [useParties(alarm), useOperation(), useAct()];
  if (!parties.length) return null;
  const owed = parties.filter(({ given_at }) => !given_at);
  const record = ({ id, name }: Party) =>
    act(`${name} acknowledges ${titleOf(alarm)}`, "alarm.acknowledge", {
      id: alarm.id,
      acknowledgements: [id],
    });
  return (
    <section className="acknowledgements" aria-label="Acknowledgements">
      <h3>
        {owed.length
          ? `${owed.length} of ${parties.length} yet to acknowledge`
          : "All have acknowledged"}
        {owed.some(({ recordable, own }) => recordable && !own) && (
          <span className="soft"> Tap one that you have heard on the radio.</span>
        )}
      </h3>
      <ul className="chips">
        {parties.map((party) => (
          <li key={party.id}>
            {party.given_at ? (
              <p className="button given" title={party.given_by}>
                <Check /> {party.name} <time>{clock(party.given_at, time_zone)}</time>
                {party.relayed && "by radio"}
              </p>
            ) : party.recordable ? (
              <Button
                icon={Clock}
                className="owed"
                aria-label={`${party.name} has acknowledged`}
                onPress={() => record(party)}
              >
                {party.name} <span>waiting</span>
              </Button>
            ) : (
              <p className="button owed">
                <Clock /> {party.name} <span>waiting</span>
              </p>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
