import { ListOrdered, Plus } from "lucide-react";
import { Link } from "wouter";
import { count, ordinal } from "../api/words";
import { useAct } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { usePlace } from "../incident/place";
import { useNow, useOperation, useRecords } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Empty } from "../ui/Status";
import { roughly } from "../ui/time";
import { IncidentCard } from "./IncidentCard";
import { Agreed, Invite } from "./joining";
import { type Entry, useIsStaff, usePlaces, useRanked } from "./picture";

export function Ranking() {
  const [ranked, places, entries] = [useRanked(), usePlaces(), useRecords("area_incident")];
  const [staff, open, { linkTo, panel }, { closed_at }] = [
    useIsStaff(),
    useOpen(),
    usePlace(),
    useOperation(),
  ];
  const closed = entries.filter((each) => each.closed);
  const risen = ranked
    .filter(({ rank, proposed_rank }) => rank && proposed_rank && proposed_rank < rank)
    .sort((a, b) => (a.proposed_rank ?? 0) - (b.proposed_rank ?? 0))[0];
  return (
    <div className="side-body stack">
      <header className="side-heading row">
        <h2 className="grow">{count(ranked.length, "incident")}</h2>
        {ranked.length > 0 && (
          <Link href={linkTo(panel === "priorities" ? "map" : "priorities")} className="button">
            <ListOrdered />
            Priorities
          </Link>
        )}
        {staff && (
          <Button icon={Plus} aria-label="Bring in incidents" onPress={() => open(Invite, {})} />
        )}
      </header>
      {risen && (
        <p className="proposed prose">
          The scoring sheet puts <strong>{risen.name}</strong> {ordinal(risen.proposed_rank ?? 0)}.
        </p>
      )}
      {entries
        .filter(({ stage }) => stage !== "joined")
        .map((entry) => (
          <Outside key={entry.id} entry={entry} />
        ))}
      {!entries.length && !closed_at && (
        <Empty title="No incident has joined">
          <p>Invite those that compete for resources. New calls inside the boundary queue here.</p>
          {staff && (
            <Button tone="primary" onPress={() => open(Invite, {})}>
              Invite incidents
            </Button>
          )}
        </Empty>
      )}
      {closed_at && <Empty title="This area command has closed" />}
      <ol className="stack close">
        {ranked.map((entry) => (
          <IncidentCard
            key={entry.id}
            entry={entry}
            parts={places.filter(({ id, under }) => under === entry.id && id !== under)}
          />
        ))}
      </ol>
      {closed.length > 0 && (
        <p className="soft prose">Closed: {closed.map(({ name }) => name).join(", ")}</p>
      )}
    </div>
  );
}

/** A call in the queue, or an incident whose answer is awaited. */
function Outside({ entry }: { entry: Entry }) {
  const { id, name, stage, since } = entry;
  const [staff, open, { act }, now] = [useIsStaff(), useOpen(), useAct(), useNow(20_000)];
  const queued = stage === "queued";
  return (
    <section className={`card outside ${stage}`} aria-label={name}>
      <p className="prose">
        <strong>{name}</strong>
      </p>
      <p className="soft">
        {queued ? "New call, in the queue for" : "Its Command's answer awaited for"}{" "}
        {roughly(now - Date.parse(since))}
      </p>
      {staff && (
        <div className="row wrap">
          {queued ? (
            <Button tone="primary" onPress={() => open(Invite, { chosen: id })}>
              Take it in
            </Button>
          ) : (
            <Button onPress={() => open(Agreed, { entry })}>They agreed</Button>
          )}
          <Button onPress={() => act(`Drop ${name}`, "area.remove", { id })}>
            {queued ? "Leave to dispatch" : "Withdraw"}
          </Button>
        </div>
      )}
    </section>
  );
}
