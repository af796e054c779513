import { useMemo, useState } from "react";
import { count, dotted } from "../../api/words";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Segments } from "../../ui/Segments";
import { Empty } from "../../ui/Status";
import { When } from "../../ui/When";
import { useMay } from "../acting";
import { useOpen } from "../dialogs";
import { Topic } from "../requests/Topic";
import { byUrgency, useWhereabouts } from "./branch";
import { CategoryTag } from "./Counts";
import { MoveButtons } from "./moving";
import { Paged } from "./Paged";
import { PatientDialog } from "./PatientDialog";
import { MedicalUnit } from "./Tallies";
import { keyOf } from "./tags";
import { NEEDS, type Patient } from "./words";

const VIEWS = { all: "All", triage: "Triage", treatment: "Treatment", gone: "Gone" };
type View = keyof typeof VIEWS;
/** As many as one action takes. */
const MOST_CHOSEN = 200;

const viewOf = ({ place }: Patient): View =>
  place === "triage" || place === "treatment" ? place : "gone";
const atTheSceneFirst = (a: Patient, b: Patient) =>
  Number(viewOf(a) === "gone") - Number(viewOf(b) === "gone") || byUrgency(a, b);

export function Patients() {
  const [all, moves] = [useRecords("patient"), useMay()("patient.move")];
  const [view, setView] = useState<View>("all");
  const [sought, setSought] = useState("");
  const [ids, setIds] = useState<string[]>([]);
  const found = useMemo(() => {
    const key = keyOf(sought);
    const fits = (each: Patient) =>
      key ? each.key.includes(key) : view === "all" || viewOf(each) === view;
    const exact = (each: Patient) => Number(each.key === key);
    return all.filter(fits).sort((a, b) => exact(b) - exact(a) || atTheSceneFirst(a, b));
  }, [all, view, sought]);
  if (!all.length) return <Empty title="Nobody is tagged yet">Enter each tag under Triage.</Empty>;

  const chosen = all.filter(({ id }) => ids.includes(id));
  const toggle = (id: string) =>
    setIds(
      ids.includes(id) ? ids.filter((each) => each !== id) : [...ids, id].slice(0, MOST_CHOSEN),
    );
  const rows = (patients: Patient[]) => (
    <Paged of={patients} className="items patient-rows">
      {(each) => (
        <Row
          key={each.id}
          patient={each}
          chosen={ids.includes(each.id)}
          onToggle={moves ? () => toggle(each.id) : undefined}
        />
      )}
    </Paged>
  );
  const civilians = found.filter(({ group }) => group === "civilian");
  const responders = found.filter(({ group }) => group === "responder");
  const alike = civilians.filter((each) => (viewOf(each) === "gone") === (view === "gone"));
  const chooseAll = moves && alike.length > 1 && alike.length <= MOST_CHOSEN && (
    <Button tone="quiet" onPress={() => setIds(alike.map(({ id }) => id))}>
      {alike.length < civilians.length ? "Choose all at the scene" : "Choose all"}
    </Button>
  );
  return (
    <>
      <div className="row wrap patient-filters">
        <input
          type="search"
          className="input grow"
          aria-label="Find a tag"
          placeholder="Find a tag"
          value={sought}
          onChange={(event) => setSought(event.target.value)}
        />
        <Segments label="Where" options={VIEWS} value={view} onChange={setView} />
      </div>
      {responders.length > 0 && (
        <Topic title="Responders">
          <MedicalUnit />
          {rows(responders)}
        </Topic>
      )}
      <Topic title={count(civilians.length, "civilian")} button={chooseAll}>
        {civilians.length ? rows(civilians) : <p className="soft">Nobody fits that.</p>}
      </Topic>
      {chosen.length > 0 && (
        <section className="card chosen-patients row wrap" aria-label="Chosen patients">
          <strong className="grow">{chosen.length} chosen</strong>
          <MoveButtons patients={chosen} onMoved={() => setIds([])} />
          <Button tone="quiet" onPress={() => setIds([])}>
            Clear
          </Button>
        </section>
      )}
    </>
  );
}

interface RowProps {
  patient: Patient;
  chosen: boolean;
  onToggle?(): void;
}

function Row({ patient, chosen, onToggle }: RowProps) {
  const [{ id, tag, category, needs, since }, open] = [patient, useOpen()];
  return (
    <li className="row" aria-label={`Tag ${tag}`}>
      {onToggle && (
        <label className="check">
          <input type="checkbox" checked={chosen} onChange={onToggle} />
          <span className="unseen">Choose tag {tag}</span>
        </label>
      )}
      <button type="button" className="row grow" onClick={() => open(PatientDialog, { id })}>
        <strong className="tabular clip">{tag}</strong>
        <CategoryTag of={category} />
        <span className="grow clip">
          {dotted(...needs.map((each) => NEEDS[each]), useWhereabouts()(patient))}
        </span>
        <span className="soft">
          <When at={since} />
        </span>
      </button>
    </li>
  );
}
